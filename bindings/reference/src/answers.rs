//! All that the library says of some trips, a line for each.
//!
//! A line's fields are separated by tabs. The first three are the question: the profile, the
//! heading or `-`, and the stops' latitudes and longitudes. The rest are the answer, with each
//! double as the integer of its bits, so that every language prints it alike.

use std::fmt::{Debug, Display};
use std::io::Write;

use wayfold::{
    Coordinate, Leg, Map, Point, Route, RouteOptions, SpeedLimit, Step, Units, Workspace,
};

use crate::Result;
use crate::places::Places;

const TRIPS_PER_PROFILE: usize = 20;

pub fn write(map: &Map<'_>, out: &mut impl Write) -> Result {
    map.verify()?;
    let (mut workspace, mut places) = (Workspace::new(map), Places::new(map)?);
    for profile in map.profiles() {
        let router = map.router(profile)?;
        for index in 0..TRIPS_PER_PROFILE {
            let mut options = RouteOptions::default();
            options.heading_deg = (index % 4 == 1).then_some(index as f64 * 17.0);
            let (from, to) = (places.next()?, places.next()?);
            let via = (0..index % 3).map(|_| places.next()).collect::<Result<Vec<_>>>()?;
            let legs = router.route_via(&mut workspace, from, &via, to, &options)?;

            let mut fields = Fields::default();
            fields.text(profile);
            fields.optional(options.heading_deg);
            let stops = [&[from], &via[..], &[to]].concat();
            let stops: Vec<_> =
                stops.iter().map(|it| format!("{} {}", it.lat(), it.lon())).collect();
            fields.text(stops.join(" "));
            fields.route(&legs);
            fields.geometry(map, &legs)?;
            map.directions(&legs)?.iter().for_each(|leg| fields.leg(leg));
            fields.text(map.osrm_json(&[&legs], Units::Metric)?);
            fields.text(map.osrm_json(&[&legs], Units::Imperial)?);
            writeln!(out, "{}", fields.0.join("\t"))?;
        }
    }
    Ok(())
}

#[derive(Default)]
struct Fields(Vec<String>);

impl Fields {
    fn route(&mut self, legs: &[Route]) {
        self.text(legs.iter().map(|leg| leg.cost().0).sum::<u32>());
        self.doubles(&[legs.iter().map(Route::duration_s).sum()]);
        for stop in [legs[0].start()].into_iter().chain(legs.iter().map(Route::destination)) {
            self.position(stop.position);
            self.doubles(&[stop.distance_m]);
        }
    }

    fn geometry(&mut self, map: &Map<'_>, legs: &[Route]) -> Result {
        let (mut line, mut totals_m) = (Vec::new(), [0.0; 3]);
        for leg in legs {
            let mut points = leg.points(map)?;
            let own = points.by_ref().collect::<std::result::Result<Vec<_>, _>>()?;
            line.extend(&own[usize::from(!line.is_empty())..]);
            totals_m[0] += points.distance_m();
            totals_m[1] += points.climb_m();
            totals_m[2] += points.descent_m();
        }
        self.doubles(&totals_m);
        self.line(&line);
        Ok(())
    }

    fn leg(&mut self, leg: &Leg) {
        self.doubles(&[leg.distance_m, leg.duration_s]);
        leg.steps.iter().for_each(|step| self.step(step));
    }

    fn step(&mut self, step: &Step) {
        self.text(step.instruction());
        self.case(step.manoeuvre);
        self.case(step.direction);
        self.optional(step.roundabout_exit);
        self.position(step.position);
        self.text(step.bearing_before_deg);
        self.text(step.bearing_after_deg);
        for label in [&step.name, &step.reference, &step.destination] {
            self.optional(Some(label).filter(|it| !it.is_empty()));
        }
        for flag in [step.stays_on_road, step.is_ferry, step.drives_on_left] {
            self.text(flag);
        }
        self.doubles(&[step.distance_m, step.duration_s]);
        self.line(&step.points);
        for (index, limit) in step.speed_limits.iter().enumerate() {
            match limit {
                Some(SpeedLimit::Kmh(limit)) => self.text(format!("{index}:{limit} metric")),
                Some(SpeedLimit::Mph(limit)) => self.text(format!("{index}:{limit} imperial")),
                None => {}
            }
        }
    }

    fn line(&mut self, points: &[Point]) {
        for point in points {
            self.position(point.position);
            self.optional(point.height_m.map(bits));
        }
    }

    fn position(&mut self, position: Coordinate) {
        self.doubles(&[position.lat(), position.lon()]);
    }

    fn doubles(&mut self, values: &[f64]) {
        values.iter().for_each(|&value| self.text(bits(value)));
    }

    /// In lower case, since each language has its own way to spell an enum's cases.
    fn case(&mut self, case: impl Debug) {
        self.text(format!("{case:?}").to_lowercase());
    }

    fn optional(&mut self, value: Option<impl Display>) {
        self.0.push(value.map_or("-".into(), |it| it.to_string()));
    }

    fn text(&mut self, value: impl Display) {
        self.0.push(value.to_string());
    }
}

pub fn bits(value: f64) -> i64 {
    value.to_bits() as i64
}
