//! A damaged file gives the right answer or a typed error.

use std::cell::Cell;

use fastrand::Rng;
use wayfold::format::block::{BLOCK_BYTES, PAYLOAD_BYTES, seal};
use wayfold::format::timed::WEEK_MS;
use wayfold::{
    Changes, Coordinate, Error, Map, Point, Polygon, RoadKinds, RouteOptions, RouteSegment, Router,
    Units, Workspace,
};
use wayfold_build::HierarchyOptions;

use crate::hierarchies::options;
use crate::support::graph::{CheckedGraph, graph_of};
use crate::support::mix::Mix;
use crate::support::network::{Network, options_for};
use crate::support::oracle::Oracle;
use crate::support::sample_extract;
use crate::support::timed::local;
use crate::timed::{Jams, busy_grid};

type Answer = (Vec<Point>, Vec<RouteSegment>, String, String);

struct Sample {
    bytes: Vec<u8>,
    trips: Vec<[Coordinate; 2]>,
}

impl Sample {
    fn new() -> Self {
        let network = Network::from_file(&sample_extract(), options_for(&["car"])).unwrap();
        let (oracle, mut random) = (Oracle::new(&network, "car"), Rng::with_seed(1));
        let trips = (0..6).map(|_| [(); 2].map(|()| oracle.random_point(&mut random))).collect();
        Self { bytes: network.bytes.clone(), trips }
    }

    fn answers(&self, map: &Map<'_>) -> Vec<Result<Answer, Error>> {
        let mut workspace = Workspace::new(map);
        let answer = |&[from, to]: &[Coordinate; 2]| {
            let router = map.router(map.profiles().next().unwrap())?;
            let route = router.route(&mut workspace, from, to, &RouteOptions::default())?;
            let points: Vec<Point> = route.points(map)?.collect::<Result<_, _>>()?;
            let segments = route.segments(map)?.collect::<Result<_, _>>()?;
            let name = map.road(route.start().segment)?.name;
            let via = [points[points.len() / 2].position];
            let legs =
                router.route_via(&mut workspace, from, &via, to, &RouteOptions::default())?;
            // The JSON has every step and every instruction.
            Ok((points, segments, name, map.osrm_json(&[&legs], Units::Metric)?))
        };
        self.trips.iter().map(answer).collect()
    }
}

/// Changes a few bytes of one block, and gives it a right checksum again.
fn forge(bytes: &[u8], random: &mut Rng) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    let index = random.usize(..bytes.len() / BLOCK_BYTES);
    // Headers say most, so aim at them half of the time.
    let reach = if random.bool() { 120 } else { PAYLOAD_BYTES };
    for _ in 0..1 << random.u8(..6) {
        bytes[index * BLOCK_BYTES + random.usize(..reach)] =
            [0, 255, random.u8(..)][random.usize(..3)];
    }
    reseal(&mut bytes, index);
    bytes
}

pub fn reseal(bytes: &mut [u8], index: usize) {
    let file_id = u32::from_le_bytes(bytes[12..16].try_into().unwrap());
    seal(&mut bytes.as_chunks_mut().0[index], index as u32, file_id);
}

#[test]
fn flipped_zeroed_and_swapped_blocks_are_noticed() {
    let (sample, mut random) = (Sample::new(), Rng::with_seed(1));
    let right: Vec<_> =
        sample.answers(&Map::from_bytes(&sample.bytes).unwrap()).into_iter().flatten().collect();
    assert_eq!(right.len(), sample.trips.len());
    let count = sample.bytes.len() / BLOCK_BYTES;
    for (index, kind) in (0..count).flat_map(|index| (0..3).map(move |kind| (index, kind))) {
        let mut bytes = sample.bytes.clone();
        let blocks = bytes.as_chunks_mut::<BLOCK_BYTES>().0;
        match kind {
            0 => blocks[index][random.usize(..BLOCK_BYTES)] ^= 1 << random.u8(..8),
            1 => blocks[index].fill(0),
            _ => blocks.swap(index, (index + random.usize(1..count)) % count),
        }
        let Ok(map) = Map::from_bytes(&bytes) else { continue };
        for (answer, right) in sample.answers(&map).iter().zip(&right) {
            assert!(
                matches!(answer, Err(Error::Damaged { .. })) || answer.as_ref().ok() == Some(right)
            );
        }
        let Err(Error::Damaged { block, .. }) = map.verify() else {
            panic!("block {index} passes")
        };
        assert!(kind == 2 || block as usize == index);
    }
}

#[test]
fn a_cut_file_is_refused_at_once() {
    let bytes = Sample::new().bytes;
    for length in [8, 23, 4095, 4096, bytes.len() / 2, bytes.len() - 1] {
        assert!(
            matches!(Map::from_bytes(&bytes[..length]), Err(Error::Truncated { .. })),
            "{length}"
        );
    }
    for other in [&b""[..], b"<html>", &[0; 5000]] {
        assert!(matches!(Map::from_bytes(other), Err(Error::NotAMap)));
    }
}

#[test]
fn a_newer_format_asks_for_an_update() {
    let edited = |at: usize, new: &[u8]| {
        let mut bytes = Sample::new().bytes;
        bytes[at..at + new.len()].copy_from_slice(new);
        reseal(&mut bytes, 0);
        Map::from_vec(bytes).unwrap_err().to_string()
    };
    assert!(edited(8, &[2]).contains("version 2") && edited(8, &[2]).contains("update the app"));
    assert!(edited(48, b"WARP").contains("\"WARP\""));
}

#[test]
fn nonsense_with_right_checksums_never_panics() {
    let (sample, mut random) = (Sample::new(), Rng::with_seed(1));
    let mut refusals = 0;
    for _ in 0..1500 {
        let Ok(map) = Map::from_vec(forge(&sample.bytes, &mut random)) else { continue };
        sample.answers(&map);
        refusals += usize::from(map.verify().is_err());
    }
    assert!(refusals > 500, "{refusals}");
}

#[test]
fn nonsense_never_panics_in_the_other_queries() {
    let (trips, options, mut random) =
        (Sample::new().trips, RouteOptions::default(), Rng::with_seed(1));
    let mut changes = Changes::default();
    changes.avoid(RoadKinds::ALL);
    changes
        .close_areas(&[Polygon { outline: trips[3..].concat()[..3].into(), holes: Vec::new() }])
        .unwrap();
    for (is_compact, has_transit_nodes) in [(false, false), (true, false), (false, true)] {
        let mut build_options = options_for(&["car"]);
        build_options.compact = is_compact;
        build_options.hierarchy.transit_nodes = has_transit_nodes;
        let (bytes, mut refusals) =
            (Network::from_file(&sample_extract(), build_options).unwrap().bytes, 0);
        for &[from, to] in trips.iter().cycle().take(300) {
            let Ok(map) = Map::from_vec(forge(&bytes, &mut random)) else { continue };
            let (Ok(router), workspace) = (map.router("car"), &mut Workspace::new(&map)) else {
                continue;
            };
            let changed = router.with_changes(&changes).unwrap_or(router);
            let errors = [
                changed
                    .route(workspace, from, to, &options)
                    .and_then(|it| it.distance_m(&map))
                    .err(),
                router.cost(workspace, from, to, &options).err(),
                changed.reach(workspace, from, 60.0, &options).err(),
                router.route_with_alternatives(workspace, from, to, 2, &options).err(),
                router
                    .matrix(workspace, &[from], trips.as_flattened(), &options)
                    .and_then(|mut it| it.next().unwrap())
                    .err(),
            ];
            refusals +=
                errors.iter().filter(|it| matches!(it, Some(Error::Damaged { .. }))).count();
        }
        assert!(refusals > 30, "{refusals}");
    }
}

#[test]
fn nonsense_with_criteria_never_panics() {
    let mut options = crate::personal::options("car", 5, None);
    options.personal.core_vectors_per_node = Some(6.0);
    let bytes = Network::from_file(&sample_extract(), options).unwrap().bytes;
    let (sample, mut random) = (Sample { bytes, ..Sample::new() }, Rng::with_seed(1));
    let sound = Map::from_bytes(&sample.bytes).unwrap();
    let mix = Mix::random(&sound, &mut random).with_slack(10_000);
    let mut refusals = 0;
    for &[from, to] in sample.trips.iter().cycle().take(800) {
        let Ok(map) = Map::from_vec(forge(&sample.bytes, &mut random)) else { continue };
        sample.answers(&map);
        if let Ok(router) = map.router("car")
            && map.criteria().eq(sound.criteria())
        {
            let (workspace, options) = (&mut Workspace::new(&map), RouteOptions::default());
            let route = mix.applied_to(router).route(workspace, from, to, &options);
            drop(route.and_then(|it| it.totals(&map)));
        }
        refusals += usize::from(map.verify().is_err());
    }
    assert!(refusals > 300, "{refusals}");
}

#[test]
fn nonsense_with_times_never_panics() {
    let mut random = Rng::with_seed(1);
    let network = busy_grid(6, Jams::Varied, options_for(&["car"]), &mut random);
    let (oracle, options) = (Oracle::new(&network, "car"), RouteOptions::default());
    let mut refusals = 0;
    for _ in 0..2500 {
        let Ok(map) = Map::from_vec(forge(&network.bytes, &mut random)) else { continue };
        let [from, via, to] = [(); 3].map(|()| oracle.random_point(&mut random));
        let time = local(WEEK_MS - random.u64(..3_600_000));
        let timed = |router: Router<'_>| {
            let workspace = &mut Workspace::new(&map);
            let legs =
                router.departing_at(time)?.route_via(workspace, from, &[via], to, &options)?;
            router.arriving_by(time)?.route(workspace, from, to, &options)?.distance_m(&map)?;
            map.directions(&legs)
        };
        drop(map.router("car").and_then(timed));
        refusals += usize::from(map.verify().is_err());
    }
    assert!(refusals > 700, "{refusals}");
}

#[test]
fn a_nonsense_graph_never_panics() {
    let refusals = forge_graphs(&HierarchyOptions::default(), 1000);
    assert!(refusals > 300, "{refusals}");
}

#[test]
fn nonsense_transit_nodes_never_panic() {
    let refusals = forge_graphs(&options(|it| it.transit_nodes = true), 400);
    assert!(refusals > 100, "{refusals}");
}

/// Queries some forgeries of one graph, and says how many of them fail to verify.
fn forge_graphs(options: &HierarchyOptions, rounds: usize) -> usize {
    let mut random = Rng::with_seed(1);
    let arcs: Vec<_> = (0..3000)
        .map(|it| (it / 2, (it / 2 + random.u32(1490..1510)) % 1500, random.u32(..99)))
        .collect();
    let bytes = CheckedGraph::built(graph_of(1500, arcs), options).bytes;
    let mut refusals = 0;
    for _ in 0..rounds {
        let Ok(map) = Map::from_vec(forge(&bytes, &mut random)) else { continue };
        let (Ok(graph), mut workspace) = (map.graph(), Workspace::new(&map)) else { continue };
        for _ in 0..5 {
            let (from, to) = (random.u64(1..=1500), random.u64(1..=1500));
            drop(graph.cost(&mut workspace, from, to));
            if let Ok(path) = graph.path(&mut workspace, from, to) {
                path.nodes().for_each(drop);
            }
        }
        refusals += usize::from(map.verify().is_err());
    }
    refusals
}

#[test]
fn verifying_can_be_cancelled_in_every_pass() {
    let sample = Sample::new();
    let map = Map::from_bytes(&sample.bytes).unwrap();
    let verify_for = |patience: usize| {
        let asked = Cell::new(0);
        (map.verify_until(|| asked.replace(asked.get() + 1) == patience), asked.get())
    };
    let (result, chances) = verify_for(usize::MAX);
    result.unwrap();
    assert!(chances > sample.bytes.len() / BLOCK_BYTES, "the checks of structure never ask");
    for patience in 0..chances {
        let (result, asked) = verify_for(patience);
        assert!(matches!(result, Err(Error::Cancelled)) && asked == patience + 1);
    }
}
