//! What a build made, and what it left out.

use std::collections::BTreeMap;

use wayfold_extract::OsmId;

/// What a build made.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Summary {
    /// The junctions, or a DIMACS graph's nodes.
    pub junction_count: usize,
    /// The segments, or a DIMACS graph's arcs.
    pub segment_count: usize,
    /// One for each profile, and then for each timed twin.
    pub hierarchies: Vec<HierarchySummary>,
    /// What could not be used.
    pub skipped: Skipped,
}

/// The size of one profile's hierarchy.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct HierarchySummary {
    /// The profile's name.
    pub profile: String,
    /// Whether it is that profile's timed twin.
    pub is_timed: bool,
    /// Its nodes.
    pub node_count: usize,
    /// How many of them were contracted in an earlier order, before that ceased to fit.
    pub inherited_count: usize,
    /// Its arcs, shortcuts included. One that runs both ways counts twice.
    pub arc_count: usize,
    /// Its shortcuts, counted likewise.
    pub shortcut_count: usize,
    /// The cost vectors of all arcs, if it has criteria.
    pub vector_count: usize,
    /// The nodes that were left uncontracted.
    pub core_node_count: usize,
}

/// OSM objects that could not be used, by kind.
#[derive(Clone, Debug, Default)]
pub struct Skipped(BTreeMap<String, (u64, OsmId)>);

impl Skipped {
    /// Each kind in plain words, with a count and an example.
    pub fn iter(&self) -> impl Iterator<Item = (&str, u64, OsmId)> {
        self.0.iter().map(|(kind, &(count, example))| (kind.as_str(), count, example))
    }

    pub(crate) fn add(&mut self, kind: &str, id: OsmId) {
        self.add_many(kind, 1, id);
    }

    pub(crate) fn add_many(&mut self, kind: &str, count: u64, example: OsmId) {
        self.0.entry(kind.into()).or_insert((0, example)).0 += count;
    }
}
