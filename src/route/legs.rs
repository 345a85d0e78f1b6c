//! Finds the legs of a trip together, since how one ends decides how the next can begin.
//!
//! A trip passes a via point in some direction, and in some variant: partway through a turn
//! restriction, say. This keeps the best trip so far for each such way of passing, place by place.

use alloc::vec::Vec;
use core::iter;

use super::approach::{Approach, Approaches};
use super::join::{Ends, Visit};
use super::{Route, Router};
use crate::error::{Grow, Read};
use crate::format::Weight;
use crate::format::travel::TurnRow;
use crate::hierarchy::Seed;
use crate::{End, Error, Snap, Workspace};

/// Far more than a real junction has. It bounds the work on a crafted file.
const MAX_WAYS_THROUGH: usize = 64;

/// What a trip minimises, the gravest first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Price {
    turns_round: u32,
    /// Via points where it goes on as a new trip would. Nothing else gets it out of a
    /// destination-only street that it has entered.
    fresh_starts: u32,
    weight: Weight,
}

/// A way to leave a place.
#[derive(Clone, Copy)]
struct Departure {
    approach: Approach,
    entry: TurnRow,
    /// Of the trip before `entry`.
    price: Price,
    /// The index of the arrival that it follows.
    after: usize,
}

/// The best trip that reaches a place in one direction and variant.
struct Arrival {
    leg: Route,
    variant: u32,
    price: Price,
    /// The index of the arrival at the place before.
    after: usize,
}

impl Router<'_> {
    /// The legs of the best trip through `places`, of which no two neighbours are the same.
    pub(super) fn cheapest_legs(
        &self,
        workspace: &mut Workspace,
        places: &[Snap],
    ) -> Result<Vec<Route>, Error> {
        let mut stages: Vec<Vec<Arrival>> = Vec::new();
        for ends in places.windows(2) {
            let departures = self.departures(&ends[0], stages.last().map(Vec::as_slice))?;
            let mut arrivals = Vec::new();
            for (target, variant) in self.ways_in(&ends[1])? {
                arrivals.extend(self.best_arrival(workspace, &departures, target, variant)?);
            }
            if arrivals.is_empty() {
                return Err(Error::NoRoute);
            }
            arrivals.sort_by_key(|it| it.price);
            stages.push(arrivals);
        }
        let (mut legs, mut index) = (Vec::new(), 0);
        for mut arrivals in stages.into_iter().rev() {
            let Arrival { leg, after, .. } = arrivals.swap_remove(index);
            legs.push(leg);
            index = after;
        }
        legs.reverse();
        Ok(legs)
    }

    /// The best departure for each way of leaving `place`. The trip's start has no `arrivals`.
    fn departures(&self, place: &Snap, arrivals: Option<&[Arrival]>) -> Read<Vec<Departure>> {
        let mut departures: Vec<Departure> = Vec::new();
        Approaches::new(&self.network, place, End::Start).for_each(|_, approach| -> Read<()> {
            let Some(arrivals) = arrivals else {
                let (entry, price) = Default::default();
                departures.push(Departure { approach, entry, price, after: 0 });
                return Ok(());
            };
            // The file doesn't say why a variant exists. But if the place can be reached without
            // one, it lies in no destination-only zone, and the variant is a restriction's.
            let may_start_afresh = arrivals.iter().all(|it| it.variant != 0);
            for (after, arrival) in arrivals.iter().enumerate() {
                let last = &arrival.leg.last;
                let turns_round = approach.segment == last.segment.opposite();
                for variant in iter::once(arrival.variant).chain(may_start_afresh.then_some(0)) {
                    let entry = match place.junction {
                        Some(_) => self.turn_between(last, variant, &approach)?,
                        None => (!turns_round).then(|| TurnRow { variant, ..TurnRow::default() }),
                    };
                    let Some(entry) = entry.or(turns_round.then(TurnRow::default)) else {
                        continue;
                    };
                    let mut price = arrival.price;
                    price.turns_round += u32::from(turns_round);
                    price.fresh_starts += u32::from(variant != arrival.variant);
                    keep_better(&mut departures, Departure { approach, entry, price, after });
                }
            }
            Ok(())
        })?;
        departures.truncate(MAX_WAYS_THROUGH);
        Ok(departures)
    }

    fn turn_between(&self, from: &Approach, variant: u32, to: &Approach) -> Read<Option<TurnRow>> {
        let crossing = self.network.crossing(from.head)?;
        crossing.turn(crossing.state_after(from.segment, variant)?, crossing.exit_of(to.segment)?)
    }

    /// Each direction and variant in which a trip can reach `place`.
    fn ways_in(&self, place: &Snap) -> Read<Vec<(Approach, u32)>> {
        let mut ways = Vec::new();
        Approaches::new(&self.network, place, End::Destination).for_each(|_, target| {
            // A trip that starts on the segment has this variant, even if no turn does.
            ways.push((target, 0));
            self.network.for_each_turn_into(target.tail, target.segment, |_, _, turn| -> Read<()> {
                if ways.len() < MAX_WAYS_THROUGH && !ways.contains(&(target, turn.variant)) {
                    ways.push((target, turn.variant));
                }
                Ok(())
            })
        })?;
        Ok(ways)
    }

    fn best_arrival(
        &self,
        workspace: &mut Workspace,
        departures: &[Departure],
        target: Approach,
        variant: u32,
    ) -> Result<Option<Arrival>, Error> {
        let mut best: Option<Arrival> = None;
        for departure in departures {
            if best.as_ref().is_some_and(|best| best.price <= departure.price) {
                continue;
            }
            let Some(leg) = self.leg(workspace, departure, target, variant)? else { continue };
            let price = Price { weight: departure.price.weight + leg.weight, ..departure.price };
            if best.as_ref().is_none_or(|best| price < best.price) {
                best = Some(Arrival { leg, variant, price, after: departure.after });
            }
        }
        Ok(best)
    }

    /// The cheapest route from one departure that reaches `last` in this variant. Its places are
    /// left for the caller to fill in.
    fn leg(
        &self,
        workspace: &mut Workspace,
        &Departure { approach: first, entry, .. }: &Departure,
        last: Approach,
        variant: u32,
    ) -> Result<Option<Route>, Error> {
        let direct = self.weight_between(&first, &last)?.filter(|_| entry.variant == variant);
        let weight = if let Some(weight) = direct {
            workspace.route.path.clear();
            entry.weight() + weight
        } else {
            let ends = LegEnds { router: self, first, entry, last, variant };
            let Some((weight, _)) = self.connect(workspace, &ends, Weight::INFINITE)? else {
                return Ok(None);
            };
            weight
        };
        self.finish(&mut workspace.route, weight, [first, last])?;
        Ok(Some(Route { entry, ..workspace.route.clone() }))
    }
}

struct LegEnds<'a> {
    router: &'a Router<'a>,
    first: Approach,
    entry: TurnRow,
    last: Approach,
    variant: u32,
}

impl Ends for LegEnds<'_> {
    fn for_each_source(&self, mut visit: impl Visit) -> Grow<()> {
        let source = self.router.source(&self.first, self.entry.variant)?;
        source.map_or(Ok(()), |(state, offset)| visit(state, self.entry.weight() + offset, Seed(0)))
    }

    fn for_each_target(&self, mut visit: impl Visit) -> Grow<()> {
        self.router.for_each_target(&self.last, |state, offset, variant| {
            if variant == self.variant { visit(state, offset, Seed(0)) } else { Ok(()) }
        })
    }
}

/// Adds `new`, or lets it replace a dearer departure that leaves in the same way.
fn keep_better(departures: &mut Vec<Departure>, new: Departure) {
    let way = |it: &Departure| (it.approach.segment, it.entry.variant);
    let price = |it: &Departure| Price { weight: it.price.weight + it.entry.weight(), ..it.price };
    match departures.iter_mut().find(|known| way(known) == way(&new)) {
        Some(known) if price(&new) < price(known) => *known = new,
        Some(_) => {}
        None => departures.push(new),
    }
}
