//! The flags of a timed build, and `wayfold generate-traffic`.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Result;
use indicatif::HumanCount;
use wayfold_build::{BuildOptions, GeneratedPoint, TimedOptions, TimedOrder, Traffic};
use wayfold_profile::Profile;

use crate::progress::{Bar, note};

#[derive(clap::Args)]
#[group(skip)]
#[command(next_help_heading = "Times of day")]
#[command(group = clap::ArgGroup::new("times").multiple(true))]
pub struct BuildArgs {
    /// Answer --depart, and honour the conditional rules that repeat weekly
    #[arg(long, group = "times")]
    timed: bool,
    /// Speeds over the week: way_id,direction,days,time,speed_kmh; implies --timed
    #[arg(long, value_name = "CSV", group = "times")]
    traffic: Option<PathBuf>,
    /// The order of contraction for timed routes [default: timed]
    #[arg(long, value_name = "ORDER", value_enum, requires = "times")]
    timed_order: Option<Order>,
}

#[derive(clap::ValueEnum, Clone, Copy)]
enum Order {
    /// As --order says, on the least travel times
    Static,
    /// One that also weighs how travel times vary
    Timed,
}

impl BuildArgs {
    pub fn options(&self) -> Result<Option<TimedOptions>> {
        let mut options = TimedOptions::default();
        options.traffic = self.traffic.as_deref().map(Traffic::read).transpose()?.map(Arc::new);
        options.order = match self.timed_order {
            Some(Order::Static) => TimedOrder::Static,
            Some(Order::Timed) | None => TimedOrder::Timed,
        };
        Ok((self.timed || self.traffic.is_some()).then_some(options))
    }
}

const EXAMPLES: &str = "\
Examples:
  wayfold generate-traffic malta.osm.pbf > generated.csv
  wayfold build malta.osm.pbf -o malta.wayfold --traffic generated.csv";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct GenerateArgs {
    /// OSM extracts
    #[arg(value_name = "INPUT", required = true)]
    inputs: Vec<PathBuf>,
    /// The same seed gives the same traffic
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

pub fn generate(GenerateArgs { inputs, seed }: &GenerateArgs, out: &mut impl Write) -> Result<()> {
    let extract = wayfold_build::read_extract(inputs, &BuildOptions::default(), &Bar::new())?;
    let points = wayfold_build::generate_traffic(&extract, &Profile::load("car")?, *seed);
    writeln!(out, "{}", GeneratedPoint::HEADER)?;
    points.iter().try_for_each(|point| writeln!(out, "{point}"))?;
    let count = HumanCount(points.len() as u64);
    note(format_args!("Generated {count} points of traffic. They describe no real road."));
    Ok(())
}
