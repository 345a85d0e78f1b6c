//! Turns an OpenStreetMap extract, or a DIMACS graph, into a map file.
//!
//! Data flows through the modules in this order, and imports run the other way:
//!
//! ```text
//! roads -> travel -> states -> contract -> layout -> blocks
//! ```

mod blocks;
mod build;
mod built_profile;
mod components;
pub mod contract;
mod curves;
mod error;
mod hierarchy_options;
mod laid_out;
mod layout;
mod lists;
mod output;
mod palette;
mod personal_options;
mod precedent;
mod progress;
pub mod roads;
mod states;
mod summary;
mod timed_options;
mod traffic;
pub mod travel;
mod vectors;

pub use build::{BuildOptions, BuiltMap, build, build_graph, build_roads, read_extract};
pub use contract::{HopLimit, Priorities, RandomLevels, Updates, Witnesses};
pub use error::Error;
pub use hierarchy_options::{HierarchyOptions, Order};
pub use lists::Lists;
pub use output::Output;
pub use personal_options::PersonalOptions;
pub use precedent::Precedent;
pub use progress::{Progress, Silent};
pub use states::{Phase, Zones};
pub use summary::{HierarchySummary, Skipped, Summary};
pub use timed_options::{TimedOptions, TimedOrder};
pub use traffic::{GeneratedPoint, Traffic, generate_traffic};
pub use vectors::VectorOrder;
pub use wayfold_extract::BoundingBox;
