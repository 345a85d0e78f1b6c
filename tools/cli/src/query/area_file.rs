//! Reads the polygons of a GeoJSON file.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Result, ensure};
use wayfold::{Coordinate, Map, Polygon};

use super::polygons;
use crate::progress::note;

/// Room for the most corners that a query takes, however they are indented.
const MAX_FILE_BYTES: u64 = 256 << 20;
/// Room for those corners with heights. Parsed, each value takes over 100 bytes.
const MAX_VALUES: usize = 5_000_000;

pub fn read(path: &Path, map: &Map<'_>) -> Result<Vec<Polygon>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() as u64 <= MAX_FILE_BYTES, "it is larger than {} MiB", MAX_FILE_BYTES >> 20);
    let value_count = bytes.iter().filter(|byte| b",[{".contains(byte)).count();
    ensure!(
        value_count <= MAX_VALUES,
        "it has more than {MAX_VALUES} values; simplify the polygons"
    );
    let polygons = polygons::parse(&bytes)?;
    let corners = || polygons.iter().flat_map(|polygon| &polygon.outline);
    let is_on_map = |point: Coordinate| map.bounds().is_some_and(|bounds| bounds.contains(point));
    let is_swapped = |it: &Coordinate| Coordinate::new(it.lon(), it.lat()).is_ok_and(is_on_map);
    if polygons.is_empty() {
        note(format_args!("{} has no polygon, and closes nothing", path.display()));
    } else if !corners().any(|&it| is_on_map(it)) && corners().any(is_swapped) {
        note(format_args!("{} looks swapped: GeoJSON has longitude first", path.display()));
    }
    if polygons.iter().flat_map(Polygon::rings).any(crosses_antimeridian) {
        note(format_args!("{} has an edge that is taken across the antimeridian", path.display()));
    }
    Ok(polygons)
}

/// GeoJSON's standard would take such an edge the long way round, which is seldom what is meant.
fn crosses_antimeridian(ring: &[Coordinate]) -> bool {
    let mut spans_deg = ring.windows(2).map(|ends| (ends[0].lon() - ends[1].lon()).abs());
    spans_deg.any(|span_deg| span_deg > 180.0 && span_deg < 360.0)
}
