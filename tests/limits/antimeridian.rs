//! Random networks are moved onto the antimeridian, and must answer as they did before.

use std::collections::HashSet;

use fastrand::Rng;
use geo::Intersects;
use wayfold::{Changes, Coordinate, Error, Polygon, RouteOptions, Workspace};
use wayfold_build::roads::Segment;
use wayfold_profile::DrivingSide;

use crate::directions::checked_directions;
use crate::queries::valid_area;
use crate::random_roads::CAR;
use crate::support::drawing::Drawing;
use crate::support::hindrances::plane_point;
use crate::support::network::{Network, options_for};
use crate::support::random::RandomNetwork;

/// Takes the middle of a random network to longitude 180, by whole steps of the grid.
const EAST_DEG: f64 = 168.997;

fn moved(lon: f64, east_deg: f64) -> f64 {
    (lon + east_deg + 180.0) % 360.0 - 180.0
}

/// A network and some points in it, moved east.
struct Scene {
    network: Network,
    points: Vec<Coordinate>,
}

impl Scene {
    fn new(seed: u64, east_deg: f64) -> Self {
        let mut random = Rng::with_seed(seed);
        let xml = RandomNetwork::new(CAR, &mut random).xml;
        let move_node = |line: &str| match line.split_once("lon='") {
            Some((before, rest)) => {
                let (lon, after) = rest.split_once('\'').unwrap();
                format!("{before}lon='{:.7}'{after}", moved(lon.parse().unwrap(), east_deg))
            }
            None => line.into(),
        };
        let mut options = options_for(&["car"]);
        options.driving_side = Some(DrivingSide::Right);
        let xml: String = xml.lines().map(move_node).collect();
        let point = |_| {
            let (lat, lon) = (48.0 + random.f64() * 0.004, 11.0 + random.f64() * 0.006);
            Coordinate::new(lat, moved(lon, east_deg)).unwrap()
        };
        Self {
            points: (0..9).map(point).collect(),
            network: Network::from_xml(&xml, options).unwrap(),
        }
    }

    /// Two roads on one line, or a loop's two directions. Ids settle those, and depend on the place.
    fn has_ties(&self) -> bool {
        let (roads, mut straight) = (&self.network.roads, HashSet::new());
        roads.segments.iter().enumerate().any(|(index, &Segment { ends: [a, b], .. })| {
            a == b || roads.shapes[index].is_empty() && !straight.insert([a.min(b), a.max(b)])
        })
    }

    /// The first three points are the corners of a closed area.
    fn closure(&self) -> Changes {
        let mut changes = Changes::default();
        let triangle = Polygon { outline: self.points[..3].into(), holes: Vec::new() };
        changes.close_areas(&[triangle]).unwrap();
        changes
    }

    /// What each kind of query says of each trip.
    fn answers(&self, changes: &Changes) -> Vec<String> {
        let (map, points, options) =
            (&self.network.map, &self.points[3..], RouteOptions::default());
        let router = map.router("car").unwrap().with_changes(changes).unwrap();
        let mut workspace = Workspace::new(map);
        let matrix = router.matrix(&mut workspace, points, points, &options).unwrap();
        let mut answers: Vec<_> = matrix.map(|row| format!("{row:?}")).collect();
        for stops in points.windows(2).chain(points.windows(3)) {
            let [from, via @ .., to] = stops else { unreachable!() };
            let steps = router.route_via(&mut workspace, *from, via, *to, &options).map(|legs| {
                let steps = checked_directions(map, &legs).into_iter().flat_map(|leg| leg.steps);
                steps.map(|it| (it.instruction(), it.distance_m, it.duration_s)).collect::<Vec<_>>()
            });
            answers.push(format!("{steps:?}"));
        }
        answers
    }
}

#[test]
fn routes_steps_matrices_and_closed_areas_do_not_notice_it() {
    let mut changed = 0;
    for seed in 0..120 {
        let scenes = [0.0, EAST_DEG].map(|east_deg| Scene::new(seed, east_deg));
        if scenes[0].has_ties() {
            continue;
        }
        let open = scenes.each_ref().map(|it| it.answers(&Changes::default()));
        let closed = scenes.each_ref().map(|it| it.answers(&it.closure()));
        for [here, there] in [&open, &closed] {
            here.iter().zip(there).for_each(|(a, b)| assert_eq!(a, b, "seed {seed}"));
        }
        changed += open[0].iter().zip(&closed[0]).filter(|(a, b)| a != b).count();
    }
    assert!(changed > 100, "{changed}");
}

#[test]
fn an_area_in_reach_has_both_sides_of_it() {
    let mut across = 0;
    for seed in 0..40 {
        let Scene { network: Network { map, .. }, points } = Scene::new(seed, EAST_DEG);
        let (router, options) = (map.router("car").unwrap(), RouteOptions::default());
        let mut workspace = Workspace::new(&map);
        let reach = router.reach(&mut workspace, points[0], 90.0, &options).unwrap();
        let area = valid_area(&reach);
        for &point in &points {
            let Ok(route) = router.route(&mut workspace, points[0], point, &options) else {
                continue;
            };
            if *route.start() == reach.start && route.duration_s() <= 90.0 {
                let end = route.destination().position;
                assert!(area.intersects(&plane_point(end)), "seed {seed}: {end}");
                across += usize::from(end.lon() * reach.start.position.lon() < 0.0);
            }
        }
    }
    assert!(across > 20, "{across}");
}

#[test]
fn a_box_of_the_world_closes_all_but_its_hole() {
    let drawn = Drawing::new("a 1 2       3 b", "ab").at(-16.8, 179.5).build();
    let ring = |[south, west, north, east]: [f64; 4]| {
        let corners = [(south, west), (south, east), (north, east), (north, west)];
        corners.map(|(lat, lon)| Coordinate::new(lat, lon).unwrap()).to_vec()
    };
    let (outline, hole) = (ring([-90.0, -180.0, 90.0, 180.0]), ring([-17.0, 179.0, -16.0, 179.9]));
    let route = |holes| {
        let mut changes = Changes::default();
        changes.close_areas(&[Polygon { outline: outline.clone(), holes }]).unwrap();
        drawn.changed("13", &changes, None)
    };
    assert!(matches!(route(vec![]), Err(Error::InClosedArea { .. })));
    assert_eq!(route(vec![hole]).unwrap()[0].cost(), drawn.route("13").cost());
}
