//! Trips as GPX 1.1: their stops as waypoints, and each one's steps as a route and line as a track.

use std::io::Write;

use anyhow::Result;
use wayfold::Point;

use super::trip::Trip;
use crate::escape::markup;
use crate::units::{self, rounded};

const OPENING: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="Wayfold" xmlns="http://www.topografix.com/GPX/1/1">"#;

/// The schema fixes the order of elements, within a point too.
pub fn write(trips: &[Trip<'_>], out: &mut impl Write) -> Result<()> {
    let best = &trips[0];
    writeln!(out, "{OPENING}")?;
    writeln!(
        out,
        r#"<metadata><copyright author="{}"/></metadata>"#,
        markup(best.map.attribution())
    )?;
    for (title, _, step) in best.stops() {
        write_point(out, "wpt", &step.points[0], &[("name", &title), ("desc", &step.name)])?;
    }
    for trip in trips {
        writeln!(out, "<rte>")?;
        if let unavoided @ [_, ..] = &trip.unavoided()[..] {
            writeln!(out, "<desc>Could not avoid: {}</desc>", unavoided.join(", "))?;
        }
        for step in trip.steps() {
            // GPX's own times are in UTC, and a map knows no zone.
            let time = step
                .time
                .map(|it| format!("{it:.0}{}", units::wait(step.wait_s)))
                .unwrap_or_default();
            let texts =
                [("name", step.name.as_str()), ("cmt", &time), ("desc", &step.instruction())];
            write_point(out, "rtept", &step.points[0], &texts)?;
        }
        writeln!(out, "</rte>")?;
    }
    for trip in trips {
        writeln!(out, "<trk><trkseg>")?;
        trip.line.iter().try_for_each(|point| write_point(out, "trkpt", point, &[]))?;
        writeln!(out, "</trkseg></trk>")?;
    }
    Ok(writeln!(out, "</gpx>")?)
}

fn write_point(
    out: &mut impl Write,
    tag: &str,
    point: &Point,
    texts: &[(&str, &str)],
) -> Result<()> {
    // The schema's longitudes stop short of 180.
    let lon = Some(rounded(point.position.lon(), 6)).filter(|&it| it < 180.0).unwrap_or(-180.0);
    write!(out, r#"<{tag} lat="{:.6}" lon="{lon:.6}">"#, point.position.lat())?;
    if let Some(height_m) = point.height_m {
        write!(out, "<ele>{height_m:.1}</ele>")?;
    }
    for (name, text) in texts.iter().filter(|it| !it.1.is_empty()) {
        write!(out, "<{name}>{}</{name}>", markup(text))?;
    }
    Ok(writeln!(out, "</{tag}>")?)
}
