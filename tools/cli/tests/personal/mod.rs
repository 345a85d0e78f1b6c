//! Building with criteria, and routing by a mix of them.

use super::{Folder, GRAPH, TOWN, TRIP};

fn with_criteria() -> Folder {
    let folder = Folder::with_map(TOWN);
    folder.succeed("build input -o personal --criteria Distance,noise --vector-order best-next");
    folder
}

#[test]
fn a_route_states_its_totals_its_sum_and_its_guarantee() {
    let folder = with_criteria();
    folder.succeed("verify personal");
    let criteria = &folder.json("info personal --format json")["criteria"];
    assert_eq!(criteria, &serde_json::json!(["distance", "time", "noise"]));
    let properties = |flags: &str| {
        folder.json(&format!("route personal {TRIP} --format geojson {flags}"))["features"][0]
            ["properties"]
            .take()
    };
    let (usual, mixed) = (properties(""), properties("--prefer time=3,noise=2 --slack 1.001"));
    let total = |name: &str| mixed["totals"][name].as_f64().unwrap();
    assert_eq!(
        [total("distance"), total("time")],
        ["distance_m", "duration_s"].map(|it| usual[it].clone())
    );
    assert_eq!(usual["cost"], (10.0 * total("distance")).round());
    assert_eq!(mixed["cost"], (30.0 * total("time") + 20.0 * total("noise")).round());
    assert_eq!([&usual, &mixed].map(|it| it["max_cost_ratio"].clone()), [1.0, 1.001]);
    let text = folder.succeed(&format!("route personal {TRIP}")).out;
    assert!(text.contains("Totals    distance 962"), "{text}");

    folder.write("trips", "from_lat,from_lon,to_lat,to_lon\n-30.1,-51.2,-30.1,-51.19\n");
    let rows = folder.succeed("route personal --trips trips --prefer time=3,noise=2").out;
    assert!(rows.lines().nth(1).unwrap().starts_with(&format!("{},", mixed["cost"])), "{rows}");
}

#[test]
fn bad_mixes_are_refused_by_name() {
    let folder = with_criteria();
    for (flags, cause) in [
        ("--prefer speed=1", "\"speed\" is no criterion"),
        ("--prefer time", "NAME=WEIGHT"),
        ("--prefer time=fast", "the weight of time is no number"),
        ("--prefer time=1,noise=-2", "noise -2 is out"),
        ("--prefer time=0,noise=0", "the largest weight 0 is out"),
        ("--prefer fuel=1", "the map has no criterion fuel"),
        ("--slack 0.9", "slack 0.9 is out"),
        ("--avoid toll", "a map with criteria"),
        ("--alternatives 1", "a map with criteria"),
    ] {
        folder.fail(&format!("route personal {TRIP} {flags}"), 2, cause);
    }
    for flags in ["--prefer time=1", "--slack 1.001"] {
        folder.fail(&format!("route map {TRIP} {flags}"), 2, "a map without criteria");
    }
}

#[test]
fn bad_builds_are_refused_by_name() {
    let folder = with_criteria();
    folder.write("graph", GRAPH);
    for (flags, cause) in [
        ("input --criteria time,speed", "\"speed\" is no criterion"),
        ("input --criteria time,climb", "climb needs elevation"),
        ("input --criteria time --compact", "criteria can't be combined with a compact file"),
        ("input --vector-order best-next", "--criteria"),
        ("input --order-from personal", "a map with criteria"),
        ("graph --criteria time", "criteria"),
    ] {
        folder.fail(&format!("build {flags} -o other"), 2, cause);
    }
}
