//! Matrices, against single routes.

use fastrand::Rng;
use wayfold::{Coordinate, Error, Map, RoadKinds, RouteOptions, Router, Workspace};

use crate::random_roads::{CAR, for_each_network};
use crate::support::network::{Network, options_for};
use crate::support::oracle::Oracle;
use crate::support::random::Recipe;
use crate::support::sample_extract;

/// Says in how many cells an end had to move off its nearest road.
pub fn check_matrix(
    map: &Map<'_>,
    router: &Router<'_>,
    [starts, ends]: [&[Coordinate]; 2],
    options: &RouteOptions,
) -> usize {
    let mut workspace = Workspace::new(map);
    let rows = router
        .matrix(&mut workspace, starts, ends, options)
        .unwrap()
        .collect::<Result<Vec<_>, _>>()
        .unwrap();
    assert!(rows.len() == starts.len() && rows.iter().all(|row| row.len() == ends.len()));
    let mut moved = 0;
    for (&from, row) in starts.iter().zip(rows) {
        let nearest = router.snap(from, options).unwrap();
        for (&to, cell) in ends.iter().zip(row) {
            let route = router
                .route(&mut workspace, from, to, options)
                .inspect_err(|it| assert!(it.is_no_route()))
                .ok();
            assert_eq!(
                cell.map(|it| (it.cost, it.duration_s)),
                route.map(|it| (it.cost(), it.duration_s())),
                "{from} to {to}"
            );
            moved += usize::from(route.is_some_and(|it| Some(it.start()) != nearest.as_ref()));
        }
    }
    moved
}

#[test]
fn every_cell_of_a_random_network_equals_its_route() {
    let recipe = Recipe { has_destination_streets: true, ..CAR };
    let moved = for_each_network(recipe, 150, |oracle, _, random| {
        // There are more points than segments, and one lies far from all.
        let mut points: Vec<_> = (0..20).map(|_| oracle.random_point(random)).collect();
        points.push(Coordinate::new(0.0, 0.0).unwrap());
        let mut options = RouteOptions::default();
        options.snap_radius_m = [30.0, 150.0, 1000.0][random.usize(..3)];
        options.heading_deg = (random.u8(..4) == 0).then(|| random.f64() * 360.0);
        let starts = &points[[0, 19][random.usize(..2)]..];
        check_matrix(oracle.map, &oracle.router(), [starts, &points], &options)
    });
    assert!(moved > 1000, "{moved}");
}

#[test]
fn every_shape_of_matrix_equals_its_routes_on_a_real_extract() {
    let network = Network::from_file(&sample_extract(), options_for(&["car", "foot"])).unwrap();
    for profile in ["car", "foot"] {
        let (oracle, mut random) = (Oracle::new(&network, profile), Rng::with_seed(1));
        let shapes = [(40, 40), (1, 300), (8, 100), (100, 1), (0, 3), (3, 0)];
        let moved = shapes.map(|(rows, columns)| {
            let [starts, ends] = [rows, columns].map(|count| {
                (0..count).map(|_| oracle.random_point(&mut random)).collect::<Vec<_>>()
            });
            check_matrix(&network.map, &oracle.router(), [&starts, &ends], &RouteOptions::default())
        });
        assert!(moved.iter().sum::<usize>() > 0, "{profile}");
    }
}

#[test]
fn changes_and_compact_files_have_matrices_too() {
    for is_compact in [false, true] {
        let recipe = Recipe { is_compact, has_kinds_to_avoid: true, ..CAR };
        let moved = for_each_network(recipe, 20, |mut oracle, _, random| {
            oracle.hindrances.avoid(if is_compact { RoadKinds::NONE } else { RoadKinds::ALL });
            let points: Vec<_> = (0..8).map(|_| oracle.random_point(random)).collect();
            check_matrix(oracle.map, &oracle.router(), [&points; 2], &RouteOptions::default())
        });
        assert!(moved > 0);
    }
}

#[test]
fn too_many_points_are_refused() {
    let network = Network::from_file(&sample_extract(), options_for(&["car"])).unwrap();
    let (router, mut workspace) =
        (network.map.router("car").unwrap(), Workspace::new(&network.map));
    let points = vec![Coordinate::default(); Router::MAX_MATRIX_POINTS + 1];
    let error = router
        .matrix(&mut workspace, &points[..1], &points, &RouteOptions::default())
        .err()
        .unwrap();
    assert!(
        matches!(error, Error::OutOfRange { .. }) && error.to_string().ends_with("at most 20000")
    );
}
