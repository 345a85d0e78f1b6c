//! The flags that choose how a hierarchy is built.

use std::fs;

use super::{Folder, GRAPH, TOWN, TRIP};

#[test]
fn every_flag_gives_a_sound_map_with_the_same_route() {
    let folder = Folder::with_map(TOWN);
    let route = folder.succeed(&format!("route map {TRIP} --format gpx")).out;
    for flags in [
        "--order fast",
        "--order thorough --compact",
        "--order random --seed 3 --probability 0.25",
        "--order-from map --transit-nodes",
        "--order-from map --epsilon 0.05",
    ] {
        folder.succeed(&format!("build input -o other {flags}"));
        folder.succeed("verify other");
        assert_eq!(folder.succeed(&format!("route other {TRIP} --format gpx")).out, route);
    }
    folder.succeed("build input -o other --order fast --epsilon 0");
    assert!(fs::read(folder.path("map")).unwrap() == fs::read(folder.path("other")).unwrap());
}

#[test]
fn a_map_can_be_rebuilt_in_its_own_place() {
    let folder = Folder::with_map(GRAPH);
    let summary = folder.succeed("build input -o map --order-from map").err;
    assert!(summary.contains("4 nodes kept their earlier order"), "{summary}");
}

#[test]
fn a_map_and_its_routes_state_their_guarantee() {
    let folder = Folder::with_map(TOWN);
    let ratio = || {
        let route = folder.json(&format!("route map {TRIP} --format geojson"));
        route["features"][0]["properties"]["max_cost_ratio"].clone()
    };
    assert_eq!(ratio(), 1.0);
    folder.succeed("build input -o map --epsilon 0.05");
    assert_eq!(ratio(), 1.05);
    assert_eq!(folder.json("info map --format json")["epsilon"], 0.05);
    assert!(folder.succeed(&format!("route map {TRIP}")).out.contains("at most 5% more"));

    folder.succeed("build input -o map --transit-nodes");
    assert_eq!(folder.json("info map --format json")["has_transit_nodes"], true);
    assert!(folder.succeed("info map").out.contains("TRTB"));
}

#[test]
fn what_does_not_combine_is_refused_by_name() {
    let folder = Folder::with_map(TOWN);
    for (flags, cause) in [
        ("--epsilon 0.1 --compact", "a compact file can't be combined with epsilon"),
        ("--transit-nodes --compact", "a compact file can't be combined with transit nodes"),
        ("--epsilon 0.1 --transit-nodes", "epsilon can't be combined with transit nodes"),
        ("--epsilon -1", "epsilon is -1"),
        ("--order thorough --order-from map", "cannot be used with"),
        ("--seed 2", "--seed needs --order random"),
        ("--order random --probability 0", "probability is 0"),
        ("--order-from input", "cannot take the order from input"),
    ] {
        folder.fail(&format!("build input -o other {flags}"), 2, cause);
    }
}
