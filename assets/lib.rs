//! The sample extract: © OpenStreetMap contributors, under the
//! [ODbL](https://opendatacommons.org/licenses/odbl/).

/// Central Helsinki, as PBF.
pub static HELSINKI: &[u8] = include_bytes!("helsinki.osm.pbf");
