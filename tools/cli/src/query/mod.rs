//! The flags that `route`, `matrix`, `reach` and `departures` share.

mod area_file;
pub mod place;
mod polygons;

use std::path::PathBuf;

use anyhow::{Context, Result};
use wayfold::{Changes, Criterion, LocalTime, Map, RoadKinds, RouteOptions, Router, Workspace};

use crate::criteria;
use crate::map_file::ProfileChoice;

/// A desktop has more to spare than the library assumes of a phone.
const DEFAULT_MEMORY_MIB: u32 = 4096;

#[derive(clap::Args)]
pub struct QueryArgs {
    #[command(flatten)]
    pub profile: ProfileChoice,
    /// The direction of travel at the start, clockwise from north
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true)]
    heading: Option<f64>,
    /// How far each point may move to reach a road [default: 1000]
    #[arg(long, value_name = "METRES", allow_negative_numbers = true)]
    radius: Option<f64>,
    /// Keep off these roads where possible: toll, ferry, motorway, unpaved
    #[arg(long, value_name = "KIND,...", value_delimiter = ',', value_parser = road_kind)]
    avoid: Vec<RoadKinds>,
    /// Close all that lies in this file's polygons; may be repeated
    #[arg(long, value_name = "GEOJSON")]
    avoid_area: Vec<PathBuf>,
    /// Minimise this weighted sum of the map's criteria, such as time=3,climb=1
    #[arg(long, value_name = "NAME=WEIGHT,...", value_delimiter = ',', value_parser = criteria::weight)]
    prefer: Vec<(Criterion, f64)>,
    /// On a map with criteria, accept this many times the best sum; 1 to 2
    #[arg(long, value_name = "RATIO", allow_negative_numbers = true)]
    slack: Option<f64>,
    /// On a timed map, leave at this local time, such as 2026-01-05T08:00, and arrive the earliest
    #[arg(long, value_name = "TIME")]
    pub depart: Option<LocalTime>,
    /// On a timed map, leave as late as possible to arrive by this local time
    #[arg(long, value_name = "TIME", conflicts_with = "depart")]
    arrive: Option<LocalTime>,
    /// The most memory for a search on the roads, in MiB [default: 4096]
    #[arg(long, value_name = "MIB")]
    memory: Option<u32>,
}

/// What the flags ask for, on one map.
pub struct Query<'a> {
    router: Router<'a>,
    changes: Changes,
    pub options: RouteOptions,
}

impl QueryArgs {
    pub fn read<'a>(&self, map: &'a Map<'_>) -> Result<(Query<'a>, Workspace)> {
        let mut router = map.router(self.profile.name(map)?)?;
        let remedy =
            if map.is_timed() { "" } else { " needs a map built with --timed or --traffic" };
        if let Some(time) = self.depart {
            router = router.departing_at(time).with_context(|| format!("--depart{remedy}"))?;
        } else if let Some(time) = self.arrive {
            router = router.arriving_by(time).with_context(|| format!("--arrive{remedy}"))?;
        }
        if !self.prefer.is_empty() {
            router = router.preferring(&self.prefer).context("--prefer")?;
        }
        if let Some(ratio) = self.slack {
            router = router.with_slack(ratio).context("--slack")?;
        }
        let mut options = RouteOptions::default();
        options.heading_deg = self.heading;
        options.snap_radius_m = self.radius.unwrap_or(options.snap_radius_m);
        options.check()?;
        let mut changes = Changes::default();
        self.avoid.iter().for_each(|&kind| changes.avoid(kind));
        for path in &self.avoid_area {
            let closed = area_file::read(path, map).and_then(|it| Ok(changes.close_areas(&it)?));
            closed.with_context(|| format!("cannot use {}", path.display()))?;
        }
        let mut workspace = Workspace::new(map);
        let limit_mib = self.memory.unwrap_or(DEFAULT_MEMORY_MIB) as usize;
        workspace.set_limit_bytes(limit_mib.saturating_mul(1 << 20));
        Ok((Query { router, changes, options }, workspace))
    }

    /// The first flag that a DIMACS graph can't use.
    pub fn road_flag(&self) -> Option<&'static str> {
        let flags = [
            (self.heading.is_some(), "--heading"),
            (self.radius.is_some(), "--radius"),
            (!self.avoid.is_empty(), "--avoid"),
            (!self.avoid_area.is_empty(), "--avoid-area"),
            (!self.prefer.is_empty(), "--prefer"),
            (self.slack.is_some(), "--slack"),
            (self.depart.is_some(), "--depart"),
            (self.arrive.is_some(), "--arrive"),
            (self.memory.is_some(), "--memory"),
        ];
        flags.iter().find(|flag| flag.0).map(|flag| flag.1)
    }
}

impl Query<'_> {
    pub fn router(&self) -> Result<Router<'_>, wayfold::Error> {
        self.router.with_changes(&self.changes)
    }
}

fn road_kind(name: &str) -> Result<RoadKinds, String> {
    let known = || RoadKinds::ALL.names().collect::<Vec<_>>().join(", ");
    RoadKinds::named(&name.trim().to_lowercase())
        .ok_or_else(|| format!("the kinds are {}", known()))
}
