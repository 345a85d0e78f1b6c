//! Answers for times of departure, in the form of [`crate::queries`]. Times are in milliseconds.

use std::io::Write;

use wayfold::{Coordinate, LocalTime, Map, RouteOptions, Workspace};

use crate::Result;
use crate::places::Places;
use crate::queries::{DESTINATION, START, write_line};

pub fn write(map: &Map<'_>, out: &mut impl Write) -> Result {
    let [from, to] = [START, DESTINATION].map(|(lat, lon)| Coordinate::new(lat, lon));
    let (from, to, workspace) = (from?, to?, &mut Workspace::new(map));
    let (router, options) = (map.router("car")?, &RouteOptions::default());
    let [seven, nine]: [LocalTime; 2] = ["2026-01-05T07:00".parse()?, "2026-01-05T09:00".parse()?];
    let number = |time: LocalTime| time.epoch_ms() as f64;

    for (name, router) in
        [("depart", router.departing_at(nine)?), ("arrive", router.arriving_by(nine)?)]
    {
        let legs =
            map.directions(std::slice::from_ref(router.route(workspace, from, to, options)?))?;
        write_line(out, name, legs[0].steps.iter().filter_map(|it| it.time).map(number).collect())?;
    }
    let window = router.departures(workspace, from, to, [seven, nine], 900, options)?;
    write_line(out, "window", window.map(|it| Ok(number(it?.arrival))).collect::<Result<_>>()?)?;

    let (mut places, mut arrivals) = (Places::new(map)?, Vec::new());
    for minute in 0..60 {
        let router =
            router.departing_at(LocalTime::from_epoch_ms(seven.epoch_ms() + 181_001 * minute)?)?;
        let route = router.route(workspace, places.next()?, places.next()?, options);
        arrivals.extend(route.ok().and_then(|it| it.arrival()).map(number));
    }
    Ok(write_line(out, "seeded", arrivals)?)
}
