//! A batch of trips, from CSV to CSV.

use std::io::Write;
use std::path::Path;

use anyhow::Result;
use wayfold::{Graph, Map, PolylineEncoder, RouteOptions, Router, Workspace};
use wayfold_sheet::{Row, Sheet};

use crate::batch::Mishaps;
use crate::query::place;
use crate::trip_file::{GRAPH_COLUMNS, ROAD_COLUMNS, nodes};

pub fn on_roads(
    path: &Path,
    map: &Map<'_>,
    router: &Router<'_>,
    workspace: &mut Workspace,
    options: &RouteOptions,
    out: &mut impl Write,
) -> Result<()> {
    let mut polyline = String::new();
    run_batch(&Sheet::read(path, &ROAD_COLUMNS)?, out, |row| {
        let from = place::checked(row.number(0)?, row.number(1)?, map)?;
        let to = place::checked(row.number(2)?, row.number(3)?, map)?;
        let route = router.route(workspace, from, to, options);
        let route = route.map_err(|error| place::explain(error, [from, to], &[], map))?;
        polyline.clear();
        let (mut points, mut encoder) = (route.points(map)?, PolylineEncoder::new(&mut polyline));
        for point in &mut points {
            encoder.push(point?.position);
        }
        Ok(format!(
            "{},{:.1},{:.1},{polyline}",
            route.cost(),
            points.distance_m(),
            route.duration_s()
        ))
    })
}

pub fn on_graph(path: &Path, map: &Map<'_>, graph: &Graph<'_>, out: &mut impl Write) -> Result<()> {
    let mut workspace = Workspace::new(map);
    run_batch(&Sheet::read(path, &GRAPH_COLUMNS)?, out, |row| {
        let [from, to] = nodes(row)?;
        Ok(format!("{},,,", graph.cost(&mut workspace, from, to)?.cost))
    })
}

/// Every trip keeps its row.
fn run_batch(
    sheet: &Sheet,
    out: &mut impl Write,
    mut answer: impl FnMut(&Row<'_>) -> Result<String>,
) -> Result<()> {
    let mut mishaps = Mishaps::new("trips have no route");
    writeln!(out, "cost,distance_m,duration_s,polyline")?;
    for row in sheet.rows() {
        writeln!(out, "{}", mishaps.tolerate(answer(&row), &row)?.as_deref().unwrap_or(",,,"))?;
    }
    mishaps.finish()
}
