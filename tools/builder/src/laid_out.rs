//! Takes one graph through contraction and into its sections.

use rayon::prelude::*;
use wayfold::format::NodeId;
use wayfold::format::criteria::{Amounts, Criteria};
use wayfold::format::header::{self, ProfileInfo};
use zerocopy::IntoBytes;

use crate::blocks::Section;
use crate::contract::{Contracted, Heritage, InputArc, Witnesses, contract, contract_personal};
use crate::layout::{self, Keep, SearchBlocks};
use crate::{
    Error, HierarchyOptions, HierarchySummary, Lists, PersonalOptions, Precedent, Progress,
};

/// A graph whose arcs have amounts of some criteria.
pub(crate) struct PersonalGraph<'a> {
    pub arcs: Lists<InputArc>,
    pub amounts: Lists<Amounts>,
    pub criteria: Criteria,
    pub options: &'a PersonalOptions,
}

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
            ..HierarchySummary::default()
        };
        Ok(Self { sections, info, ids: blocks.ids, witnesses, summary })
    }

    pub fn personal<Groups: ParallelIterator<Item = Vec<u32>>>(
        name: &str,
        PersonalGraph { arcs, amounts, criteria, options: personal }: PersonalGraph<'_>,
        options: &HierarchyOptions,
        inherit: impl FnOnce(&Precedent) -> Result<Vec<Heritage>, Error>,
        seed_groups: impl FnOnce(&SearchBlocks) -> Groups,
        progress: &dyn Progress,
    ) -> Result<Self, Error> {
        let plan = options.plan(&arcs, inherit)?;
        progress.begin(&format!("{name}: contracting"));
        let Contracted { hierarchy, inherited_count, witnesses } =
            contract_personal(arcs, amounts, plan, personal.core_vectors_per_node, progress)?;
        progress.begin(&format!("{name}: ordering and packing the vectors"));
        let (blocks, record) =
            layout::personal_blocks(&hierarchy, criteria, personal.vector_order)?;
        progress.begin(&format!("{name}: bounding the search space"));
        let info = layout::profile_info(name, &hierarchy, &blocks, seed_groups(&blocks));
        let sections = vec![
            Section::from_bytes(header::CRITERIA, record.as_bytes()),
            Section::new(header::PERSONAL_HIERARCHY, blocks.blocks),
        ];
        let sets = hierarchy.all_arcs().iter().map(|arc| arc.weight.vectors());
        let summary = HierarchySummary {
            profile: name.into(),
            node_count: hierarchy.node_count(),
            inherited_count,
            arc_count: sets.len(),
            shortcut_count: sets.clone().filter(|set| set.iter().all(|it| it.nesting > 0)).count(),
            vector_count: sets.map(<[_]>::len).sum(),
            core_node_count: hierarchy.core_nodes,
        };
        Ok(Self { sections, info, ids: blocks.ids, witnesses, summary })
    }
}
