//! Alternative routes.

use fastrand::Rng;
use rustc_hash::FxHashSet;
use wayfold::{
    Changes, Coordinate, Error, RoadKinds, Route, RouteOptions, RouteSegment, Workspace,
};

use crate::random_roads::{CAR, for_each_network};
use crate::support::drawing::{Drawing, Drawn};
use crate::support::network::{Network, options_for};
use crate::support::oracle::Oracle;
use crate::support::random::Recipe;
use crate::support::sample_extract;

/// Checks what is promised of a trip's alternatives, and gives them after the best route.
pub fn check_alternatives(
    oracle: &Oracle<'_>,
    [from, to]: [Coordinate; 2],
    count: usize,
) -> Vec<Route> {
    let (router, options, mut workspace) =
        (oracle.router(), RouteOptions::default(), Workspace::new(oracle.map));
    let Ok(best) = router.route(&mut workspace, from, to, &options).cloned() else {
        return Vec::new();
    };
    let routes = router.route_with_alternatives(&mut workspace, from, to, count, &options).unwrap();
    assert!(routes[0] == best && routes.len() <= count + 1 && routes.is_sorted_by_key(Route::cost));
    let segments =
        |route: &Route| route.segments(oracle.map).unwrap().map(Result::unwrap).collect();
    let segments: Vec<Vec<RouteSegment>> = routes.iter().map(segments).collect();
    let ids: Vec<FxHashSet<_>> =
        segments.iter().map(|all| all.iter().map(|it| it.id).collect()).collect();
    for (index, route) in routes.iter().enumerate() {
        for other in (0..routes.len()).filter(|&other| other != index) {
            let shared = segments[index].iter().filter(|it| ids[other].contains(&it.id));
            let shared_m: f64 = shared.map(|it| it.distance_m).sum();
            assert!(
                shared_m <= 0.8 * route.distance_m(oracle.map).unwrap() + 1e-6,
                "{from} to {to}"
            );
        }
        if index > 0 {
            assert_eq!([route.start(), route.destination()], [best.start(), best.destination()]);
            assert!(4 * route.cost().0 <= 5 * best.cost().0);
            oracle.check_expansion(route);
            let own = segments[index].iter().filter(|it| !ids[0].contains(&it.id));
            oracle.check_local_optimality(route, own.map(|it| it.cost.0).sum::<u32>() / 4);
        }
    }
    routes
}

#[test]
fn alternatives_on_random_networks_keep_their_promises() {
    for profile in ["car", "foot"] {
        let found = for_each_network(
            Recipe { profile, has_destination_streets: true, ..CAR },
            100,
            |oracle, _, random| {
                let trips = (0..30).map(|_| [(); 2].map(|()| oracle.random_point(random)));
                trips.map(|trip| check_alternatives(&oracle, trip, 3).len().saturating_sub(1)).sum()
            },
        );
        assert!(found > 100, "{profile}: {found}");
    }
}

#[test]
fn alternatives_on_a_real_extract_keep_their_promises() {
    let network = Network::from_file(&sample_extract(), options_for(&["car", "bike"])).unwrap();
    for profile in ["car", "bike"] {
        let (oracle, mut random) = (Oracle::new(&network, profile), Rng::with_seed(1));
        let trips = (0..100).map(|_| [(); 2].map(|()| oracle.random_point(&mut random)));
        let served = trips.filter(|&trip| check_alternatives(&oracle, trip, 3).len() > 1).count();
        assert!(served > 15, "{profile}: {served}");
    }
}

fn alternatives(drawn: &Drawn, changes: &Changes, count: usize) -> Result<Vec<String>, Error> {
    let (map, [from, to]) = (&drawn.network.map, ['1', '2'].map(|it| drawn.places[&it]));
    let router = map.router("car")?.with_changes(changes)?;
    let routes = router.route_with_alternatives(
        &mut Workspace::new(map),
        from,
        to,
        count,
        &RouteOptions::default(),
    )?;
    Ok(routes.iter().map(|route| drawn.letters(route)).collect())
}

fn two_ways(rows_apart: usize) -> Drawing {
    let gap = " ".repeat(30);
    let picture = format!("x 1 a{gap}m{gap}b 2 y{}    d{gap}n{gap}c", "\n".repeat(rows_apart));
    Drawing::new(&picture, "xa am mb by ad dn nc cb")
}

#[test]
fn a_second_way_is_offered_unless_it_is_too_long() {
    let none = &Changes::default();
    assert_eq!(alternatives(&two_ways(1).build(), none, 2).unwrap(), ["amb", "adncb"]);
    assert_eq!(alternatives(&two_ways(1).build(), none, 0).unwrap(), ["amb"]);
    assert_eq!(alternatives(&two_ways(6).build(), none, 2).unwrap(), ["amb"]);
}

#[test]
fn what_alternatives_cannot_be_combined_with_is_named() {
    let (mut drawing, mut changes) = (two_ways(1), Changes::default());
    let refusal = |drawing: &Drawing, changes: &Changes, count| {
        alternatives(&drawing.build(), changes, count).unwrap_err().to_string()
    };
    assert!(refusal(&drawing, &changes, 11).ends_with("at most 10"));
    changes.avoid(RoadKinds::TOLL);
    assert_eq!(
        refusal(&drawing, &changes, 1),
        "alternatives can't be combined with avoidance or closures"
    );
    drawing.options.compact = true;
    assert_eq!(
        refusal(&drawing, &Changes::default(), 1),
        "alternatives can't be combined with a compact map"
    );
}
