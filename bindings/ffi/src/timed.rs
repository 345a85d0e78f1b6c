//! Routes that know the time of day.

use std::sync::Arc;

use wayfold::{Error, LocalTime, Router};

use crate::cancellation::{Cancellation, is_cancelled};
use crate::error::{Result, WayfoldError, at_least, guarded};
use crate::map::WayfoldMap;
use crate::route::RouteRequest;

/// A date and a time in the map's own time zone, as milliseconds since 1970 on its clocks.
#[derive(Clone, Copy)]
pub struct WallClock(i64);

uniffi::custom_newtype!(WallClock, i64);

/// One departure, and the earliest arrival for it.
#[derive(uniffi::Record)]
pub struct Departure {
    /// When to leave.
    pub time: WallClock,
    /// When one then arrives.
    pub arrival: WallClock,
    /// How long the trip takes.
    pub duration_seconds: f64,
}

#[uniffi::export]
impl WayfoldMap {
    /// How long a trip takes for departures every `stepSeconds`, from the request's `departAt` up
    /// to `until`; at most 10,081 of them. It takes no via points.
    #[uniffi::method(default(step_seconds = 900, cancellation = None))]
    pub fn departures_blocking(
        &self,
        request: RouteRequest,
        until: WallClock,
        step_seconds: i32,
        cancellation: Option<Arc<Cancellation>>,
    ) -> Result<Vec<Departure>> {
        guarded(|| {
            let (feature, with) = ("a window of departures", "a request without departAt");
            let first = request.depart_at.ok_or(Error::Incompatible { feature, with })?;
            let (window, (from, to)) =
                ([first.checked()?, until.checked()?], request.only_ends(feature)?);
            let step_s = at_least(1, "stepSeconds", step_seconds.into())? as u32;
            let router = request.router(self, &None)?;
            self.workspaces.lend(&self.map, |workspace| {
                let found =
                    router.departures(workspace, from, to, window, step_s, &request.options())?;
                let checked =
                    |it: Result<wayfold::Departure, Error>| match is_cancelled(&cancellation) {
                        true => Err(WayfoldError::Cancelled),
                        false => Ok(it?.into()),
                    };
                found.map(checked).collect()
            })
        })
    }
}

impl WallClock {
    fn checked(self) -> Result<LocalTime, Error> {
        LocalTime::from_epoch_ms(self.0)
    }
}

impl From<LocalTime> for WallClock {
    fn from(time: LocalTime) -> Self {
        Self(time.epoch_ms())
    }
}

impl From<wayfold::Departure> for Departure {
    fn from(it: wayfold::Departure) -> Self {
        Self { time: it.time.into(), arrival: it.arrival.into(), duration_seconds: it.duration_s() }
    }
}

/// `router`, for the departure or the arrival if there is one.
pub fn keeping_time(
    router: Router<'_>,
    depart_at: Option<WallClock>,
    arrive_by: Option<WallClock>,
) -> Result<Router<'_>, Error> {
    match (depart_at, arrive_by) {
        (None, None) => Ok(router),
        (Some(time), None) => router.departing_at(time.checked()?),
        (None, Some(time)) => router.arriving_by(time.checked()?),
        (Some(_), Some(_)) => Err(Error::Incompatible { feature: "departAt", with: "arriveBy" }),
    }
}
