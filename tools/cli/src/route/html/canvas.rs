//! The plane that the page draws on: Mercator's, with the trip's start as its origin.

use std::f64::consts::FRAC_PI_4;

use wayfold::{Bounds, Coordinate, Error, Point};

/// As fine as the map's own grid.
pub const UNITS_PER_METRE: f64 = 2.0;
const UNITS_PER_DEGREE: f64 = 111_195.0 * UNITS_PER_METRE;
/// The projection has no room for the poles.
const MAX_LAT: f64 = 89.9;
const LEAST_MARGIN_M: f64 = 100.0;

/// Units east and south.
pub type Spot = [i64; 2];

pub struct Canvas {
    origin: Coordinate,
    /// The corners of the trip's line.
    least: Spot,
    most: Spot,
}

impl Canvas {
    pub fn around<'a>(origin: Coordinate, points: impl Iterator<Item = &'a Point>) -> Self {
        let mut canvas = Self { origin, least: [0; 2], most: [0; 2] };
        for point in points {
            let spot = canvas.spot(point.position);
            canvas.least = [0, 1].map(|axis| canvas.least[axis].min(spot[axis]));
            canvas.most = [0, 1].map(|axis| canvas.most[axis].max(spot[axis]));
        }
        canvas
    }

    pub fn spot(&self, position: Coordinate) -> Spot {
        let east_deg = wrapped(position.lon() - self.origin.lon());
        let south_deg = stretched(self.origin.lat()) - stretched(position.lat());
        [east_deg, south_deg].map(|degrees| (degrees * self.scale()).round() as i64)
    }

    /// The longer side of the box round the trip.
    pub fn extent_m(&self) -> f64 {
        (self.most[0] - self.least[0]).max(self.most[1] - self.least[1]) as f64 / UNITS_PER_METRE
    }

    /// The first view, as SVG states it.
    pub fn view_box(&self) -> String {
        let [[left, top], [right, bottom]] =
            self.corners(LEAST_MARGIN_M.max(0.08 * self.extent_m()));
        format!("{left} {top} {} {}", right - left, bottom - top)
    }

    /// The box round the trip, with a margin.
    pub fn bounds(&self, margin_m: f64) -> Result<Bounds, Error> {
        let [[left, top], [right, bottom]] = self.corners(margin_m);
        let position = |east: i64, south: i64| {
            let north = (stretched(self.origin.lat()) - south as f64 / self.scale()).to_radians();
            let east_deg = (east as f64 / self.scale()).clamp(-179.0, 179.0);
            Coordinate::new(north.sinh().atan().to_degrees(), wrapped(self.origin.lon() + east_deg))
        };
        Ok(Bounds { south_west: position(left, bottom)?, north_east: position(right, top)? })
    }

    /// A line as SVG's path data.
    pub fn path(&self, line: impl Iterator<Item = Coordinate>) -> String {
        let mut last = None;
        let command = |position| {
            let [x, y] = self.spot(position);
            match last.replace([x, y]) {
                None => format!("M{x} {y}"),
                Some([last_x, last_y]) => format!("l{} {}", x - last_x, y - last_y),
            }
        };
        line.map(command).collect()
    }

    fn corners(&self, margin_m: f64) -> [Spot; 2] {
        let margin = (margin_m * UNITS_PER_METRE) as i64;
        [self.least.map(|it| it - margin), self.most.map(|it| it + margin)]
    }

    /// Units to a degree of longitude.
    fn scale(&self) -> f64 {
        UNITS_PER_DEGREE * self.origin.lat().clamp(-MAX_LAT, MAX_LAT).to_radians().cos()
    }
}

/// A latitude as Mercator draws it, in degrees of longitude.
fn stretched(lat: f64) -> f64 {
    (FRAC_PI_4 + lat.clamp(-MAX_LAT, MAX_LAT).to_radians() / 2.0).tan().ln().to_degrees()
}

fn wrapped(lon: f64) -> f64 {
    (lon + 180.0).rem_euclid(360.0) - 180.0
}
