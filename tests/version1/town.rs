//! A generated town, just large enough that its tiles and its hierarchies take several blocks.

use std::fmt::Write;
use std::sync::Arc;

use fastrand::Rng;
use wayfold::Coordinate;
use wayfold_elevation::Terrain;

use crate::support::drawing::tags_xml;

const SIDE: usize = 12;

/// The tags that a street may have beside its name. Most have none of these.
const STREETS: [&str; 16] = [
    "highway=primary, ref=B 2, maxspeed=60",
    "highway=secondary, maxspeed=30 mph, destination:forward=Süd",
    "highway=motorway_link, toll=yes, destination=Nord",
    "highway=tertiary, bridge=yes",
    "highway=tertiary, tunnel=yes",
    "highway=tertiary, junction=roundabout",
    "highway=cycleway",
    "highway=steps",
    "highway=, route=ferry, duration=00:02, motorcar=yes",
    "oneway=yes",
    "oneway=-1",
    "surface=gravel",
    "access=destination",
    "access:conditional=no @ (Mo-Fr 08:00-08:05)",
    "access:conditional=destination @ (22:00-06:00)",
    "maxspeed:conditional=10 @ (Mo 07:00-09:00)",
];

/// Places are counted in blocks from the south-west corner.
pub fn place(north: f64, east: f64) -> Coordinate {
    Coordinate::new(47.5 + north * 0.001, 11.5 + east * 0.0015).unwrap()
}

/// The content of an OSM file: a grid with bends and restrictions, and one street off on its own.
pub fn xml() -> String {
    let (mut xml, mut random) = (String::new(), Rng::with_seed(1));
    let mut node = |id: usize, [north, east]: [f64; 2], random: &mut Rng| {
        let at = place(north + 0.3 * random.f64(), east + 0.3 * random.f64());
        let tags = ["barrier=bollard", "highway=traffic_signals"].get(random.usize(..40));
        let (lat, lon, tags) = (at.lat(), at.lon(), tags_xml(tags.unwrap_or(&"")));
        writeln!(xml, "<node id='{id}' lat='{lat:.7}' lon='{lon:.7}'>{tags}</node>").unwrap();
    };
    let corner = |index: usize| [index / SIDE, index % SIDE].map(|it| it as f64);
    let mut ways = String::new();
    let mut way = |id: usize, nodes: &[usize], tags: &str| {
        let nodes: String = nodes.iter().map(|id| format!("<nd ref='{id}'/>")).collect();
        let tags = tags_xml(&format!("highway=residential, name=Gasse {}, {tags}", id % 23));
        writeln!(ways, "<way id='{id}'>{nodes}{tags}</way>").unwrap();
    };
    for index in 0..SIDE * SIDE {
        node(index + 1, corner(index), &mut random);
        for (id, other) in streets_from(index) {
            let middle = [0, 1].map(|axis| corner(index)[axis].midpoint(corner(other)[axis]));
            node(1000 + id, middle, &mut random);
            let tags = STREETS.get(random.usize(..3 * STREETS.len())).unwrap_or(&"");
            way(id, &[index + 1, 1000 + id, other + 1], tags);
        }
    }
    node(901, [-1.0, 0.0], &mut random);
    node(902, [-1.0, 2.0], &mut random);
    way(900, &[901, 902], "");
    xml + &ways + &restrictions()
}

/// The id and the far end of the streets that lead east and north from a corner.
fn streets_from(index: usize) -> impl Iterator<Item = (usize, usize)> {
    let east = (index % SIDE + 1 < SIDE).then_some((2 * index + 1, index + 1));
    east.into_iter().chain((index / SIDE + 1 < SIDE).then_some((2 * index + 2, index + SIDE)))
}

/// Here and there, one who drives east may not turn north at the next corner, or at the one after.
fn restrictions() -> String {
    let member = |kind, id, role| format!("<member type='{kind}' ref='{id}' role='{role}'/>");
    let relation = |index: usize| {
        let (via, turn_at) = match index % 2 {
            0 => (member("node", index + 2, "via"), index + 1),
            _ => (member("way", 2 * index + 3, "via"), index + 2),
        };
        let [from, to] =
            [member("way", 2 * index + 1, "from"), member("way", 2 * turn_at + 2, "to")];
        let tags = tags_xml(match index % 3 {
            0 => "type=restriction, restriction:conditional=no_left_turn @ (07:00-09:00)",
            _ => "type=restriction, restriction=no_left_turn",
        });
        format!("<relation id='{}'>{from}{via}{to}{tags}</relation>\n", index + 1)
    };
    (0..SIDE * (SIDE - 1))
        .step_by(7)
        .filter(|index| index % SIDE + 2 < SIDE)
        .map(relation)
        .collect()
}

/// Rows of a traffic file: a morning jam on some streets.
pub fn traffic() -> String {
    let jam = |way: usize| {
        let points = [("07:00", 30), ("08:00", 4 + way % 11), ("09:00", 30)];
        points.map(|(time, speed_kmh)| format!("{way},both,Mo-Fr,{time},{speed_kmh}\n")).concat()
    };
    (1..2 * SIDE * SIDE).step_by(9).map(jam).collect()
}

/// Hills, on a tile in `folder`.
pub fn terrain(folder: &std::path::Path) -> Arc<Terrain> {
    let height_m = |at: i32| 500 + 3 * (at % 1201 % 14 - 7).abs() + 4 * (at / 1201 % 10 - 5).abs();
    let tile: Vec<_> =
        (0..1201 * 1201).flat_map(|at| (height_m(at) as i16).to_be_bytes()).collect();
    std::fs::write(folder.join("N47E011.hgt"), tile).unwrap();
    Arc::new(Terrain::open(folder).unwrap())
}
