//! Reads the polygons of a GeoJSON file.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use geojson::{Feature, GeoJson, Geometry, GeometryValue, Position};
use wayfold::{Coordinate, Map, Polygon};

use crate::progress::note;

/// Room for the most corners that a query takes, however they are indented.
const MAX_FILE_BYTES: u64 = 256 << 20;

pub fn read(path: &Path, map: &Map<'_>) -> Result<Vec<Polygon>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() as u64 <= MAX_FILE_BYTES, "it is larger than {} MiB", MAX_FILE_BYTES >> 20);
    let polygons = parse(&bytes)?;
    let corners = || polygons.iter().flat_map(|polygon| &polygon.outline);
    let is_on_map = |point: Coordinate| map.bounds().is_some_and(|bounds| bounds.contains(point));
    let is_swapped = |it: &Coordinate| Coordinate::new(it.lon(), it.lat()).is_ok_and(is_on_map);
    if polygons.is_empty() {
        note(format_args!("{} has no polygon, and closes nothing", path.display()));
    } else if !corners().any(|&it| is_on_map(it)) && corners().any(is_swapped) {
        note(format_args!("{} looks swapped: GeoJSON has longitude first", path.display()));
    }
    Ok(polygons)
}

fn parse(bytes: &[u8]) -> Result<Vec<Polygon>> {
    // A byte-order mark overrides this. Most legacy code pages only garble properties, which go
    // unread, but some have a backslash inside their letters.
    let (text, _, is_garbled) = encoding_rs::UTF_8.decode(bytes);
    let hint = if is_garbled { ", and it is not UTF-8; save it as that" } else { "" };
    let json: serde_json::Value = serde_json::from_str(text.trim_end_matches(['\0', '\x1a']))
        .map_err(|error| anyhow!("it is not JSON: {error}{hint}"))?;
    let content =
        serde_json::from_value(json).map_err(|error| anyhow!("it is not GeoJSON: {error}"))?;
    let mut polygons = Vec::new();
    let mut add_feature =
        |feature: Feature| feature.geometry.map_or(Ok(()), |it| add(it, &mut polygons));
    match content {
        GeoJson::Geometry(geometry) => add_feature(geometry.into())?,
        GeoJson::Feature(feature) => add_feature(feature)?,
        GeoJson::FeatureCollection(collection) => {
            for (feature, number) in collection.features.into_iter().zip(1..) {
                add_feature(feature).with_context(|| format!("feature {number}"))?;
            }
        }
    }
    Ok(polygons)
}

fn add(geometry: Geometry, polygons: &mut Vec<Polygon>) -> Result<()> {
    let parts = match geometry.value {
        GeometryValue::Polygon { coordinates } => vec![coordinates],
        GeometryValue::MultiPolygon { coordinates } => coordinates,
        GeometryValue::GeometryCollection { geometries } => {
            return geometries.into_iter().try_for_each(|it| add(it, polygons));
        }
        other => bail!("a {} encloses no area; draw a Polygon", other.type_name()),
    };
    for rings in parts {
        let mut rings = rings.iter().map(|ring| ring.iter().map(corner).collect::<Result<_>>());
        if let Some(outline) = rings.next().transpose()? {
            polygons.push(Polygon { outline, holes: rings.collect::<Result<_>>()? });
        }
    }
    Ok(())
}

fn corner(position: &Position) -> Result<Coordinate> {
    let &[lon, lat, ..] = position.as_slice() else { bail!("a position needs two numbers") };
    Coordinate::new(lat, lon).context("positions must be longitude and latitude, in WGS 84 degrees")
}
