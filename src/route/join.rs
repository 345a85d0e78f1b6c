//! Finds the best route between two places, by whichever search the map and the query need.

use super::approach::{Approach, Approaches};
use super::{Route, Router};
use crate::error::{Grow, Read};
use crate::explore::GuidedSearch;
use crate::format::Weight;
use crate::hierarchy::Seed;
use crate::roads::State;
use crate::{End, Error, Snap, Workspace};

/// Takes a state where a path may start or end, and what lies between it and the trip's end.
pub(crate) trait Visit: FnMut(State, Weight, Seed) -> Grow<()> {}

impl<F: FnMut(State, Weight, Seed) -> Grow<()>> Visit for F {}

/// Where a path may start and end.
pub(super) trait Ends {
    fn for_each_source(&self, visit: impl Visit) -> Grow<()>;
    fn for_each_target(&self, visit: impl Visit) -> Grow<()>;
}

/// The ends of a whole trip.
pub(super) struct TripEnds<'a> {
    router: &'a Router<'a>,
    places: [&'a Snap; 2],
    sources: Approaches<'a>,
    targets: Approaches<'a>,
}

impl<'a> TripEnds<'a> {
    pub fn new(router: &'a Router<'a>, start: &'a Snap, destination: &'a Snap) -> Self {
        let mut sources = Approaches::new(&router.network, start, End::Start);
        let mut targets = Approaches::new(&router.network, destination, End::Destination);
        if start.junction.is_some() && start.junction == destination.junction {
            sources = sources.on_own_segment();
            targets = Approaches::new(&router.network, start, End::Destination).on_own_segment();
        }
        Self { router, places: [start, destination], sources, targets }
    }

    /// The cheapest trip that passes no junction.
    pub fn along_one_segment(&self) -> Read<Option<(Weight, [Approach; 2])>> {
        let mut best: Option<(Weight, [Approach; 2])> = None;
        self.sources.for_each(|_, source| {
            self.targets.for_each(|_, target| -> Read<()> {
                let weight = self.router.weight_between(&source, &target)?;
                if let Some(weight) = weight.filter(|&it| best.is_none_or(|best| it < best.0)) {
                    best = Some((weight, [source, target]));
                }
                Ok(())
            })
        })?;
        Ok(best)
    }

    /// The first and the last approach of a path that joins these seeds.
    pub fn approaches(&self, [source, target]: [Seed; 2]) -> Read<[Approach; 2]> {
        let rule = "a path must end at the nodes where its search began";
        let both = self.sources.get(source)?.zip(self.targets.get(target)?);
        Ok(both
            .ok_or_else(|| self.router.network.roads.damage(self.places[0].segment, rule))?
            .into())
    }

    /// Completes a route whose path has been written.
    pub fn finish(
        &self,
        route: &mut Route,
        weight: Weight,
        ends: [Approach; 2],
    ) -> Result<(), Error> {
        [route.start, route.destination] = self.places.map(|place| *place);
        self.router.finish(route, weight, ends)
    }
}

impl Ends for TripEnds<'_> {
    fn for_each_source(&self, visit: impl Visit) -> Grow<()> {
        self.router.for_each_seed(&self.sources, visit)
    }

    fn for_each_target(&self, visit: impl Visit) -> Grow<()> {
        self.router.for_each_seed(&self.targets, visit)
    }
}

impl Router<'_> {
    /// Leaves the cheapest route between two places in the workspace, if there is one.
    pub(crate) fn join(
        &self,
        workspace: &mut Workspace,
        start: &Snap,
        destination: &Snap,
    ) -> Result<bool, Error> {
        let ends = TripEnds::new(self, start, destination);
        let direct = ends.along_one_segment()?;
        let bound = direct.map_or(Weight::INFINITE, |it| it.0);
        let (weight, approaches) = match (self.connect(workspace, &ends, bound)?, direct) {
            (Some((weight, seeds)), _) => (weight, ends.approaches(seeds)?),
            (None, Some(direct)) => {
                workspace.route.path.clear();
                direct
            }
            (None, None) => return Ok(false),
        };
        ends.finish(&mut workspace.route, weight, approaches).map(|()| true)
    }

    /// Finds the best path that weighs less than `bound`, and gives its weight and its seeds. Only
    /// then does the path of the workspace's route change.
    pub(super) fn connect(
        &self,
        workspace: &mut Workspace,
        ends: &impl Ends,
        bound: Weight,
    ) -> Result<Option<(Weight, [Seed; 2])>, Error> {
        let limit_bytes = workspace.limit_bytes(self.changes.is_none());
        let Workspace { search, explorer, route: Route { path, .. }, .. } = workspace;
        if self.trusts_hierarchy() {
            explorer.clear();
            return self.search_hierarchy(search, ends, bound, path);
        }
        let found = explorer.within(limit_bytes, |explorer| {
            let mut guided = GuidedSearch::new(explorer, search, self.arcs(), &self.hierarchy);
            ends.for_each_target(|state, offset, seed| guided.add_target(state, offset, seed))?;
            guided.aim()?;
            ends.for_each_source(|state, offset, seed| guided.add_source(state, offset, seed))?;
            guided.run(bound, &mut path.exits)
        })?;
        if let Some((weight, _)) = found {
            (weight < Weight::LIMIT).then_some(()).ok_or(Error::CostOverflow)?;
            path.nodes.clear();
            path.walks = Default::default();
            path.passes_junction = true;
        }
        Ok(found)
    }

    /// Visits the states where a search from one end of a trip begins.
    pub(crate) fn for_each_seed(
        &self,
        approaches: &Approaches<'_>,
        mut visit: impl Visit,
    ) -> Grow<()> {
        approaches.for_each(|seed, approach| match approaches.end {
            End::Start => {
                let source = self.source(&approach, 0)?;
                source.map_or(Ok(()), |(state, offset)| visit(state, offset, seed))
            }
            _ => self.for_each_target(&approach, |state, offset, _| visit(state, offset, seed)),
        })
    }

    /// A trip starts in the state that ends its first segment. `None` if it can't get there.
    pub(super) fn source(&self, first: &Approach, variant: u32) -> Read<Option<(State, Weight)>> {
        let Some(offset) = self.weight_along(first, [first.offset_dm, first.length_dm])? else {
            return Ok(None);
        };
        Ok(Some((self.network.state_after(first.segment, first.head, variant)?, offset)))
    }

    /// A trip ends in any state that may turn into its last segment. Visits each, with its offset
    /// and the variant in which it travels that segment.
    pub(super) fn for_each_target(
        &self,
        last: &Approach,
        mut visit: impl FnMut(State, Weight, u32) -> Grow<()>,
    ) -> Grow<()> {
        let Some(offset) = self.weight_along(last, [0, last.offset_dm])? else { return Ok(()) };
        self.network.for_each_turn_into(last.tail, last.segment, |state, _, turn| {
            visit(state, turn.weight() + offset, turn.variant)
        })
    }

    /// The weight from one approach to another that lies ahead on its segment, with nothing closed
    /// between them.
    pub(super) fn weight_between(&self, from: &Approach, to: &Approach) -> Read<Option<Weight>> {
        match from.segment == to.segment && from.offset_dm <= to.offset_dm {
            true => self.weight_along(from, [from.offset_dm, to.offset_dm]),
            false => Ok(None),
        }
    }

    /// Completes a route whose path has been written, all but its places.
    pub(super) fn finish(
        &self,
        route: &mut Route,
        weight: Weight,
        [first, last]: [Approach; 2],
    ) -> Result<(), Error> {
        (route.file_id, route.profile) = (self.map.file.id(), self.profile);
        (route.weight, route.first, route.last) = (weight, first, last);
        route.epsilon = self.hierarchy.room.epsilon;
        self.note_surcharges(route)
    }
}
