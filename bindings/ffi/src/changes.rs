//! What a query changes about the roads.

use wayfold::{Along, Changes, RoadKinds, SegmentId};

use crate::error::{Result, WayfoldError, guarded};
use crate::geo::Polygon;

/// A kind of road that a query can avoid.
#[derive(Clone, Copy, uniffi::Enum)]
pub enum RoadKind {
    /// Roads with a toll.
    Toll,
    /// Ferries and shuttle trains.
    Ferry,
    /// Motorways and their ramps.
    Motorway,
    /// Roads without a hard surface.
    Unpaved,
}

/// A stretch of one road between two junctions, in one direction or both. A `Snap` and a route's
/// segments name these. It means something only in the map that named it.
#[derive(Clone, Copy, uniffi::Record)]
pub struct RoadSegment {
    /// Its number in the map.
    pub id: i64,
    /// Which of its directions is meant.
    pub direction: SegmentDirection,
}

/// One direction of travel on a segment, or both.
#[derive(Clone, Copy, uniffi::Enum)]
pub enum SegmentDirection {
    /// In the direction of its OpenStreetMap way.
    Forward,
    /// Against it.
    Backward,
    /// Both.
    Both,
}

/// A segment that takes longer than usual, as in live traffic.
#[derive(uniffi::Record)]
pub struct Slowdown {
    /// The segment.
    pub segment: RoadSegment,
    /// How many times as long it takes, from 1 to 1000.
    pub factor: f64,
}

/// Roads to avoid, and roads that are closed or slow. Make it once, and pass it to any number of
/// queries, on any thread.
#[derive(uniffi::Object)]
pub struct RoadChanges(pub(crate) Changes);

#[uniffi::export]
impl RoadChanges {
    /// Each second on a road of a kind to avoid costs five minutes more. All that lies in a closed
    /// area, or touches it, is closed. Areas may have a million corners in all.
    #[uniffi::constructor(default(avoid = [], closed_areas = [], closed_segments = [], slowdowns = []))]
    pub fn new(
        avoid: Vec<RoadKind>,
        closed_areas: Vec<Polygon>,
        closed_segments: Vec<RoadSegment>,
        slowdowns: Vec<Slowdown>,
    ) -> Result<Self> {
        guarded(|| {
            let mut changes = Changes::default();
            avoid.into_iter().for_each(|kind| changes.avoid(kind.into()));
            let areas = closed_areas.iter().map(Polygon::checked);
            changes.close_areas(&areas.collect::<Result<Vec<_>, _>>()?)?;
            for Slowdown { segment, factor } in slowdowns {
                changes.slow(segment.checked_id()?, segment.direction.into(), factor)?;
            }
            for segment in closed_segments {
                changes.close(segment.checked_id()?, segment.direction.into());
            }
            Ok(Self(changes))
        })
    }
}

impl RoadKind {
    pub fn all_in(kinds: RoadKinds) -> Vec<Self> {
        let all = [Self::Toll, Self::Ferry, Self::Motorway, Self::Unpaved];
        all.into_iter().filter(|&kind| kinds.contains(kind.into())).collect()
    }
}

impl From<RoadKind> for RoadKinds {
    fn from(kind: RoadKind) -> Self {
        match kind {
            RoadKind::Toll => Self::TOLL,
            RoadKind::Ferry => Self::FERRY,
            RoadKind::Motorway => Self::MOTORWAY,
            RoadKind::Unpaved => Self::UNPAVED,
        }
    }
}

impl RoadSegment {
    pub fn new(id: SegmentId, along: Along) -> Self {
        let direction = match along {
            Along::Forward => SegmentDirection::Forward,
            Along::Backward => SegmentDirection::Backward,
            Along::Both => SegmentDirection::Both,
        };
        Self { id: u32::from(id).into(), direction }
    }

    fn checked_id(self) -> Result<SegmentId> {
        u32::try_from(self.id).map(SegmentId::from).map_err(|_| WayfoldError::OutOfRange {
            name: "a segment's id".into(),
            value: self.id as f64,
            expected: "one that the map gave".into(),
        })
    }
}

impl From<SegmentDirection> for Along {
    fn from(direction: SegmentDirection) -> Self {
        match direction {
            SegmentDirection::Forward => Self::Forward,
            SegmentDirection::Backward => Self::Backward,
            SegmentDirection::Both => Self::Both,
        }
    }
}
