//! The polygons of a GeoJSON text.

use anyhow::{Context, Result, anyhow, bail};
use geojson::{Feature, GeoJson, Geometry, GeometryValue, Position};
use wayfold::{Coordinate, Polygon};

pub fn parse(bytes: &[u8]) -> Result<Vec<Polygon>> {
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
