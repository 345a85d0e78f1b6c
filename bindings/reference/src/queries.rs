//! Answers to the queries beyond a plain route, on Helsinki. Each language's tests ask the same.
//!
//! A line is a query's name and then numbers, separated by tabs.

use std::io::{self, Write};

use wayfold::{Changes, Coordinate, Map, Polygon, RoadKinds, RouteOptions, Workspace};

use crate::Result;
use crate::answers::bits;

pub const START: (f64, f64) = (60.1655, 24.9385);
pub const DESTINATION: (f64, f64) = (60.1760, 24.9500);
/// The corners of an area between the two.
const AREA: [(f64, f64); 3] = [(60.1690, 24.9380), (60.1690, 24.9460), (60.1730, 24.9420)];

pub fn write(map: &Map<'_>, out: &mut impl Write) -> Result {
    let point = |(lat, lon)| Coordinate::new(lat, lon);
    let (from, to, corners) = (point(START)?, point(DESTINATION)?, AREA.map(point));
    let corners = corners.into_iter().collect::<std::result::Result<Vec<_>, _>>()?;
    let (router, options) = (map.router("bike")?, RouteOptions::default());
    let workspace = &mut Workspace::new(map);
    let mut line = |name, numbers| write_line(out, name, numbers);

    let segments = router.route(workspace, from, to, &options)?.segments(map)?;
    let segments = segments.collect::<std::result::Result<Vec<_>, _>>()?;
    line("segments", segments.iter().flat_map(|it| [it.distance_m, it.duration_s]).collect())?;

    let mut changes = [(); 4].map(|()| Changes::default());
    let middle = segments[segments.len() / 2];
    changes[0].avoid(RoadKinds::UNPAVED | RoadKinds::FERRY);
    changes[1].close_areas(&[Polygon { outline: corners.clone(), holes: Vec::new() }])?;
    changes[2].close(middle.id, middle.along());
    segments.iter().try_for_each(|it| changes[3].slow(it.id, it.along(), 1.5))?;
    let mut durations_s = Vec::new();
    for changes in &changes {
        durations_s
            .push(router.with_changes(changes)?.route(workspace, from, to, &options)?.duration_s());
    }
    line("changes", durations_s)?;

    // By bike, this trip has none.
    let routes = map.router("car")?.route_with_alternatives(workspace, from, to, 2, &options)?;
    line("alternatives", routes.iter().map(|it| it.duration_s()).collect())?;

    let rows = router
        .matrix(workspace, &[from, to], &corners, &options)?
        .collect::<std::result::Result<Vec<_>, _>>()?;
    line("matrix", rows.iter().flatten().flatten().map(|it| it.duration_s).collect())?;

    let reach = router.with_changes(&changes[1])?.reach(workspace, from, 180.0, &options)?;
    let corners = reach.polygons.iter().flat_map(Polygon::rings).flatten();
    Ok(line("reach", corners.flat_map(|it| [it.lat(), it.lon()]).collect())?)
}

pub fn write_line(out: &mut impl Write, name: &str, numbers: Vec<f64>) -> io::Result<()> {
    let numbers: Vec<_> = numbers.into_iter().map(|it| bits(it).to_string()).collect();
    writeln!(out, "{name}\t{}", numbers.join("\t"))
}
