//! The records of a map file, defined once for the reader here and the writer in the builder.
//!
//! `docs/format.md` describes them. This module is no part of the stable API.

mod address;
pub mod block;
pub mod criteria;
mod epsilon;
mod exits;
pub mod grid;
pub mod header;
pub mod marks;
pub mod model;
pub mod personal;
mod road;
pub mod search;
pub mod table;
pub mod tile;
pub mod timed;
pub mod transit;
pub mod travel;
mod trend;
mod weight;

pub use address::{Address, DirectedSegment, JunctionId, LabelId, NodeId, SegmentId};
pub use epsilon::Epsilon;
pub use exits::Exits;
pub use road::{AttributeRow, LabelBlockHeader, RoadClass, RoadFlags};
pub use trend::Trend;
pub use weight::{Cost, Weight};
