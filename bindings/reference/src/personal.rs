//! Answers under two mixes of criteria, in the form of [`crate::queries`].

use std::io::Write;

use wayfold::Criterion::{self, Climb, Noise, Time};
use wayfold::{Coordinate, Map, RouteOptions, Workspace};

use crate::Result;
use crate::queries::{DESTINATION, START, write_line};

/// A line has the route's cost, and then its total of each criterion.
pub fn write(map: &Map<'_>, out: &mut impl Write) -> Result {
    let [from, to] = [START, DESTINATION].map(|(lat, lon)| Coordinate::new(lat, lon));
    let (from, to, mut workspace) = (from?, to?, Workspace::new(map));
    let mixes: [(_, &[(Criterion, f64)]); 2] =
        [("flat", &[(Time, 1.0), (Climb, 50.0)]), ("quiet", &[(Time, 0.1), (Noise, 1.5)])];
    for (name, weights) in mixes {
        let router = map.router("bike")?.preferring(weights)?;
        let route = router.route(&mut workspace, from, to, &RouteOptions::default())?;
        let totals = route.totals(map)?.map(|it| it.1);
        write_line(out, name, [route.cost().0.into()].into_iter().chain(totals).collect())?;
    }
    Ok(())
}
