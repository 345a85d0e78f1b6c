//! A cost of 2³¹ - 1 or more is an error, from whichever call meets it.

use geo::Intersects;
use wayfold::{Along, Changes, Error, RouteOptions, Workspace};
use wayfold_profile::Profile;

use crate::queries::valid_area;
use crate::support::drawing::{Drawing, Drawn};
use crate::support::hindrances::plane_point;
use crate::support::network::Network;
use crate::support::timed::local;

/// Each crossing takes 20 hours, which is a third of the limit when it is slowed a thousandfold.
fn ferries(is_compact: bool) -> (Drawn, Changes) {
    let mut drawing = Drawing::new("a 1 b 2 c 3 d 4 e 5 f 6 g 7 h 8 i", "").cells(5000.0, 100.0);
    for way in ["ab", "bc", "cd", "de", "ef", "fg", "gh", "hi"] {
        drawing = drawing.way(way, "highway=, route=ferry, duration=20:00");
    }
    drawing.options.compact = is_compact;
    let (drawn, mut changes) = (drawing.build(), Changes::default());
    for segment in drawn.route("18").segments(&drawn.network.map).unwrap() {
        changes.slow(segment.unwrap().id, Along::Both, 1000.0).unwrap();
    }
    (drawn, changes)
}

#[test]
fn every_query_refuses_it() {
    for is_compact in [false, true] {
        let (drawn, changes) = ferries(is_compact);
        let (map, options) = (&drawn.network.map, RouteOptions::default());
        let router = map.router("car").unwrap().with_changes(&changes).unwrap();
        let workspace = &mut Workspace::new(map);
        let [from, near] = ['1', '3'].map(|mark| drawn.places[&mark]);
        let two_crossings = router.cost(workspace, from, near, &options).unwrap().cost.0;
        assert!(two_crossings.abs_diff(1_440_000_000) < 1_000_000, "{two_crossings}");

        // The second would wrap a 32-bit sum right round.
        for to in ['5', '8'].map(|mark| drawn.places[&mark]) {
            let stops = ['2', '3', '4'].map(|mark| drawn.places[&mark]);
            let errors = [
                router.route(workspace, from, to, &options).err(),
                router.cost(workspace, from, to, &options).err(),
                router.route_via(workspace, from, &stops, to, &options).err(),
                router.matrix(workspace, &[from], &[to], &options).unwrap().find_map(Result::err),
            ];
            assert!(errors.iter().all(|it| matches!(it, Some(Error::CostOverflow))), "{errors:?}");
        }
    }
}

#[test]
fn one_segment_past_it_is_neither_shared_out_nor_crossed_in_no_time() {
    let drawing = Drawing::new("x 1 a 2   3 b 4 y", "xa by").cells(500.0, 100.0);
    let drawn = drawing.way("ab", "highway=, route=ferry, duration=P10D").build();
    let (map, mut changes) = (&drawn.network.map, Changes::default());
    changes.slow(drawn.route("23").start().segment, Along::Both, 1000.0).unwrap();
    for trip in ["ab", "23", "13", "24", "14"] {
        assert!(matches!(drawn.changed(trip, &changes, None), Err(Error::CostOverflow)), "{trip}");
    }
    assert_eq!(drawn.changed("1a", &changes, None).unwrap()[0].cost(), drawn.route("1a").cost());

    let router = map.router("car").unwrap().with_changes(&changes).unwrap();
    let (from, options) = (drawn.places[&'1'], RouteOptions::default());
    let reach = router.reach(&mut Workspace::new(map), from, 86_400.0, &options).unwrap();
    let is_inside = |mark| valid_area(&reach).intersects(&plane_point(drawn.places[&mark]));
    assert_eq!(['a', '2', '4'].map(is_inside), [true, false, false]);
}

#[test]
fn a_build_refuses_a_road_that_costs_that_much() {
    let snail = "name = 'snail'\nmodes = ['vehicle']\n[access]\nyes = []\nno = []\n\
        [roads]\n'highway=*' = { speed_kmh = 0.5, cost_factor = 100 }\n\
        [turns]\nback_s = 60\nbands = [{ from_deg = 10, kerbside_s = 9, across_s = 9 }]";
    // Past 31 bits, and past 32.
    for length_m in [400e3, 900e3] {
        let mut drawing = Drawing::new("ab\ncd", "ca ab bd").cells(length_m, 100.0);
        drawing.options.profiles = vec![Profile::from_toml(snail).unwrap()];
        let built = Network::from_xml(&drawing.xml(), drawing.options.clone());
        assert!(matches!(built, Err(wayfold_build::Error::CostOverflow)), "{length_m}");
    }
}

#[test]
fn a_road_slower_than_any_pace_keeps_its_time() {
    let mut drawing = Drawing::new("a b", "").cells(10.0, 10.0);
    drawing.options.timed = Some(Default::default());
    let drawn = drawing.way("ab", "highway=, route=ferry, duration=P10D").build();
    let (map, [from, to]) = (&drawn.network.map, ['a', 'b'].map(|it| drawn.places[&it]));
    let plain = map.router("car").unwrap();
    for router in [plain, plain.departing_at(local(0)).unwrap()] {
        let found = router.cost(&mut Workspace::new(map), from, to, &RouteOptions::default());
        assert!((found.unwrap().duration_s - 864_000.0).abs() < 0.2);
    }
}
