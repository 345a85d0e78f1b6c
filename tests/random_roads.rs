//! Small random networks with restrictions, against Dijkstra.

use fastrand::Rng;
use wayfold::RouteOptions;

use crate::support::oracle::Oracle;
use crate::support::random::{RandomNetwork, Recipe};

pub const CAR: Recipe = Recipe {
    profile: "car",
    restriction_ways: 5,
    has_destination_streets: false,
    has_kinds_to_avoid: false,
    is_compact: false,
};

/// Runs `check` on some networks, and adds up what it counts. A failure prints its network.
pub fn for_each_network(
    recipe: Recipe,
    count: u64,
    check: impl Fn(Oracle<'_>, &RandomNetwork, &mut Rng) -> usize,
) -> usize {
    let check_seed = |seed| {
        let mut random = Rng::with_seed(seed);
        let case = RandomNetwork::new(recipe, &mut random);
        let oracle =
            Oracle::with_restrictions(&case.network, recipe.profile, case.restrictions.clone());
        let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            check(oracle, &case, &mut random)
        }));
        result.unwrap_or_else(|_| panic!("seed {seed}:\n{}", case.xml))
    };
    (0..count).map(check_seed).sum()
}

fn check_all_pairs(oracle: Oracle<'_>, _: &RandomNetwork, random: &mut Rng) -> usize {
    let points: Vec<_> = (0..10).map(|_| oracle.random_point(random)).collect();
    points.iter().map(|&from| oracle.check(from, &points)).sum()
}

#[test]
fn cars_keep_to_restrictions() {
    assert!(for_each_network(CAR, 300, check_all_pairs) > 25_000);
}

#[test]
fn cars_keep_to_restrictions_and_destination_streets() {
    let recipe = Recipe { has_destination_streets: true, ..CAR };
    assert!(for_each_network(recipe, 300, check_all_pairs) > 25_000);
}

#[test]
fn compact_files_give_the_same_costs() {
    for (profile, count) in [("car", 200), ("bike", 50), ("foot", 50)] {
        let recipe = Recipe { profile, has_destination_streets: true, is_compact: true, ..CAR };
        assert!(for_each_network(recipe, count, check_all_pairs) > 80 * count as usize);
    }
}

#[test]
fn bikes_and_walkers_get_their_best_routes() {
    for profile in ["bike", "foot"] {
        let recipe = Recipe { profile, has_destination_streets: true, ..CAR };
        assert!(for_each_network(recipe, 100, check_all_pairs) > 9_000);
    }
}

#[test]
fn destination_streets_lengthen_some_routes_and_take_none_away() {
    let recipe = Recipe { has_destination_streets: true, restriction_ways: 2, ..CAR };
    let lengthened = for_each_network(recipe, 300, |mut oracle, case, random| {
        oracle.zones = None;
        let (router, options) = (case.network.map.router("car").unwrap(), RouteOptions::default());
        let is_lengthened = |_: &u8| {
            let points = [(); 2].map(|()| oracle.random_point(random));
            let [start, end] = points.map(|point| router.snap(point, &options).unwrap().unwrap());
            let (from, to) = (oracle.place(&start), oracle.place(&end));
            let Some(free) = oracle.best(&oracle.tree(from), from, to) else { return false };
            let route = case.network.route("car", points[0], points[1], &options).unwrap();
            assert_eq!((route.start(), route.destination()), (&start, &end));
            assert!(route.cost() >= free.cost());
            route.cost() > free.cost()
        };
        (0..30).filter(is_lengthened).count()
    });
    assert!(lengthened > 100, "{lengthened}");
}
