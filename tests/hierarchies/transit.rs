//! Transit nodes answer far pairs, and leave near ones to the search.

use wayfold::{Error, Workspace};

use super::options;
use crate::support::graph::{CheckedGraph, graph_of, grid};

fn with_transit_nodes(graph: wayfold_extract::dimacs::Graph) -> CheckedGraph {
    CheckedGraph::built(graph, &options(|it| it.transit_nodes = true))
}

#[test]
fn far_pairs_take_no_search_and_near_ones_do() {
    const SIDE: u32 = 50;
    // Few weights give many ties, where dropping the wrong access node would show.
    for weights in [0..=2, 1..=1000] {
        let checked = with_transit_nodes(grid(SIDE, weights, 1));
        let (graph, mut workspace) = (checked.map.graph().unwrap(), Workspace::new(&checked.map));
        let mut searches = 0;
        for source in (0..SIDE * SIDE).step_by(499) {
            assert_eq!(checked.check(source, 0..SIDE * SIDE), 2500);
            for target in 1..=2500 {
                graph.cost(&mut workspace, u64::from(source) + 1, target).unwrap();
                searches += usize::from(workspace.settled_nodes() > 0);
            }
        }
        assert!((10..5000).contains(&searches), "{searches} of 15000");
    }
}

#[test]
fn the_table_knows_what_is_too_far_or_out_of_reach() {
    const COUNT: u64 = 60;
    let arcs = (1..COUNT as u32).map(|head| (head - 1, head, 40_000_000));
    let checked = with_transit_nodes(graph_of(COUNT as u32, arcs));
    let (graph, mut workspace) = (checked.map.graph().unwrap(), Workspace::new(&checked.map));
    assert_eq!(graph.cost(&mut workspace, 1, 54).unwrap().cost.0, 2_120_000_000);
    assert!(matches!(graph.cost(&mut workspace, 1, COUNT), Err(Error::CostOverflow)));
    assert!(matches!(graph.cost(&mut workspace, COUNT, 1), Err(Error::NoRoute)));
    assert_eq!(workspace.settled_nodes(), 0);
}
