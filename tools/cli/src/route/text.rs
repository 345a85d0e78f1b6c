//! A trip for people to read.

use std::io::Write;

use anyhow::Result;

use super::escape::plain;
use super::trip::Trip;
use crate::units;

pub fn write(trip: &Trip<'_>, out: &mut impl Write) -> Result<()> {
    for (title, place, step) in trip.stops() {
        let road = plain(if step.name.is_empty() { &step.reference } else { &step.name });
        let on_road = if road.is_empty() { road } else { format!(" on {road}") };
        let moved = units::distance(place.distance_m);
        writeln!(out, "{title:<9} {}{on_road} (moved {moved})", place.position)?;
    }
    writeln!(out, "Distance  {}", units::distance(trip.distance_m()))?;
    writeln!(out, "Duration  {}", units::duration(trip.duration_s()))?;
    if trip.max_cost_ratio() > 1.0 {
        let percent = units::rounded(100.0 * (trip.max_cost_ratio() - 1.0), 4);
        writeln!(out, "Cost      at most {percent}% more than the best")?;
    }
    if trip.map.has_heights() {
        writeln!(out, "Climb     {:.0} m up, {:.0} m down", trip.climb_m, trip.descent_m)?;
    }
    writeln!(out, "Data      {}", plain(trip.map.attribution()))?;
    for leg in &trip.legs {
        writeln!(out)?;
        for (step, number) in leg.steps.iter().zip(1..) {
            write!(out, "{number:>3}. {}", plain(&step.instruction()))?;
            match number == leg.steps.len() {
                true => writeln!(out)?,
                false => writeln!(out, ", and go {}", units::distance(step.distance_m))?,
            }
        }
    }
    Ok(())
}
