//! Lays roads and hierarchies out in the blocks of their sections.

mod boxes;
mod descriptions;
mod info;
mod order;
mod outliers;
mod room;
mod search_blocks;
mod tiles;

pub(crate) use self::boxes::box_section;
pub(crate) use self::descriptions::Descriptions;
pub(crate) use self::info::{graph_info, info_section, roads_info};
pub(crate) use self::room::profile_info;
pub(crate) use self::search_blocks::{Keep, SearchBlocks};
pub(crate) use self::tiles::{ProfileColumns, Tiles};
