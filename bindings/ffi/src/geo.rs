//! Places.

/// A position on the Earth, in WGS 84.
#[derive(Clone, Copy, uniffi::Record)]
pub struct Coordinate {
    /// Degrees north, from -90 to 90.
    pub latitude: f64,
    /// Degrees east, from -180 to 180.
    pub longitude: f64,
}

/// A box of latitudes and longitudes.
#[derive(Clone, Copy, uniffi::Record)]
pub struct Bounds {
    /// One corner. Across the antimeridian, its longitude is the greater one.
    pub south_west: Coordinate,
    /// The opposite corner.
    pub north_east: Coordinate,
}

/// An area. Its edges are straight in latitude and longitude, and run the short way round.
#[derive(uniffi::Record)]
pub struct Polygon {
    /// The ring round it, of at least three corners.
    pub outline: Vec<Coordinate>,
    /// The rings round what lies inside the outline and is no part of it.
    #[uniffi(default = [])]
    pub holes: Vec<Vec<Coordinate>>,
}

pub fn checked(points: &[Coordinate]) -> Result<Vec<wayfold::Coordinate>, wayfold::Error> {
    points.iter().map(|point| point.checked()).collect()
}

impl Coordinate {
    pub fn checked(self) -> Result<wayfold::Coordinate, wayfold::Error> {
        wayfold::Coordinate::new(self.latitude, self.longitude)
    }
}

impl From<wayfold::Coordinate> for Coordinate {
    fn from(position: wayfold::Coordinate) -> Self {
        Self { latitude: position.lat(), longitude: position.lon() }
    }
}

impl From<wayfold::Bounds> for Bounds {
    fn from(bounds: wayfold::Bounds) -> Self {
        Self { south_west: bounds.south_west.into(), north_east: bounds.north_east.into() }
    }
}

impl Polygon {
    pub fn checked(&self) -> Result<wayfold::Polygon, wayfold::Error> {
        let holes = self.holes.iter().map(|hole| checked(hole)).collect::<Result<_, _>>()?;
        Ok(wayfold::Polygon { outline: checked(&self.outline)?, holes })
    }
}

impl From<&wayfold::Polygon> for Polygon {
    fn from(polygon: &wayfold::Polygon) -> Self {
        let ring = |ring: &Vec<_>| ring.iter().copied().map(Coordinate::from).collect();
        Self { outline: ring(&polygon.outline), holes: polygon.holes.iter().map(ring).collect() }
    }
}
