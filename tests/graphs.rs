//! DIMACS graphs, against Dijkstra.

use fastrand::Rng;
use wayfold::{Error, Workspace};
use wayfold_build::{HierarchyOptions, Silent, build_graph};
use wayfold_extract::dimacs::{Arc, Graph};

use crate::support::graph::{CheckedGraph, grid, small_random_graph};

#[test]
fn small_graphs_with_loops_parallels_zeros_and_ties() {
    let mut paths = 0;
    for seed in 0..400 {
        let graph = small_random_graph(&mut Rng::with_seed(seed));
        println!("seed {seed}: {:?}", graph.arcs);
        paths += CheckedGraph::new(graph).check_all();
    }
    assert!(paths > 50_000, "{paths}");
}

#[test]
fn a_grid_of_many_blocks_and_many_ties() {
    const SIDE: u32 = 90;
    let mut random = Rng::with_seed(1);
    let graph = CheckedGraph::new(grid(SIDE, 1..=3, 1));
    assert!(graph.map.size_bytes() > 20 * 4096);
    for _ in 0..20 {
        let targets: Vec<_> = (0..50).map(|_| random.u32(..SIDE * SIDE)).collect();
        assert_eq!(graph.check(random.u32(..SIDE * SIDE), targets), 50);
    }
}

#[test]
fn nodes_with_more_arcs_than_a_row_holds() {
    // No arc of this clique has a lighter path, so its lowest node keeps hundreds.
    const COUNT: u32 = 210;
    let mut random = Rng::with_seed(1);
    let pairs = (0..COUNT).flat_map(|tail| (0..COUNT).map(move |head| (tail, head)));
    let arcs = pairs.map(|(tail, head)| (tail, head, random.u32(1_000_000..2_000_000)));
    let graph = CheckedGraph::from_arcs(COUNT, arcs);
    assert!((0..COUNT).step_by(7).all(|source| graph.check(source, 0..COUNT) == COUNT as usize));
}

#[test]
fn a_node_whose_rows_straddle_the_end_of_the_top() {
    // The lone nodes make the top large enough to end among the clique's nodes of two rows.
    const CLIQUE: u32 = 130;
    for least in (19..=25).map(|bits| 1 << bits) {
        let pairs = (0..CLIQUE).flat_map(|tail| (0..CLIQUE).map(move |head| (tail, head)));
        let arcs = pairs.map(|(a, b)| (a, b, least + (a * a * 7919 + b * 104_729) % least));
        let graph = CheckedGraph::from_arcs(44_000, arcs);
        assert!((0..CLIQUE).step_by(7).all(|it| graph.check(it, 0..CLIQUE) == CLIQUE as usize));
    }
}

#[test]
fn a_hub_and_a_long_chain() {
    const COUNT: u32 = 20_000;
    let star =
        CheckedGraph::from_arcs(COUNT, (1..COUNT).flat_map(|leaf| [(0, leaf, leaf), (leaf, 0, 1)]));
    assert_eq!(star.check(77, [0, 1, 77, COUNT - 1]), 4);
    let chain = CheckedGraph::from_arcs(COUNT, (1..COUNT).map(|node| (node - 1, node, 0)));
    assert_eq!(chain.check(1, [0, 1, COUNT / 2, COUNT - 1]), 3);
}

#[test]
fn too_high_a_cost_is_an_error_and_never_a_wrapped_number() {
    const HEAVY: u32 = 1_500_000_000;
    let graph = |weights: &[u32]| {
        let arcs =
            weights.iter().zip(0..).map(|(&weight, tail)| Arc { tail, head: tail + 1, weight });
        build_graph(
            Graph { node_count: weights.len() as u32 + 1, arcs: arcs.collect() },
            &HierarchyOptions::default(),
            &Silent,
        )
    };
    assert!(matches!(graph(&[u32::MAX]), Err(wayfold_build::Error::CostOverflow)));

    // A chain of three nodes needs no shortcut, so only a query meets the sum.
    let built = graph(&[HEAVY, HEAVY]).unwrap();
    let map = wayfold::Map::from_bytes(built.bytes()).unwrap();
    let (graph, mut workspace) = (map.graph().unwrap(), Workspace::new(&map));
    assert_eq!(graph.path(&mut workspace, 1, 2).unwrap().cost().0, HEAVY);
    assert!(matches!(graph.path(&mut workspace, 1, 3), Err(Error::CostOverflow)));
    assert!(matches!(graph.path(&mut workspace, 3, 1), Err(Error::NoRoute)));
}

#[test]
fn a_graph_has_numbers_and_no_coordinates() {
    let map = CheckedGraph::from_arcs(2, [(0, 1, 5)]).map;
    assert!(map.bounds().is_none());
    assert!(matches!(map.router("graph"), Err(Error::NoCoordinates)));
    for number in [0, 3, 1 << 32 | 1] {
        let mut workspace = Workspace::new(&map);
        let result = map.graph().unwrap().path(&mut workspace, 1, number);
        assert!(matches!(result, Err(Error::UnknownNode { node_count: 2, .. })));
    }
}
