//! A generated wheel of roads round each pole.

use geo::Intersects;
use wayfold::{Changes, Coordinate, Error, Polygon, Route, RouteOptions, Units, Workspace};

use crate::directions::checked_directions;
use crate::queries::valid_area;
use crate::support::hindrances::plane_point;
use crate::support::network::{Network, options_for};
use crate::support::oracle::Oracle;

/// The rim lies 1,112 m from the pole.
const RIM_LAT: f64 = 89.99;

/// A rim with a node every five degrees, and spokes at longitudes 0 and 90 from a node on the pole.
struct Wheel {
    network: Network,
    /// 1 in the north, and -1 in the south.
    sign: f64,
}

impl Wheel {
    fn both() -> [Self; 2] {
        [1.0, -1.0].map(|sign| {
            let node =
                |id, lat: f64, lon| format!("<node id='{id}' lat='{}' lon='{lon}'/>", sign * lat);
            let way = |id, nodes: &[i32]| {
                let nodes: String = nodes.iter().map(|id| format!("<nd ref='{id}'/>")).collect();
                format!("<way id='{id}'>{nodes}<tag k='highway' v='track'/></way>")
            };
            let rim: Vec<_> = (1..=72).chain([1]).collect();
            let mut xml: String = (1..=72).map(|id| node(id, RIM_LAT, 5 * id - 180)).collect();
            xml += &(node(99, 90.0, 0) + &way(1, &rim) + &way(2, &[99, 36]) + &way(3, &[99, 54]));
            Self { network: Network::from_xml(&xml, options_for(&["car"])).unwrap(), sign }
        })
    }

    fn at(&self, lat: f64, lon: f64) -> Coordinate {
        Coordinate::new(self.sign * lat, lon).unwrap()
    }

    fn rim(&self) -> Vec<Coordinate> {
        (-180..=180).step_by(12).map(|lon| self.at(RIM_LAT, lon.into())).collect()
    }

    fn route(&self, [from, to]: [Coordinate; 2], closed: &[Polygon]) -> Result<Route, Error> {
        let (map, mut changes) = (&self.network.map, Changes::default());
        changes.close_areas(closed)?;
        let router = map.router("car")?.with_changes(&changes)?;
        router.route(&mut Workspace::new(map), from, to, &RouteOptions::default()).cloned()
    }
}

#[test]
fn a_point_on_a_road_stays_where_it_is() {
    for wheel in Wheel::both() {
        let (router, mut options) =
            (wheel.network.map.router("car").unwrap(), RouteOptions::default());
        options.snap_radius_m = 1.0;
        let on_spokes = [(90.0, 0.0), (90.0, -123.0), (89.995, 0.0), (89.991, 81.0)];
        for point in on_spokes.map(|(lat, lon)| wheel.at(lat, lon)).into_iter().chain(wheel.rim()) {
            assert!(router.snap(point, &options).unwrap().is_some(), "{point}");
        }
    }
}

#[test]
fn routes_go_round_the_pole_and_end_on_it() {
    for wheel in Wheel::both() {
        let (map, pole) = (&wheel.network.map, wheel.at(90.0, 77.0));
        let [start, end] = [100.0, -100.0].map(|lon| wheel.at(RIM_LAT, lon));
        let west = (-180..-60).step_by(7).map(|lon| wheel.at(RIM_LAT, lon.into()));
        let west: Vec<_> = west.collect();
        assert_eq!(
            Oracle::new(&wheel.network, "car").check(wheel.at(RIM_LAT, 170.0), &west),
            west.len()
        );

        for (ends, expected_m) in [([start, end], 3105.0), ([wheel.at(RIM_LAT, 0.0), pole], 1112.0)]
        {
            let legs = [wheel.route(ends, &[]).unwrap()];
            assert!((checked_directions(map, &legs)[0].distance_m - expected_m).abs() < 1.0);
            let json = map.osrm_json(&[&legs], Units::Metric).unwrap();
            assert_eq!(serde_json::from_str::<serde_json::Value>(&json).unwrap()["code"], "Ok");
        }
    }
}

#[test]
fn a_ring_round_the_pole_closes_it() {
    for wheel in Wheel::both() {
        let outline = [-120.0, 0.0, 120.0].map(|lon| wheel.at(89.999, lon)).to_vec();
        let cap = [Polygon { outline, holes: Vec::new() }];
        let [near, across, pole] =
            [(89.998, 0.0), (89.998, 18.0), (90.0, 0.0)].map(|(lat, lon)| wheel.at(lat, lon));
        assert!(matches!(wheel.route([near, pole], &cap), Err(Error::InClosedArea { .. })));
        let [open, closed] = [&[][..], &cap].map(|it| wheel.route([near, across], it).unwrap());
        assert!(closed.cost().0 > 5 * open.cost().0);
    }
}

#[test]
fn an_area_in_reach_has_the_pole_and_the_whole_rim() {
    for wheel in Wheel::both() {
        let (map, options) = (&wheel.network.map, RouteOptions::default());
        let reach = |from, duration_s| {
            let router = map.router("car").unwrap();
            router.reach(&mut Workspace::new(map), from, duration_s, &options).unwrap()
        };
        let pole = wheel.at(90.0, 0.0);
        for from in [pole, wheel.at(RIM_LAT, 180.0), wheel.at(RIM_LAT, -77.0)] {
            for duration_s in [0.0, 60.0, 600.0] {
                let area = valid_area(&reach(from, duration_s));
                let is_inside = |point: &Coordinate| area.intersects(&plane_point(*point));
                for to in wheel.rim() {
                    let takes_s = wheel.route([from, to], &[]).unwrap().duration_s();
                    let is_far = takes_s > duration_s + 200.0;
                    assert!(takes_s > duration_s || is_inside(&to), "{from} to {to}");
                    assert!(!is_far || !is_inside(&to), "{from} to {to} in {duration_s} s");
                }
            }
            // Closing it shows that the library reads its own polygons as it drew them.
            let all = reach(from, 3600.0);
            assert!(valid_area(&all).intersects(&plane_point(pole)));
            for to in wheel.rim().into_iter().filter(|it| it.lon().abs() < 180.0) {
                let route = wheel.route([to; 2], &all.polygons);
                assert!(matches!(route, Err(Error::InClosedArea { .. })), "{from} to {to}");
            }
        }
    }
}
