//! Travel times over a window of departures.

use std::sync::Arc;

use wayfold::Error;

use crate::cancellation::{Cancellation, is_cancelled};
use crate::clock::WallClock;
use crate::error::{Result, WayfoldError, at_least, guarded};
use crate::map::WayfoldMap;
use crate::route::RouteRequest;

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

impl From<wayfold::Departure> for Departure {
    fn from(it: wayfold::Departure) -> Self {
        Self { time: it.time.into(), arrival: it.arrival.into(), duration_seconds: it.duration_s() }
    }
}
