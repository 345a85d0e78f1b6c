//! Times of day, and routers that keep to them.

use wayfold::{Error, LocalTime, Router};

/// A date and a time in the map's own time zone, as milliseconds since 1970 on its clocks.
#[derive(Clone, Copy)]
pub struct WallClock(i64);

uniffi::custom_newtype!(WallClock, i64);

impl WallClock {
    pub fn checked(self) -> Result<LocalTime, Error> {
        LocalTime::from_epoch_ms(self.0)
    }
}

impl From<LocalTime> for WallClock {
    fn from(time: LocalTime) -> Self {
        Self(time.epoch_ms())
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
