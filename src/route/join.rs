//! Finds the best route between two places, by whichever search the map and the query need.

use super::approach::{Approach, Approaches};
use super::timed::TimedEnds;
use super::{Price, Route, Router};
use crate::error::{Grow, Read};
use crate::explore::GuidedSearch;
use crate::format::Weight;
use crate::hierarchy::Direction::{Down, Up};
use crate::hierarchy::Seed;
use crate::personal::Blend;
use crate::roads::State;
use crate::{End, Error, Snap, Workspace};

/// Takes a state where a path may start or end, and what lies between it and the trip's end.
pub(crate) trait Visit<P = Weight>: FnMut(State, P, Seed) -> Grow<()> {}

impl<P, F: FnMut(State, P, Seed) -> Grow<()>> Visit<P> for F {}

/// Where a path may start and end.
pub(crate) trait Ends<P = Weight> {
    fn for_each_source(&self, visit: impl Visit<P>) -> Grow<()>;
    fn for_each_target(&self, visit: impl Visit<P>) -> Grow<()>;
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
    pub fn along_one_segment<P: Price>(&self) -> Read<Option<(P, [Approach; 2])>> {
        let mut best: Option<(P, [Approach; 2])> = None;
        self.sources.for_each(|_, source| {
            self.targets.for_each(|_, target| -> Read<()> {
                let weight = self.router.price_between(&source, &target)?;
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
        price: impl Price,
        ends: [Approach; 2],
    ) -> Result<(), Error> {
        [route.start, route.destination] = self.places.map(|place| *place);
        self.router.finish(route, price, ends)
    }
}

impl<P: Price> Ends<P> for TripEnds<'_> {
    fn for_each_source(&self, visit: impl Visit<P>) -> Grow<()> {
        self.router.for_each_seed(&self.sources, visit)
    }

    fn for_each_target(&self, visit: impl Visit<P>) -> Grow<()> {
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
        workspace.corridor.clear();
        match (self.when, self.mix) {
            (Some(when), _) => {
                let timed = TimedEnds::of_trip(&self.network, &ends.sources, &ends.targets);
                let arrival =
                    when.settle(|departure| self.join_at(workspace, &timed, departure))?;
                if arrival.is_some() {
                    (workspace.route.start, workspace.route.destination) = (*start, *destination);
                }
                Ok(arrival.is_some())
            }
            (None, None) => self.join_by::<Weight>(workspace, &ends),
            (None, Some(_)) => self.join_by::<Blend>(workspace, &ends),
        }
    }

    fn join_by<P: Price>(
        &self,
        workspace: &mut Workspace,
        ends: &TripEnds<'_>,
    ) -> Result<bool, Error> {
        let direct = ends.along_one_segment()?;
        let bound = direct.map_or(P::INFINITE, |it| it.0);
        let (price, approaches) = match (P::connect(self, workspace, ends, bound)?, direct) {
            (Some((price, seeds)), _) => (price, ends.approaches(seeds)?),
            (None, Some(direct)) => {
                workspace.route.path.clear();
                direct
            }
            (None, None) => return Ok(false),
        };
        ends.finish(&mut workspace.route, price, approaches).map(|()| true)
    }

    /// [`Price::connect`] for weights.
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
        search.skip();
        let found = explorer.within(limit_bytes, |explorer| {
            let mut guided = GuidedSearch::new(explorer, self.arcs(), &self.hierarchy, bound);
            ends.for_each_target(|state, offset, seed| guided.seed(Down, state, offset, seed))?;
            ends.for_each_source(|state, offset, seed| guided.seed(Up, state, offset, seed))?;
            guided.run(&mut path.exits)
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
    pub(crate) fn for_each_seed<P: Price>(
        &self,
        approaches: &Approaches<'_>,
        mut visit: impl Visit<P>,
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
    pub(super) fn source<P: Price>(
        &self,
        first: &Approach,
        variant: u32,
    ) -> Read<Option<(State, P)>> {
        let Some(offset) = P::along(self, first, [first.offset_dm, first.length_dm])? else {
            return Ok(None);
        };
        Ok(Some((self.network.state_after(first.segment, first.head, variant)?, offset)))
    }

    /// A trip ends in any state that may turn into its last segment. Visits each, with its offset
    /// and the variant in which it travels that segment.
    pub(super) fn for_each_target<P: Price>(
        &self,
        last: &Approach,
        mut visit: impl FnMut(State, P, u32) -> Grow<()>,
    ) -> Grow<()> {
        let Some(offset) = P::along(self, last, [0, last.offset_dm])? else { return Ok(()) };
        self.network.for_each_turn_into(last.tail, last.segment, |state, _, turn| {
            visit(state, P::of_turn(self, turn) + offset, turn.variant)
        })
    }

    /// The price from one approach to another that lies ahead on its segment, with nothing closed
    /// between them.
    pub(super) fn price_between<P: Price>(
        &self,
        from: &Approach,
        to: &Approach,
    ) -> Read<Option<P>> {
        match from.segment == to.segment && from.offset_dm <= to.offset_dm {
            true => P::along(self, from, [from.offset_dm, to.offset_dm]),
            false => Ok(None),
        }
    }

    /// Completes a route whose path has been written, all but its places.
    pub(super) fn finish(
        &self,
        route: &mut Route,
        price: impl Price,
        [first, last]: [Approach; 2],
    ) -> Result<(), Error> {
        (route.file_id, route.profile) = (self.map.file.id(), self.profile);
        (route.weight, route.first, route.last) = (price.reported(self), first, last);
        (route.weight < Weight::LIMIT).then_some(()).ok_or(Error::CostOverflow)?;
        route.epsilon = self.epsilon();
        (route.mix, route.times) = (self.mix, None);
        self.note_surcharges(route)
    }
}
