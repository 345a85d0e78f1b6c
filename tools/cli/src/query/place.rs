//! Coordinates as people type them, and hints when those miss the map.

use anyhow::{Context, Result, anyhow};
use wayfold::{Bounds, Coordinate, End, Error, Map};

/// Reads `LAT,LON`.
pub fn parse(text: &str, map: &Map<'_>) -> Result<Coordinate> {
    let numbers = text
        .split_once(',')
        .and_then(|(lat, lon)| lat.trim().parse().ok().zip(lon.trim().parse().ok()));
    let (lat, lon) = numbers
        .with_context(|| format!("{text:?} is not LAT,LON in degrees, such as 60.17,24.94"))?;
    checked(lat, lon, map)
}

pub fn checked(lat: f64, lon: f64, map: &Map<'_>) -> Result<Coordinate> {
    Coordinate::new(lat, lon).map_err(|error| match swap_hint(lat, lon, map) {
        Some(hint) => anyhow!("{error}; {hint}"),
        None => error.into(),
    })
}

/// Adds what the map can say about a point that is too far off.
pub fn explain(
    error: Error,
    [from, to]: [Coordinate; 2],
    via: &[Coordinate],
    map: &Map<'_>,
) -> anyhow::Error {
    let point = match error {
        Error::NoRoadNearby { end: End::Start, .. } => from,
        Error::NoRoadNearby { end: End::Via(index), .. } => via[index],
        Error::NoRoadNearby { end: End::Destination, .. } => to,
        _ => return error.into(),
    };
    anyhow::Error::from(error).context(whereabouts(point, map))
}

/// Where a point lies that has no road nearby.
pub fn whereabouts(point: Coordinate, map: &Map<'_>) -> String {
    match (map.bounds().filter(|it| !it.contains(point)), swap_hint(point.lat(), point.lon(), map))
    {
        (None, _) => format!("at {point}"),
        (_, Some(hint)) => format!("{point} is off the map; {hint}"),
        (Some(Bounds { south_west, north_east }), None) => {
            format!("{point} is off the map, which covers {south_west} to {north_east}")
        }
    }
}

fn swap_hint(lat: f64, lon: f64, map: &Map<'_>) -> Option<String> {
    let swapped = Coordinate::new(lon, lat).ok()?;
    map.bounds()?
        .contains(swapped)
        .then(|| format!("latitude and longitude look swapped, as {swapped} is on it"))
}
