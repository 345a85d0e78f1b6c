//! The flags that name criteria.

use anyhow::{Context, Result};
use wayfold::Criterion;
use wayfold_build::{PersonalOptions, VectorOrder};

#[derive(clap::Args)]
#[command(next_help_heading = "Personal routes")]
#[group(skip)]
pub struct BuildArgs {
    /// Let each query mix these: time, distance, climb, large_roads, medium_roads, small_roads,
    /// fuel, energy, turns, noise, toll, unpaved. The first is the default
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', value_parser = criterion)]
    criteria: Vec<Criterion>,
    /// How to order each arc's vectors for --slack [default: worst-next]
    #[arg(long, value_enum, value_name = "ORDER", requires = "criteria")]
    vector_order: Option<OrderName>,
    /// Stop contracting once the remaining nodes have this many vectors each [default: what makes
    /// queries quickest]
    #[arg(long, value_name = "N", requires = "criteria")]
    core_vectors: Option<u16>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum OrderName {
    /// Next comes the vector that those before it stand in for worst
    WorstNext,
    /// Next comes the vector that leaves the least error; slower
    BestNext,
}

impl BuildArgs {
    pub fn options(&self) -> PersonalOptions {
        let mut options = PersonalOptions::default();
        options.criteria.clone_from(&self.criteria);
        options.vector_order = match self.vector_order {
            None | Some(OrderName::WorstNext) => VectorOrder::WorstNext,
            Some(OrderName::BestNext) => VectorOrder::BestNext,
        };
        options.core_vectors_per_node = self.core_vectors.map(f32::from);
        options
    }
}

/// Reads `NAME=WEIGHT`. The library judges the number.
pub fn weight(text: &str) -> Result<(Criterion, f64)> {
    let (name, number) = text.split_once('=').context("write NAME=WEIGHT, such as time=1")?;
    let criterion = criterion(name)?;
    let weight = number.trim().parse().ok();
    Ok((criterion, weight.with_context(|| format!("the weight of {criterion} is no number"))?))
}

fn criterion(name: &str) -> Result<Criterion> {
    let known = || Criterion::all().map(Criterion::name).collect::<Vec<_>>().join(", ");
    Criterion::named(&name.trim().to_lowercase())
        .with_context(|| format!("{name:?} is no criterion; they are {}", known()))
}
