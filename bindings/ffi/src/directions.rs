//! Turn-by-turn directions, as records and as OSRM's JSON.

use wayfold::TurnDirection;

use crate::clock::WallClock;
use crate::error::{Result, guarded};
use crate::geo::Coordinate;
use crate::geometry::PackedLine;
use crate::map::WayfoldMap;
use crate::route::Route;

/// The directions from one stop of a route to the next.
#[derive(uniffi::Record)]
pub struct Leg {
    /// Its length, which is the sum of its steps'.
    pub distance_meters: f64,
    /// Its duration, which is the sum of its steps'.
    pub duration_seconds: f64,
    /// A departure, any number of other steps, and an arrival.
    pub steps: Vec<Step>,
}

/// A maneuver, and the way from there to the next one.
#[derive(uniffi::Record)]
pub struct Step {
    /// What to do, in English. The other fields suffice to say it in another language.
    pub instruction: String,
    /// What kind of thing that is.
    pub maneuver: Maneuver,
    /// Which way. For a roundabout, it is where the exit lies as seen from the entry.
    pub direction: TurnDirection,
    /// The exit to take, counted from 1, unless the leg starts or ends on the roundabout.
    pub roundabout_exit: Option<i32>,
    /// Where the maneuver is.
    pub position: Coordinate,
    /// The direction of travel before it, clockwise from north, from 0 to 359.
    pub bearing_before_degrees: i32,
    /// The direction of travel after it.
    pub bearing_after_degrees: i32,
    /// The name of the road that it leads onto.
    pub name: Option<String>,
    /// That road's number, such as `E 18`.
    pub reference: Option<String>,
    /// What the signs say that it leads to.
    pub destination: Option<String>,
    /// Whether that is the named or numbered road that the traveler is on already.
    pub stays_on_road: bool,
    /// Whether the step is on a ferry or a shuttle train.
    pub is_ferry: bool,
    /// Whether traffic keeps to the left.
    pub drives_on_left: bool,
    /// The length up to the next maneuver.
    pub distance_meters: f64,
    /// The time up to the next maneuver, with this one.
    pub duration_seconds: f64,
    /// The part of that which a timed route waits for roads to open.
    pub wait_seconds: f64,
    /// When a timed route reaches the maneuver.
    pub time: Option<WallClock>,
    /// The line up to the next maneuver. An arrival has its position twice.
    pub line: PackedLine,
    /// The parts of the line whose speed limit is known, in order.
    pub speed_zones: Vec<SpeedZone>,
}

/// The kind of a `Step`.
#[derive(uniffi::Enum)]
pub enum Maneuver {
    /// Set off.
    Depart,
    /// Turn at a junction, or turn round.
    Turn,
    /// Turn where the road ends at another.
    EndOfRoad,
    /// Keep to one side, or to the middle, where the road divides.
    Fork,
    /// Take a ramp that leads to a motorway or a trunk road.
    OnRamp,
    /// Leave one by a ramp.
    OffRamp,
    /// Join the traffic of another road, which is on that side.
    Merge,
    /// Enter a roundabout.
    EnterRoundabout,
    /// Leave it.
    ExitRoundabout,
    /// Board a ferry or a shuttle train.
    BoardFerry,
    /// Leave it.
    LeaveFerry,
    /// Reach a via point.
    ArriveAtVia,
    /// Reach the destination.
    Arrive,
}

/// Which way a maneuver goes. A fork, an off-ramp and a merge have the slight ones as their sides.
#[uniffi::remote(Enum)]
pub enum TurnDirection {
    Straight,
    SlightRight,
    Right,
    SharpRight,
    UTurn,
    SharpLeft,
    Left,
    SlightLeft,
}

/// A part of a step's line with one speed limit.
#[derive(uniffi::Record)]
pub struct SpeedZone {
    /// The index of the point where it starts.
    pub first_point: i32,
    /// The index of the point where it ends.
    pub last_point: i32,
    /// The number on the sign.
    pub limit: i32,
    /// Whether that is in kilometers or in miles an hour.
    pub units: Units,
}

/// A system of measurement.
#[derive(uniffi::Enum)]
pub enum Units {
    /// Meters and kilometers.
    Metric,
    /// Feet and miles.
    Imperial,
}

#[uniffi::export]
impl WayfoldMap {
    /// The directions for a route that this map found: one leg, and one more for each via point.
    pub fn directions_blocking(&self, route: Route) -> Result<Vec<Leg>> {
        guarded(|| Ok(self.map.directions(&route.path.legs)?.into_iter().map(Leg::from).collect()))
    }

    /// A route as OSRM's route response, which Ferrostar can navigate. Its polylines have
    /// precision 6, and its announcements are in `units`.
    pub fn osrm_json_blocking(&self, route: Route, units: Units) -> Result<String> {
        let units = match units {
            Units::Metric => wayfold::Units::Metric,
            Units::Imperial => wayfold::Units::Imperial,
        };
        guarded(|| Ok(self.map.osrm_json(&[&route.path.legs], units)?))
    }
}

impl From<wayfold::Leg> for Leg {
    fn from(leg: wayfold::Leg) -> Self {
        let steps = leg.steps.into_iter().map(Step::from).collect();
        Self { distance_meters: leg.distance_m, duration_seconds: leg.duration_s, steps }
    }
}

impl From<wayfold::Step> for Step {
    fn from(step: wayfold::Step) -> Self {
        let known = |text: String| Some(text).filter(|it| !it.is_empty());
        let mut line = PackedLine::default();
        step.points.iter().for_each(|&point| line.push(point));
        Self {
            instruction: step.instruction(),
            maneuver: step.manoeuvre.into(),
            direction: step.direction,
            roundabout_exit: step.roundabout_exit.map(i32::from),
            position: step.position.into(),
            bearing_before_degrees: step.bearing_before_deg.into(),
            bearing_after_degrees: step.bearing_after_deg.into(),
            name: known(step.name),
            reference: known(step.reference),
            destination: known(step.destination),
            stays_on_road: step.stays_on_road,
            is_ferry: step.is_ferry,
            drives_on_left: step.drives_on_left,
            distance_meters: step.distance_m,
            duration_seconds: step.duration_s,
            wait_seconds: step.wait_s,
            time: step.time.map(Into::into),
            line,
            speed_zones: speed_zones(&step.speed_limits),
        }
    }
}

impl From<wayfold::Manoeuvre> for Maneuver {
    fn from(manoeuvre: wayfold::Manoeuvre) -> Self {
        use wayfold::Manoeuvre::*;
        match manoeuvre {
            Depart => Self::Depart,
            EndOfRoad => Self::EndOfRoad,
            Fork => Self::Fork,
            OnRamp => Self::OnRamp,
            OffRamp => Self::OffRamp,
            Merge => Self::Merge,
            EnterRoundabout => Self::EnterRoundabout,
            ExitRoundabout => Self::ExitRoundabout,
            BoardFerry => Self::BoardFerry,
            LeaveFerry => Self::LeaveFerry,
            ArriveAtVia => Self::ArriveAtVia,
            Arrive => Self::Arrive,
            // With its direction and instruction, a turn also stands in for a newer kind.
            _ => Self::Turn,
        }
    }
}

/// `limits` has one for each piece between two points.
fn speed_zones(limits: &[Option<wayfold::SpeedLimit>]) -> Vec<SpeedZone> {
    let mut last_point = 0;
    let zone = |run: &[_]| {
        let first_point = last_point;
        last_point += run.len() as i32;
        let (limit, units) = match run[0] {
            Some(wayfold::SpeedLimit::Kmh(limit)) => (limit, Units::Metric),
            Some(wayfold::SpeedLimit::Mph(limit)) => (limit, Units::Imperial),
            None => return None,
        };
        Some(SpeedZone { first_point, last_point, limit: limit as i32, units })
    };
    limits.chunk_by(PartialEq::eq).filter_map(zone).collect()
}
