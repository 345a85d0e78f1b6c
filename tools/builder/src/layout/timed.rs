//! Writes the tables of a timed twin: see [`wayfold::format::timed`].

use std::hash::Hash;

use indexmap::IndexMap;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use wayfold::format::Weight;
use wayfold::format::header::{self, Tag};
use wayfold::format::search::MAX_NESTING;
use wayfold::format::timed::{
    BandRow, DS_MS, DayRow, DriveRow, Leeway, TimedArcRow, Timing, Way, WayRow, WeekRow,
};
use wayfold_profile::{DAY_MINUTES, Hours};

use super::SearchBlocks;
use crate::Error;
use crate::blocks::Section;
use crate::contract::{Hierarchy, HierarchyArc, TravelTime, Via};
use crate::palette::Palette;
use crate::travel::Schedule;

/// A shortcut gets a band if it varies by more than this. Less makes a larger file, and more a
/// wider corridor.
const MAX_SPREAD_S: u32 = 60;
const _: () = assert!(MAX_SPREAD_S <= Leeway::MAX_SPREAD_S);

/// The tables that say how to time a hierarchy's arcs. Middles are still nodes of the input.
pub(crate) struct Timings<'a> {
    /// Those of the input graph.
    originals: &'a [DriveRow],
    drives: Palette<DriveRow>,
    bands: Weeks<BandRow>,
    arcs: Vec<TimedArcRow>,
    ways: Vec<(Via, WayRow)>,
}

impl<'a> Timings<'a> {
    /// Also gives the hierarchy as search blocks take it, with each arc's timing for its penalty.
    pub fn new(
        hierarchy: Hierarchy<TravelTime>,
        originals: &'a [DriveRow],
    ) -> Result<(Self, Hierarchy), Error> {
        let times = hierarchy.all_arcs().par_iter().map(|arc| &arc.weight);
        if times.clone().any(|it| it.most_ms >= i32::MAX as u32) {
            return Err(Error::TripTooLong);
        } else if times.any(|it| it.nesting as usize > MAX_NESTING) {
            return Err(Error::NestedTooDeep);
        }
        let (drives, bands) = Default::default();
        let mut timings = Self { originals, drives, bands, arcs: Vec::new(), ways: Vec::new() };
        let plain = hierarchy.map(|HierarchyArc { weight: time, upper, .. }| {
            let cost_ds = time.least_ms / DS_MS as u32;
            let weight = Weight::new(cost_ds, timings.add(&time, cost_ds).code());
            let exit = |drive: u32| Via::from_exit(originals[drive as usize].exit);
            HierarchyArc {
                weight,
                upper,
                via: time.via.middle().map_or_else(exit, Via::from_middle),
            }
        });
        Ok((timings, plain))
    }

    fn add(&mut self, time: &TravelTime, cost_ds: u32) -> Timing {
        let Some(band) = time.band() else { return Timing::Fixed };
        let spread_s = (time.most_ms - cost_ds * DS_MS as u32).div_ceil(1000).max(1);
        let leeway = match (time.via.middle(), time.ways()) {
            (Err(drive), []) => return Timing::Drive(self.drive(drive)),
            (Ok(_), []) if spread_s <= MAX_SPREAD_S => return Timing::Spread(spread_s),
            _ if spread_s <= MAX_SPREAD_S => Leeway::Spread(spread_s),
            _ => Leeway::Band(self.bands.number(band.coarse_days(cost_ds))),
        };
        self.arcs.push(TimedArcRow { leeway: leeway.code(), first_way: self.ways.len() as u32 });
        for (via, hours) in time.ways() {
            let via =
                via.middle().map_or_else(|it| Via::from_exit(self.drive(it)), Via::from_middle);
            self.ways.extend(way_rows(hours).map(|row| (via, row)));
        }
        Timing::Listed(self.arcs.len() as u32 - 1)
    }

    fn drive(&mut self, original: u32) -> u32 {
        self.drives.number(self.originals[original as usize])
    }

    pub fn sections(mut self, schedules: &[Schedule], blocks: &SearchBlocks) -> Vec<Section> {
        self.arcs.push(TimedArcRow { leeway: 0, first_way: self.ways.len() as u32 });
        let middle = |node| Way::Middle(blocks.id(node).expect("no state is minor"));
        let way = |&(via, row): &(Via, WayRow)| WayRow {
            way: via.middle().map_or_else(Way::Drive, middle).code(),
            ..row
        };
        let mut paces = Weeks::default();
        schedules.iter().for_each(|schedule| paces.push(schedule.days()));
        let tables = [
            Section::from_rows(header::DRIVES, &self.drives.into_vec()),
            Section::from_rows(header::TIMED_ARCS, &self.arcs),
            Section::from_rows(header::WAYS, &Vec::from_iter(self.ways.iter().map(way))),
        ];
        let weeks = [
            paces.sections([header::SCHEDULES, header::PACES]),
            self.bands.sections([header::BANDS, header::BAND_PIECES]),
        ];
        weeks.into_iter().flatten().chain(tables).collect()
    }
}

/// Days that have the same run of minutes share a row.
fn way_rows(hours: &Hours) -> impl Iterator<Item = WayRow> {
    let mut runs = IndexMap::<_, u32>::new();
    for run in hours.runs() {
        for day in run.start / DAY_MINUTES..run.end.div_ceil(DAY_MINUTES) {
            let minutes = [run.start, run.end]
                .map(|it| it.saturating_sub(day * DAY_MINUTES).min(DAY_MINUTES));
            *runs.entry(minutes.map(u32::from)).or_default() |= 1 << day;
        }
    }
    runs.into_iter().map(|([from_minute, to_minute], days)| WayRow {
        days,
        from_minute,
        to_minute,
        way: 0,
    })
}

/// Weeks, and their distinct days.
#[derive(Default)]
struct Weeks<R> {
    weeks: Vec<WeekRow>,
    rows: Vec<R>,
    first_rows: FxHashMap<Vec<R>, u32>,
}

impl<R: DayRow + Hash + Eq + Sync> Weeks<R> {
    fn push(&mut self, days: impl IntoIterator<Item = Vec<R>>) {
        let mut week = WeekRow::default();
        for (first, day) in week.0.iter_mut().zip(days) {
            *first = *self.first_rows.entry(day).or_insert_with_key(|day| {
                self.rows.push(day[0].starting(day.len() as u32));
                self.rows.extend(&day[1..]);
                (self.rows.len() - day.len()) as u32
            });
        }
        self.weeks.push(week);
    }

    fn number(&mut self, days: [Vec<R>; 7]) -> u32 {
        self.push(days);
        self.weeks.len() as u32 - 1
    }

    fn sections(&self, [weeks, rows]: [Tag; 2]) -> [Section; 2] {
        [Section::from_rows(weeks, &self.weeks), Section::from_rows(rows, &self.rows)]
    }
}
