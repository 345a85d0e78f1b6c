//! The fields of OSRM's JSON. `tests/ferrostar` has a real client read it.

use serde_json::{Value, json};
use wayfold::{Units, Workspace};

use super::on_both_sides;
use super::roundabouts::ring;
use crate::support::drawing::{Drawing, Drawn};
use crate::support::network::options_for;
use crate::support::timed::local;

fn response(drawn: &Drawn, trip: &str, units: Units) -> Value {
    let text = drawn.network.map.osrm_json(&[&drawn.legs(trip).unwrap()], units).unwrap();
    serde_json::from_str(&text).unwrap()
}

fn each(list: &Value, pointer: &str) -> Value {
    list.as_array()
        .unwrap()
        .iter()
        .map(|it| it.pointer(pointer).cloned().unwrap_or_default())
        .collect()
}

fn crossing() -> Drawn {
    let picture = format!("{0}n\na{1}1 x e\n{0}s", " ".repeat(24), " ".repeat(21));
    Drawing::new(&picture, "")
        .way("axe", "name=Long Street, maxspeed=30")
        .way("nxs", "name=Short Street, ref=B 2, destination=Bern, oneway=yes")
        .build()
}

#[test]
fn a_turn_has_its_manoeuvre_and_its_intersection() {
    let response = response(&crossing(), "as", Units::Metric);
    let leg = &response["routes"][0]["legs"][0];
    assert_eq!(each(&leg["steps"], "/maneuver/type"), json!(["depart", "turn", "arrive"]));
    let turn = &leg["steps"][1];
    let place = &turn["maneuver"]["location"];
    assert!((place[0].as_f64().unwrap() - 11.0161).abs() < 1e-4);
    assert_eq!(
        turn["maneuver"],
        json!({
            "type": "turn", "modifier": "right", "location": place,
            "bearing_before": 90, "bearing_after": 180,
            "instruction": "Turn right onto Short Street (B 2) towards Bern",
        })
    );
    assert_eq!(
        turn["intersections"],
        json!([{
            "location": place, "bearings": [0, 90, 180, 270],
            "entry": [false, true, true, false], "in": 3, "out": 2,
        }])
    );
    let texts = ["name", "ref", "destinations", "mode", "driving_side"].map(|key| &turn[key]);
    assert_eq!(texts, ["Short Street", "B 2", "Bern", "driving", "right"]);
    assert_eq!(leg["summary"], "Long Street, Short Street");
    assert_eq!(
        leg["annotation"]["maxspeed"],
        json!([{"speed": 30, "unit": "km/h"}, {"unknown": true}])
    );
    assert_eq!(
        leg["annotation"]["distance"],
        json!([leg["steps"][0]["distance"], turn["distance"]])
    );
}

#[test]
fn prompts_tell_of_the_step_to_come() {
    let steps =
        |trip, units| response(&crossing(), trip, units)["routes"][0]["legs"][0]["steps"].take();
    let first = &steps("as", Units::Metric)[0];
    let banner = &first["bannerInstructions"][0];
    assert_eq!(banner["distanceAlongGeometry"], first["distance"]);
    let shown =
        [&banner["primary"]["text"], &banner["primary"]["modifier"], &banner["secondary"]["text"]];
    assert_eq!(shown, ["Short Street (B 2)", "right", "Bern"]);

    let due = each(&first["voiceInstructions"], "/distanceAlongGeometry");
    let due_m: Vec<f64> = serde_json::from_value(due).unwrap();
    assert!(due_m[0] == first["distance"] && due_m.is_sorted_by(|a, b| a > b), "{due_m:?}");
    let warning_m = (due_m[1] / 50.0).round() * 50.0;
    assert_eq!(
        each(&first["voiceInstructions"], "/announcement"),
        json!([
            "Head east on Long Street, and continue for 1.2 kilometres",
            format!("In {warning_m} metres, turn right onto Short Street (B 2) towards Bern"),
            "Turn right onto Short Street (B 2) towards Bern",
        ])
    );
    let imperial = &steps("as", Units::Imperial)[0]["voiceInstructions"][0]["announcement"];
    assert_eq!(imperial, "Head east on Long Street, and continue for 0.7 miles");
}

#[test]
fn a_roundabouts_banner_says_how_far_round_to_go() {
    for drawn in on_both_sides(&ring().way("be", "")) {
        for (trip, exit, degrees) in [("se", 1, 90), ("sn", 2, 180), ("sw", 3, 270)] {
            let steps = &response(&drawn, trip, Units::Metric)["routes"][0]["legs"][0]["steps"];
            assert_eq!(steps[0]["bannerInstructions"][0]["primary"]["degrees"], degrees);
            assert_eq!(each(steps, "/maneuver/exit"), json!([null, exit, exit, null]));
        }
    }
}

#[test]
fn via_points_are_waypoints_between_legs() {
    let response = response(&crossing(), "a1s", Units::Metric);
    assert_eq!(
        each(&response["waypoints"], "/name"),
        json!(["Long Street", "Long Street", "Short Street"])
    );
    let route = &response["routes"][0];
    let legs_m: Vec<f64> = serde_json::from_value(each(&route["legs"], "/distance")).unwrap();
    assert!((legs_m[0] + legs_m[1] - route["distance"].as_f64().unwrap()).abs() < 1e-6);
    assert_eq!(legs_m.into_iter().map(f64::round).collect::<Vec<_>>(), [1100.0, 200.0]);
}

#[test]
fn a_timed_route_keeps_the_mode_of_its_profile() {
    let mut drawing = Drawing::new("a b", "ab");
    drawing.options = options_for(&["bike", "foot"]);
    drawing.options.timed = Some(Default::default());
    let drawn = drawing.build();
    let (map, [from, to]) = (&drawn.network.map, ['a', 'b'].map(|it| drawn.places[&it]));
    for (profile, mode) in [("bike", "cycling"), ("foot", "walking")] {
        let plain = map.router(profile).unwrap();
        for router in [plain, plain.departing_at(local(0)).unwrap()] {
            let legs =
                router.route_via(&mut Workspace::new(map), from, &[], to, &Default::default());
            let text = map.osrm_json(&[&legs.unwrap()], Units::Metric).unwrap();
            let response: Value = serde_json::from_str(&text).unwrap();
            assert_eq!(response["routes"][0]["legs"][0]["steps"][0]["mode"], mode);
        }
    }
}
