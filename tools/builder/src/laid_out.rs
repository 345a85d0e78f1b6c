//! Takes one graph through contraction and into its sections.

use rayon::prelude::*;
use wayfold::format::NodeId;
use wayfold::format::header::{self, ProfileInfo};

use crate::blocks::Section;
use crate::contract::{Contracted, Heritage, InputArc, Witnesses, contract};
use crate::layout::{self, Keep, SearchBlocks};
use crate::{Error, HierarchyOptions, HierarchySummary, Lists, Precedent, Progress};

/// Ids have 31 bits, and a hierarchy has several times the arcs of its input, counted in 32.
pub(crate) const MAX_INPUT_ARCS: usize = 1 << 30;

/// A graph, contracted and in blocks.
pub(crate) struct LaidOut {
    pub sections: Vec<Section>,
    pub info: ProfileInfo,
    pub ids: Vec<Option<NodeId>>,
    pub witnesses: Option<Witnesses>,
    pub summary: HierarchySummary,
}

impl LaidOut {
    pub fn new<Groups: ParallelIterator<Item = Vec<u32>>>(
        name: &str,
        graph: Lists<InputArc>,
        options: &HierarchyOptions,
        inherit: impl FnOnce(&Precedent) -> Result<Vec<Heritage>, Error>,
        keep: Keep,
        seed_groups: impl FnOnce(&SearchBlocks) -> Groups,
        progress: &dyn Progress,
    ) -> Result<Self, Error> {
        if graph.items().len() > MAX_INPUT_ARCS {
            return Err(Error::TooLarge("arcs"));
        }
        let plan = options.plan(&graph, inherit)?;
        progress.begin(&format!("{name}: contracting"));
        let epsilon_millionths = plan.epsilon.millionths().into();
        let Contracted { hierarchy, inherited_count, witnesses } = contract(graph, plan, progress)?;
        progress.begin(&format!("{name}: packing the hierarchy"));
        let blocks = SearchBlocks::new(&hierarchy, keep)?;
        progress.begin(&format!("{name}: bounding the search space"));
        let info = layout::profile_info(name, &hierarchy, &blocks, seed_groups(&blocks));
        let (mut info, mut sections) = (ProfileInfo { epsilon_millionths, ..info }, Vec::new());
        if options.transit_nodes {
            progress.begin(&format!("{name}: finding the transit nodes"));
            let (count, transit) = layout::transit_sections(&hierarchy, &blocks, keep)?;
            (info.transit_nodes, sections) = (count.into(), transit.into());
        }
        sections.insert(0, Section::new(header::HIERARCHY, blocks.blocks));
        let arcs = hierarchy.all_arcs();
        let summary = HierarchySummary {
            profile: name.into(),
            node_count: hierarchy.node_count(),
            inherited_count,
            arc_count: arcs.len(),
            shortcut_count: arcs.iter().filter(|arc| arc.via.middle().is_ok()).count(),
        };
        Ok(Self { sections, info, ids: blocks.ids, witnesses, summary })
    }
}
