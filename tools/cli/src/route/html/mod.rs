//! A trip as one web page that needs no network. Its script only pans, zooms and selects.

mod backdrop;
mod canvas;
mod heights;
mod icon;

use std::io::Write;

use anyhow::Result;
use wayfold::{Manoeuvre, Step};

use self::canvas::Canvas;
use super::trip::Trip;
use crate::escape::markup;
use crate::units;

const STYLE: &str = include_str!("page.css");
const SCRIPT: &str = include_str!("page.js");
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

/// Shows the first trip in full, and its alternatives as lines.
pub fn write(trips: &[Trip<'_>], out: &mut impl Write) -> Result<()> {
    let (trip, alternatives) = (&trips[0], &trips[1..]);
    let canvas = Canvas::around(trip.line[0].position, trips.iter().flat_map(|it| &it.line));
    let unavoided = match &trip.unavoided()[..] {
        [] => String::new(),
        kinds => format!("<p>Could not avoid: {}</p>", kinds.join(", ")),
    };
    let times =
        trip.times().map(|(departure, arrival)| format!("<p>{departure:.0} to {arrival:.0}</p>"));
    let (distance, duration) =
        (units::distance(trip.distance_m()), units::duration(trip.duration_s()));
    let stops: Vec<_> = (trip.stops())
        .map(|(_, place, step)| match step.name.as_str() {
            "" => place.position.to_string(),
            name => format!("<bdi>{}</bdi>", markup(name)),
        })
        .collect();
    write!(
        out,
        r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<title>{distance}, {duration} · Wayfold</title>
<style>
{STYLE}</style>
<aside>
<header><h1>{duration} <span>{distance}</span></h1><p>{stops}</p>{times}{unavoided}</header>
<ol>
{others}{steps}</ol>
{heights}</aside>
<main>
<svg id="map" viewBox="{view}" tabindex="0" role="img" aria-label="The route on a map">
{roads}{route}</svg>
<nav><button id="in" aria-label="Zoom in">+</button><button id="out" aria-label="Zoom out">−</button><button id="fit">Fit</button></nav>
<footer>{attribution}</footer>
</main>
<script>
{SCRIPT}</script>
</html>
"#,
        times = times.unwrap_or_default(),
        stops = stops.join(" → "),
        others = alternatives.iter().map(|it| alternative_item(it, &canvas)).collect::<String>(),
        steps = trip.steps().map(|step| list_item(step, &canvas)).collect::<String>(),
        heights = heights::figure(&trip.line, trip.distance_m(), &canvas).unwrap_or_default(),
        view = canvas.view_box(),
        roads = backdrop::paths(trip, &canvas)?,
        route = route_paths(trip, alternatives, &canvas),
        attribution = markup(trip.map.attribution()),
    )?;
    Ok(())
}

fn list_item(step: &Step, canvas: &Canvas) -> String {
    let distance = match step.manoeuvre {
        Manoeuvre::Arrive | Manoeuvre::ArriveAtVia => String::new(),
        _ => units::distance(step.distance_m),
    };
    let time = step.time.map(|it| units::clock(it) + " · ").unwrap_or_default();
    format!(
        "<li><button data-line=\"{}\">{}<span>{time}{}{}</span><small>{distance}</small></button></li>\n",
        canvas.path(step.points.iter().map(|point| point.position)),
        icon::svg(step),
        markup(&step.instruction()),
        units::wait(step.wait_s),
    )
}

fn alternative_item(trip: &Trip<'_>, canvas: &Canvas) -> String {
    format!(
        "<li><button data-line=\"{}\"><span>Alternative: {}</span><small>{}</small></button></li>\n",
        line_path(trip, canvas),
        units::duration(trip.duration_s()),
        units::distance(trip.distance_m()),
    )
}

fn line_path(trip: &Trip<'_>, canvas: &Canvas) -> String {
    canvas.path(trip.line.iter().map(|point| point.position))
}

/// A dot is a line of no length with round ends, so it keeps its size at any zoom.
fn route_paths(trip: &Trip<'_>, alternatives: &[Trip<'_>], canvas: &Canvas) -> String {
    let dot = |step: &Step| canvas.path([step.position; 2].into_iter());
    let line = line_path(trip, canvas);
    let others: String = alternatives.iter().map(|it| line_path(it, canvas)).collect();
    let turns: String = trip.steps().map(dot).collect();
    let stops: Vec<_> = trip.stops().map(|stop| dot(stop.2)).collect();
    let layers = [
        ("alternatives", others.as_str()),
        ("casing", &line),
        ("route", &line),
        ("chosen", ""),
        ("turn-rims", &turns),
        ("turns", &turns),
        ("stop-rims", &stops.concat()),
        ("vias", &stops[1..stops.len() - 1].concat()),
        ("start", &stops[0]),
        ("destination", &stops[stops.len() - 1]),
    ];
    layers.iter().map(|(id, path)| format!("<path id=\"{id}\" d=\"{path}\"/>\n")).collect()
}
