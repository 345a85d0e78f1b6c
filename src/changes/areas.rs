//! Closed areas. As in GeoJSON, an edge is straight in latitude and longitude.

use alloc::vec::Vec;

use super::Changes;
use super::edges::{Corner, Edge, Edges, Extent};
use crate::error::Read;
use crate::format::grid::{GridPoint, HALF_TURN, METRES_PER_STEP, STEPS_PER_DEGREE, wrap_lon};
use crate::roads::{Roads, Segment};
use crate::{Coordinate, Error, Polygon};

/// Up to 75 degrees from the equator, a step east is more than a quarter of a step north.
const MAX_TEMPERATE_LAT: u32 = 75 * STEPS_PER_DEGREE as u32;

#[derive(Clone, Debug, Default)]
pub(super) struct Areas {
    /// The rings of each polygon, the outer one first.
    polygons: Vec<Vec<Vec<Corner>>>,
    border: Edges,
}

impl Areas {
    pub fn is_empty(&self) -> bool {
        self.polygons.is_empty()
    }

    pub fn add(&mut self, polygons: &[Polygon]) -> Result<(), Error> {
        let counts = polygons.iter().flat_map(Polygon::rings).map(<[_]>::len);
        if let Some(count) = counts.clone().find(|&count| count < 3) {
            let (name, value) = ("the number of a ring's corners", count as f64);
            return Err(Error::OutOfRange { name, value, expected: "at least 3" });
        }
        let count = self.border.count() + counts.sum::<usize>();
        if count > Changes::MAX_CORNERS {
            let (name, value) = ("the number of the areas' corners", count as f64);
            return Err(Error::OutOfRange { name, value, expected: "at most 1000000" });
        }
        let on_grid = |corner: &Coordinate| {
            [corner.lon(), corner.lat()]
                .map(|it| libm::round(it * f64::from(STEPS_PER_DEGREE)) as i32)
        };
        let rings = |it: &Polygon| it.rings().map(|it| it.iter().map(on_grid).collect()).collect();
        let first = self.polygons.len();
        self.polygons.extend(polygons.iter().map(rings));
        self.border.add(self.polygons[first..].iter().flatten().flat_map(|ring| edges(ring)));
        Ok(())
    }

    pub fn contain(&self, point: GridPoint) -> bool {
        let point = [point.lon, point.lat];
        self.polygons.iter().any(|rings| {
            surrounds(&rings[0], point) && !rings[1..].iter().any(|hole| surrounds(hole, point))
        })
    }

    /// A quick test that needs no shape: no point of a segment is further from its start than its
    /// length. False says nothing.
    #[inline]
    pub fn is_far_from(&self, roads: &Roads<'_>, segment: &Segment<'_>) -> Read<bool> {
        let GridPoint { lat, lon, .. } = roads.junction(segment.from)?.point();
        let north = (f64::from(segment.length_dm) / 10.0 / METRES_PER_STEP) as u32 + 1;
        let east = 4 * north;
        if lat.unsigned_abs() + north > MAX_TEMPERATE_LAT
            || lon.unsigned_abs().saturating_add(east) >= HALF_TURN as u32
        {
            return Ok(false);
        }
        let (north, east) = (north as i32, east as i32);
        let around = Extent { low: [lon - east, lat - north], high: [lon + east, lat + north] };
        Ok(!self.border.near(around).any(|edge| edge.extent().meets(around)))
    }

    pub fn border_meets(&self, line: impl Iterator<Item = GridPoint> + Clone) -> bool {
        let meets = |piece: Edge| self.border.near(piece.extent()).any(|edge| edge.meets(piece));
        line.clone().zip(line.skip(1)).any(|(from, to)| {
            let east = wrap_lon(to.lon.wrapping_sub(from.lon));
            let piece = |lon: i32| Edge([lon, from.lat], [lon.wrapping_add(east), to.lat]);
            // A piece across the antimeridian lies at both ends of the plane.
            let shifted_lon = to.lon.wrapping_sub(east);
            meets(piece(from.lon)) || shifted_lon != from.lon && meets(piece(shifted_lon))
        })
    }
}

fn edges(ring: &[Corner]) -> impl Iterator<Item = Edge> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| Edge(from, to))
}

/// Whether a ray to the east crosses the ring an odd number of times.
fn surrounds(ring: &[Corner], point: Corner) -> bool {
    let crosses = |edge: &Edge| match [edge.0, edge.1].map(|end| end[1] > point[1]) {
        [false, true] => edge.side_of(point) > 0,
        [true, false] => edge.side_of(point) < 0,
        _ => false,
    };
    edges(ring).filter(crosses).count() % 2 == 1
}
