//! Real extracts and graphs from `../shared`. `cargo test -- --ignored` runs these.
//!
//! `WAYFOLD_PAIRS` sets how many seeded pairs are held against Dijkstra.

use std::path::PathBuf;

use fastrand::Rng;
use rayon::prelude::*;
use wayfold::{Coordinate, Route, RouteOptions};
use wayfold_build::{Silent, build};
use wayfold_elevation::Terrain;
use wayfold_extract::dimacs;

use crate::queries::{check_alternatives, check_matrix, check_reach, check_with_random_changes};
use crate::support::graph::CheckedGraph;
use crate::support::network::{Network, options_for};
use crate::support::oracle::Oracle;
use crate::support::repository;

/// One search of Dijkstra's serves this many pairs.
const TARGETS_PER_SOURCE: usize = 20;

pub fn shared(path: &str) -> PathBuf {
    repository().join("../shared").join(path)
}

fn extract(name: &str, profiles: &[&str]) -> Network {
    Network::from_file(&shared(&format!("data/osm/{name}.osm.pbf")), options_for(profiles)).unwrap()
}

pub fn pair_count() -> usize {
    std::env::var("WAYFOLD_PAIRS").map_or(1000, |it| it.parse().unwrap())
}

/// Runs `check` for each source, and says what share of the pairs had a route.
pub fn routed_share(pairs: usize, check: impl Fn(&mut Rng) -> usize + Sync) -> f64 {
    let sources = (0..pairs / TARGETS_PER_SOURCE).into_par_iter();
    sources.map(|seed| check(&mut Rng::with_seed(seed as u64))).sum::<usize>() as f64 / pairs as f64
}

pub fn routed_share_in_graph(graph: &CheckedGraph, pairs: usize) -> f64 {
    let count = graph.map.junction_count();
    routed_share(pairs, |random| {
        graph.check(random.u32(..count), (0..TARGETS_PER_SOURCE).map(|_| random.u32(..count)))
    })
}

pub fn routed_share_on_roads(network: &Network, profile: &str, pairs: usize) -> f64 {
    let oracle = Oracle::new(network, profile);
    routed_share(pairs, |random| {
        let points: Vec<_> =
            (0..=TARGETS_PER_SOURCE).map(|_| oracle.random_point(random)).collect();
        oracle.check(points[0], &points[1..])
    })
}

#[test]
#[ignore = "reads ../shared"]
fn graphs_equal_dijkstra() {
    for name in ["bremen-time", "USA-road-d.NY", "world-highways"] {
        let graph =
            CheckedGraph::new(dimacs::read(&shared(&format!("data/graphs/{name}.gr.xz"))).unwrap());
        let share = routed_share_in_graph(&graph, pair_count());
        println!("{name}: {} pairs, {share:.3} with a path", pair_count());
        assert!(share > 0.2, "{name}");
    }
}

#[test]
#[ignore = "reads ../shared"]
fn cars_equal_dijkstra() {
    for name in ["malta", "porto"] {
        let share = routed_share_on_roads(&extract(name, &["car"]), "car", pair_count());
        println!("{name}: {} pairs, {share:.3} with a route", pair_count());
        assert!(share > 0.95, "{name}");
    }
}

#[test]
#[ignore = "reads ../shared"]
fn compact_files_and_changes_equal_dijkstra() {
    let mut options = options_for(&["car"]);
    options.compact = true;
    let compact = Network::from_file(&shared("data/osm/malta.osm.pbf"), options).unwrap();
    assert!(routed_share_on_roads(&compact, "car", pair_count()) > 0.95);
    for network in [&compact, &extract("malta", &["car"])] {
        let (mut oracle, mut random) = (Oracle::new(network, "car"), Rng::with_seed(1));
        let check = |_| {
            let points: Vec<_> = (0..4).map(|_| oracle.random_point(&mut random)).collect();
            check_with_random_changes(&mut oracle, &points, &mut random)
        };
        assert!((0..pair_count() / 200).map(check).sum::<usize>() > 0);
    }
}

#[test]
#[ignore = "reads ../shared"]
fn alternatives_matrices_and_areas_keep_their_promises() {
    let network = extract("porto", &["car"]);
    let (oracle, mut random) = (Oracle::new(&network, "car"), Rng::with_seed(1));
    let points: Vec<_> = (0..pair_count() / 5).map(|_| oracle.random_point(&mut random)).collect();

    let found = points.as_chunks().0.par_iter().map(|&trip| check_alternatives(&oracle, trip, 1));
    let is_long = |routes: &Vec<Route>| {
        routes.first().is_some_and(|it| it.distance_m(&network.map).unwrap() > 5000.0)
    };
    let served: Vec<_> = found.filter(is_long).map(|routes| routes.len() - 1).collect();
    println!("{} of {} trips have an alternative", served.iter().sum::<usize>(), served.len());
    assert!(served.iter().sum::<usize>() * 10 >= served.len() * 7 && !served.is_empty());

    for starts in [&points[..3], &points[..60]] {
        check_matrix(&network.map, &oracle.router(), [starts, &points], &RouteOptions::default());
    }
    let [reached, others] = check_reach(&oracle, points[0], 600.0, 10_000, &mut random);
    println!("an area has {reached} places that are reached, and {others} others");
    assert!(reached > 100 && others * 10 < reached);
}

#[test]
#[ignore = "reads ../shared"]
fn every_extract_builds_and_routes() {
    let mut files: Vec<_> =
        shared("data/osm").read_dir().unwrap().map(|it| it.unwrap().path()).collect();
    files.sort();
    assert!(!files.is_empty());
    for file in files {
        let network = Network::from_file(&file, options_for(&["car"])).unwrap();
        let share = routed_share_on_roads(&network, "car", 200);
        println!("{}: {share:.3} with a route", file.file_name().unwrap().display());
        assert!(share > 0.5, "{file:?}");
    }
}

#[test]
#[ignore = "reads ../shared"]
fn car_routes_resemble_the_peers() {
    for name in ["andorra", "malta", "porto"] {
        let network = extract(name, &["car"]);
        let mut reader =
            csv::Reader::from_path(shared(&format!("reference/{name}-car.csv"))).unwrap();
        let numbers = |row: csv::StringRecord| {
            row.iter().map(|it| it.parse().ok()).collect::<Option<Vec<f64>>>()
        };
        let trips: Vec<_> = reader.records().filter_map(|row| numbers(row.unwrap())).collect();
        let (mut similar, mut ratios) = (0, [Vec::new(), Vec::new()]);
        for trip in &trips {
            let [from, to] = [0, 2].map(|it| Coordinate::new(trip[it], trip[it + 1]).unwrap());
            let Ok(route) = network.route("car", from, to, &RouteOptions::default()) else {
                continue;
            };
            let distance_m = route.distance_m(&network.map).unwrap();
            similar += usize::from(
                [trip[4], trip[6]].iter().any(|peer| (distance_m - peer).abs() <= 0.1 * peer),
            );
            ratios
                .iter_mut()
                .zip([trip[5], trip[7]])
                .for_each(|(list, peer)| list.push(route.duration_s() / peer));
        }
        let routed = ratios[0].len();
        let medians =
            ratios.map(|mut list| *list.select_nth_unstable_by(routed / 2, f64::total_cmp).1);
        println!(
            "{name}: of {}, {routed} routed and {similar} similar; durations {medians:.2?}",
            trips.len()
        );
        assert!(routed * 100 >= trips.len() * 99 && similar * 10 >= trips.len() * 9, "{name}");
        assert!(medians.iter().any(|ratio| (ratio - 1.0).abs() <= 0.25), "{name}");
    }
}

#[test]
#[ignore = "reads ../shared"]
fn bikes_and_walkers_equal_dijkstra() {
    for (name, elevation) in [("malta", None), ("andorra", Some(shared("data/elevation")))] {
        let mut options = options_for(&["bike", "foot"]);
        options.terrain = elevation.map(|folder| Terrain::open(&folder).unwrap().into());
        let network =
            Network::from_file(&shared(&format!("data/osm/{name}.osm.pbf")), options).unwrap();
        for profile in ["bike", "foot"] {
            let share = routed_share_on_roads(&network, profile, pair_count());
            println!("{name} by {profile}: {} pairs, {share:.3} with a route", pair_count());
            assert!(share > 0.9, "{name} by {profile}");
        }
    }
}

#[test]
#[ignore = "reads ../shared"]
fn every_encoding_of_one_extract_gives_the_same_routes() {
    let files = shared("data/format").read_dir().unwrap().map(|it| it.unwrap().path());
    let files = files.filter(|it| it.file_name().unwrap().to_string_lossy().starts_with("krems"));
    let profiles = ["car", "bike", "foot"];
    let networks: Vec<_> =
        files.map(|it| Network::from_file(&it, options_for(&profiles)).unwrap()).collect();
    assert!(networks.len() >= 8);
    for profile in profiles {
        let (oracle, mut random) = (Oracle::new(&networks[0], profile), Rng::with_seed(1));
        for _ in 0..200 {
            let [from, to] = [(); 2].map(|()| oracle.random_point(&mut random));
            let answers = networks.iter().map(|network| {
                let route = network.route(profile, from, to, &RouteOptions::default()).ok()?;
                Some((
                    route.cost(),
                    route.points(&network.map).unwrap().map(Result::unwrap).collect::<Vec<_>>(),
                ))
            });
            assert!(
                answers.collect::<Vec<_>>().windows(2).all(|it| it[0] == it[1]),
                "{profile} from {from} to {to}"
            );
        }
    }
}

/// Sizes are the same on every machine, so they can be tests.
#[test]
#[ignore = "reads ../shared"]
fn files_keep_within_their_sizes() {
    let bytes = |path: &str, profiles: &[&str]| {
        build(&[shared(path)], &options_for(profiles), &Silent).unwrap().bytes().len() as f64
    };
    let malta = |profiles: &[&str]| bytes("data/osm/malta.osm.pbf", profiles);
    let profiles = ["car", "bike", "foot"];
    let singles = profiles.map(|profile| malta(&[profile]));
    // The first two are shares of Valhalla's car tiles.
    for (what, figure, limit) in [
        ("malta", singles[0] / 6_750_440.0, 0.35),
        ("porto", bytes("data/osm/porto.osm.pbf", &["car"]) / 16_676_336.0, 0.35),
        ("bytes a node", bytes("data/graphs/USA-road-d.NY.gr.xz", &[]) / 264_346.0, 16.0),
        ("one file to three", malta(&profiles) / singles.iter().sum::<f64>(), 0.7),
    ] {
        println!("{what}: {figure:.4}");
        assert!(figure <= limit, "{what}: {figure}");
    }
}
