//! Runs the phases of a build in order.

use std::path::PathBuf;
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use wayfold::Criterion;
use wayfold::format::block::Block;
use wayfold::format::header::{self, MAX_PROFILES, ProfileInfo};
use wayfold::format::tile::PassageRow;
use wayfold::format::{Address, Weight};
use wayfold_elevation::Terrain;
use wayfold_extract::{BoundingBox, Content, Extract, dimacs};
use wayfold_profile::{DrivingSide, Profile};

use crate::blocks::{Section, assemble};
use crate::contract::{InputArc, Witnesses};
use crate::hierarchy_options::MAX_INPUT_ARCS;
use crate::laid_out::{LaidOut, PersonalGraph};
use crate::layout::{self, Descriptions, Keep, MAX_WALK_HOPS, ProfileColumns, SearchBlocks, Tiles};
use crate::roads::{Link, RoadSelection, Roads};
use crate::states::{Islands, Parts, States};
use crate::travel::Travel;
use crate::{
    Error, HierarchyOptions, HierarchySummary, Lists, PersonalOptions, Precedent, Progress, Summary,
};

/// The name of the one profile of a DIMACS graph.
const GRAPH_PROFILE: &str = "graph";
/// How many neighbouring junctions, or nodes of a graph, share one bound on their search space.
const SEED_GROUP: usize = 128;

/// How to build a map. A DIMACS graph takes only [`BuildOptions::hierarchy`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct BuildOptions {
    /// The profiles to build. None means the car.
    pub profiles: Vec<Profile>,
    /// Overrides the side that each road's country drives on, though not a way's own tag.
    pub driving_side: Option<DrivingSide>,
    /// Keeps only what lies in this box.
    pub bbox: Option<BoundingBox>,
    /// Gives the roads heights, so that slopes change speeds.
    pub terrain: Option<Arc<Terrain>>,
    /// Contracts junctions rather than states, for a file of half the size and slower routes.
    pub compact: bool,
    /// The criteria that queries may mix, if any.
    pub personal: PersonalOptions,
    /// How to contract.
    pub hierarchy: HierarchyOptions,
}

impl BuildOptions {
    fn check(&self) -> Result<(), Error> {
        self.hierarchy.check()?;
        self.personal.check(&self.hierarchy, self.compact)?;
        if self.personal.criteria.contains(&Criterion::Climb) && self.terrain.is_none() {
            return Err(Error::ClimbWithoutElevation);
        }
        // A compact file's hierarchy knows no costs, only lower bounds, and those must be exact.
        let HierarchyOptions { epsilon, transit_nodes, .. } = self.hierarchy;
        let others = [(epsilon > 0.0, "epsilon"), (transit_nodes, "transit nodes")];
        match others.into_iter().find(|it| self.compact && it.0) {
            Some((_, other)) => Err(Error::Incompatible("a compact file", other)),
            None => Ok(()),
        }
    }

    fn profiles(&self) -> Result<Vec<Profile>, Error> {
        let profiles = &self.profiles;
        if profiles.len() > MAX_PROFILES {
            return Err(Error::ProfileCount(profiles.len()));
        }
        for (index, profile) in profiles.iter().enumerate() {
            if profiles[..index].iter().any(|other| other.name() == profile.name()) {
                return Err(Error::DuplicateProfile(profile.name().into()));
            }
        }
        let car = || vec![Profile::load("car").expect("the car is built in")];
        Ok(if profiles.is_empty() { car() } else { profiles.clone() })
    }

    /// The first option that only OSM data can use.
    fn osm_option(&self) -> Option<&'static str> {
        let options = [
            (!self.profiles.is_empty(), "a profile"),
            (self.driving_side.is_some(), "a driving side"),
            (self.bbox.is_some(), "a bounding box"),
            (self.terrain.is_some(), "elevation"),
            (self.compact, "a compact file"),
            (!self.personal.criteria.is_empty(), "criteria"),
        ];
        options.iter().find(|option| option.0).map(|option| option.1)
    }
}

/// A finished map, in memory.
pub struct BuiltMap {
    blocks: Vec<Block>,
    /// What it holds, and what was left out.
    pub summary: Summary,
    /// Those of each profile, if the options asked to keep them.
    pub witnesses: Vec<Witnesses>,
}

impl BuiltMap {
    /// The bytes of its file.
    pub fn bytes(&self) -> &[u8] {
        self.blocks.as_flattened()
    }
}

/// Builds one map from OSM extracts, or from one DIMACS graph. The same input gives the same bytes.
pub fn build(
    inputs: &[PathBuf],
    options: &BuildOptions,
    progress: &dyn Progress,
) -> Result<BuiltMap, Error> {
    options.check()?;
    for input in inputs {
        if wayfold_extract::sniff(input)? == Content::Dimacs {
            if let Some(other) =
                options.osm_option().or((inputs.len() > 1).then_some("other inputs"))
            {
                return Err(Error::NotForGraphs(other));
            }
            progress.begin("reading the graph");
            return build_graph(dimacs::read(input)?, &options.hierarchy, progress);
        }
    }
    build_roads(read_extract(inputs, options, progress)?, options, progress)
}

/// Reads what the profiles need from OSM extracts.
pub fn read_extract(
    inputs: &[PathBuf],
    options: &BuildOptions,
    progress: &dyn Progress,
) -> Result<Extract, Error> {
    let profiles = options.profiles()?;
    progress.begin("reading the extract");
    let advance = |done, total| progress.advance(done, total);
    Ok(wayfold_extract::read(inputs, options.bbox, &RoadSelection(&profiles), &advance)?)
}

/// Builds a map from a DIMACS graph.
pub fn build_graph(
    graph: dimacs::Graph,
    options: &HierarchyOptions,
    progress: &dyn Progress,
) -> Result<BuiltMap, Error> {
    options.check()?;
    let (node_count, arc_count) = (graph.node_count as usize, graph.arcs.len());
    match node_count {
        0 => return Err(Error::NoNodes),
        1..=MAX_INPUT_ARCS => {}
        _ => return Err(Error::TooLarge("nodes")),
    }
    let arcs = graph.arcs.iter().map(|arc| {
        (
            arc.tail as usize,
            InputArc { head: arc.head, weight: Weight::new(arc.weight, 0), exit: 0 },
        )
    });
    let lists = Lists::grouped(node_count, arcs);
    drop(graph);

    // A query has one source and one target, so any grouping will do. Nodes of one block are close.
    let groups = |blocks: &SearchBlocks| {
        let mut nodes: Vec<_> = (0..node_count as u32).collect();
        nodes.sort_unstable_by_key(|&node| blocks.id(node));
        nodes.into_par_iter().chunks(SEED_GROUP)
    };
    let inherit = |precedent: &Precedent| precedent.for_graph(node_count);
    let hierarchy =
        LaidOut::new(GRAPH_PROFILE, lists, options, inherit, Keep::Numbers, groups, progress)?;
    let numbers: Vec<_> = hierarchy.ids.iter().flatten().map(|id| id.block()).collect();
    let mut sections = vec![
        layout::info_section(layout::graph_info(node_count, arc_count), &[hierarchy.info]),
        Section::from_values(header::NUMBERS, &numbers),
    ];
    sections.extend(hierarchy.sections.into_iter().map(|section| section.of_profile(0)));
    let hierarchies = vec![hierarchy.summary];
    let summary = Summary {
        junction_count: node_count,
        segment_count: arc_count,
        hierarchies,
        ..Summary::default()
    };
    Ok(BuiltMap {
        blocks: assemble(sections),
        summary,
        witnesses: Vec::from_iter(hierarchy.witnesses),
    })
}

/// Builds a map from an extract that [`read_extract`] read with the same options.
pub fn build_roads(
    extract: Extract,
    options: &BuildOptions,
    progress: &dyn Progress,
) -> Result<BuiltMap, Error> {
    options.check()?;
    let profiles = options.profiles()?;
    let mut summary = Summary::default();
    for &(kind, count, example) in extract.skipped() {
        summary.skipped.add_many(kind, count, example);
    }
    progress.begin("joining the roads");
    let mut roads = Roads::new(&extract, &profiles, options.driving_side, &mut summary.skipped);
    if let Some(terrain) = &options.terrain {
        progress.begin("finding the heights");
        roads.set_heights(terrain, &mut summary.skipped)?;
    }
    (summary.junction_count, summary.segment_count) = (roads.junctions.len(), roads.segments.len());
    let info = layout::roads_info(
        &roads,
        extract.timestamp_s(),
        options.terrain.is_some(),
        options.compact,
    );
    let travel =
        |(index, profile)| Travel::new(&extract, &roads, profile, index, &mut summary.skipped);
    let travels: Vec<_> = profiles.iter().enumerate().map(travel).collect();
    drop(extract);

    let (mut sections, mut infos, mut columns) = (Vec::new(), Vec::new(), Vec::new());
    let mut witnesses = Vec::new();
    for (index, (profile, travel)) in profiles.iter().zip(travels).enumerate() {
        let built = build_profile(profile.name(), travel, options, progress)?;
        witnesses.extend(built.witnesses);
        sections.extend(built.sections.into_iter().map(|section| section.of_profile(index)));
        infos.push(built.info);
        columns.push(built.columns);
        summary.hierarchies.push(built.summary);
    }

    progress.begin("packing the roads");
    let descriptions = Descriptions::new(&roads, &mut summary.skipped)?;
    let tiles = Tiles::new(&roads, &descriptions.ways, &columns)?;
    let shared = [
        layout::info_section(info, &infos),
        layout::box_section(&roads, &tiles.segments),
        Section::new(header::TILES, tiles.blocks),
    ];
    let sections = shared.into_iter().chain(descriptions.sections).chain(sections);
    Ok(BuiltMap { blocks: assemble(sections.collect()), summary, witnesses })
}

struct BuiltProfile {
    sections: Vec<Section>,
    info: ProfileInfo,
    columns: ProfileColumns,
    witnesses: Option<Witnesses>,
    summary: HierarchySummary,
}

fn build_profile(
    name: &str,
    travel: Travel<'_>,
    options: &BuildOptions,
    progress: &dyn Progress,
) -> Result<BuiltProfile, Error> {
    let (roads, criteria) = (travel.roads, options.personal.criteria());
    let travel = criteria.into_iter().fold(travel, Travel::for_criteria);
    if !roads.all_links().any(|link| travel.is_open(link)) {
        return Err(Error::NoRoads(name.into()));
    }
    progress.begin(&format!("{name}: finding the turns"));
    let islands = Islands::new(&travel);
    let mut states = States::new(&travel, &islands);
    let mut graph = states.graph(&travel);
    let parts = Parts::new(&travel, &islands, &states, &graph);
    let passages = parts.of_segment.iter().enumerate().map(|(segment, &part)| {
        let [forward, backward] =
            [false, true].map(|it| travel.tariff_codes[Link::new(segment, it).index()]);
        PassageRow { forward, backward, part }
    });
    let passages = passages.collect();
    let tariffs = Section::from_rows(header::TARIFFS, &travel.tariffs.clone().into_vec());
    let amounts = criteria.map(|criteria| (criteria, states.amounts(&travel, criteria)));
    drop(travel);
    if options.compact {
        graph = states.merge_by_junction(&graph);
    }

    let groups = |blocks: &SearchBlocks| {
        let is_minor: Vec<_> = blocks.ids.iter().map(Option::is_none).collect();
        let (groups, states) =
            ((0..roads.junctions.len()).into_par_iter().chunks(SEED_GROUP), &states);
        groups.map(move |junctions| seeds_around(junctions, roads, states, &is_minor))
    };
    let keep = if options.compact { Keep::Weights } else { Keep::Vias };
    let inherit = |precedent: &Precedent| precedent.for_states(name, roads, &states);
    let LaidOut { sections: hierarchy_sections, info, ids, witnesses, summary } = match amounts {
        None => LaidOut::new(name, graph, &options.hierarchy, inherit, keep, groups, progress)?,
        Some((criteria, amounts)) => {
            let graph =
                PersonalGraph { arcs: graph, amounts, criteria, options: &options.personal };
            LaidOut::personal(name, graph, &options.hierarchy, inherit, groups, progress)?
        }
    };
    let sections = [
        tariffs,
        Section::from_rows(header::PARTS, &parts.rows),
        Section::from_rows(header::TURNS, &states.turns),
        Section::from_values(header::TURN_TABLES, &states.cells),
    ];
    Ok(BuiltProfile {
        sections: sections.into_iter().chain(hierarchy_sections).collect(),
        info,
        columns: ProfileColumns { passages, states, nodes: ids },
        witnesses,
        summary,
    })
}

/// The states that may seed a search, if a point snaps to a segment at one of `junctions`.
fn seeds_around(
    junctions: Vec<usize>,
    roads: &Roads,
    states: &States,
    is_minor: &[bool],
) -> Vec<u32> {
    let mut near: FxHashSet<_> = junctions.iter().copied().collect();
    let mut rim = junctions;
    // The first hop is the trip's own segment, and the others are a walk through minor states.
    for _ in 0..=MAX_WALK_HOPS {
        let neighbours = rim.iter().flat_map(|&it| &roads.links[it]).map(|&link| roads.head(link));
        let has_minor = |&it: &usize| states.of_junction(it).any(|state| is_minor[state as usize]);
        rim = neighbours.filter(|&it| near.insert(it)).filter(has_minor).collect();
    }
    near.into_iter().flat_map(|junction| states.of_junction(junction)).collect()
}
