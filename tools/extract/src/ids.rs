//! The three ways in which things are numbered.

use std::fmt;

/// An object's id in OpenStreetMap. Nodes, ways and relations are numbered separately, and editors
/// give negative ids to objects that were never uploaded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OsmId(pub i64);

impl OsmId {
    /// Whether an editor made it up, so that another file may use it for something else.
    pub(crate) fn is_new(self) -> bool {
        self.0 < 0
    }
}

impl fmt::Display for OsmId {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A node's rank by id among the nodes of an [`Extract`](crate::Extract).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeIndex(pub u32);

/// An index into [`Extract::tag_sets`](crate::Extract::tag_sets).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TagsId(pub u32);
