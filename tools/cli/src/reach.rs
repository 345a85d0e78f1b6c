//! `wayfold reach`

use std::io::Write;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use wayfold::{Coordinate, Polygon};

use crate::escape;
use crate::map_file::MapPath;
use crate::query::{QueryArgs, place};
use crate::units::rounded;

const EXAMPLES: &str = "\
Examples:
  wayfold reach malta.wayfold --from 35.8989,14.5146 --minutes 15 > area.geojson";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    map: MapPath,
    /// The start
    #[arg(long, value_name = "LAT,LON", allow_hyphen_values = true)]
    from: String,
    /// The time to travel, up to 1440
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    minutes: f64,
    #[command(flatten)]
    query: QueryArgs,
}

pub fn run(args: &Args, out: &mut impl Write) -> Result<()> {
    ensure!(
        (0.0..=1440.0).contains(&args.minutes),
        "--minutes must be 0 to 1440, not {}",
        args.minutes
    );
    let map = args.map.open()?;
    let (query, mut workspace) = args.query.read(&map)?;
    let from = place::parse(&args.from, &map).context("--from")?;
    let reach = query.router()?.reach(&mut workspace, from, args.minutes * 60.0, &query.options);
    let reach = reach.map_err(|error| place::explain(error, [from; 2], &[], &map))?;
    let collection = json!({
        "type": "FeatureCollection",
        "attribution": map.attribution(),
        "features": [{
            "type": "Feature",
            "properties": { "minutes": args.minutes, "start_moved_m": rounded(reach.start.distance_m, 1) },
            "geometry": { "type": "MultiPolygon", "coordinates": reach.polygons.iter().map(rings).collect::<Value>() },
        }],
    });
    Ok(writeln!(out, "{}", escape::json(&collection))?)
}

fn rings(polygon: &Polygon) -> Value {
    let position =
        |corner: &Coordinate| json!([rounded(corner.lon(), 6), rounded(corner.lat(), 6)]);
    polygon.rings().map(|ring| ring.iter().map(position).collect::<Value>()).collect()
}
