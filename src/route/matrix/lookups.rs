//! Many-to-many weights, by the table of transit nodes.
//!
//! Destinations share their access nodes. So a start first finds its weight to each of those, and a
//! cell then takes one sum for each access node of its destination.

use alloc::vec;
use alloc::vec::Vec;

use super::buckets::meet;
use super::stop::Stop;
use crate::error::Grow;
use crate::format::Weight;
use crate::hierarchy::{Gateways, Search, Transit};
use crate::route::outskirts::MinorSpan;
use crate::{End, Router};

pub(super) struct Lookups<'a> {
    transit: Transit<'a>,
    /// The access nodes of all destinations, rising.
    columns: Vec<u32>,
    /// For each destination. Its access nodes are given by their places in `columns`.
    destinations: Vec<(Gateways, MinorSpan)>,
}

impl<'a> Lookups<'a> {
    pub fn new(router: &Router<'_>, transit: Transit<'a>, stops: &[Option<Stop>]) -> Grow<Self> {
        let mut destinations = Vec::new();
        for stop in stops {
            let (mut gateways, mut minors) = Default::default();
            if let Some(Stop { nearest, .. }) = stop {
                minors =
                    router.find_gateways(&transit, nearest, End::Destination, &mut gateways)?;
            }
            destinations.push((gateways, minors));
        }
        let access = destinations.iter().flat_map(|it: &(Gateways, _)| &it.0.access);
        let mut columns: Vec<_> = access.map(|it| it.0).collect();
        columns.sort_unstable();
        columns.dedup();
        for (node, _) in destinations.iter_mut().flat_map(|it| &mut it.0.access) {
            *node = columns.partition_point(|column| column < node) as u32;
        }
        Ok(Self { transit, columns, destinations })
    }

    /// The weight from `start` to each destination. Near pairs are left to their searches.
    pub fn weights_from(
        &self,
        router: &Router<'_>,
        search: &mut Search,
        start: &mut Stop,
        stops: &mut [Option<Stop>],
    ) -> Grow<Vec<Weight>> {
        let mut from = Gateways::default();
        let minors = router.find_gateways(&self.transit, &start.nearest, End::Start, &mut from)?;
        let mut to_columns = vec![Weight::INFINITE; self.columns.len()];
        self.transit.for_each_through(&from, self.columns.iter().copied(), |place, weight| {
            to_columns[place] = to_columns[place].min(weight);
        })?;
        let weight =
            |((to, to_minors), stop): (&(Gateways, MinorSpan), &mut Option<Stop>)| match stop {
                Some(Stop { nearest, climbs, .. })
                    if from.is_near(to) || minors.overlaps(*to_minors) =>
                {
                    let forward = start.climbs.of(router, search, &start.nearest, End::Start)?;
                    Ok(meet(forward, climbs.of(router, search, nearest, End::Destination)?))
                }
                _ => {
                    let sums =
                        to.access.iter().map(|&(place, rest)| to_columns[place as usize] + rest);
                    Ok(sums.fold(Weight::INFINITE, Weight::min))
                }
            };
        self.destinations.iter().zip(stops).map(weight).collect()
    }
}
