//! Checks a whole file.

mod hierarchy;
mod personal;
mod roads;
mod tables;
mod timed;
mod transit;

use crate::personal::Potentials;
use crate::timed::Timetable;
use crate::{Error, Map};

/// Called once a block. Its error ends the check.
type Proceed<'a> = &'a dyn Fn() -> Result<(), Error>;

impl Map<'_> {
    /// Reads the whole file, and checks every checksum and the structure. An error names the
    /// block and the rule that it breaks.
    ///
    /// Queries check what they read, so this is for after a download, not for every start.
    pub fn verify(&self) -> Result<(), Error> {
        self.verify_until(|| false)
    }

    /// As [`Map::verify`], but gives up with [`Error::Cancelled`] once `is_cancelled` says so.
    pub fn verify_until(&self, is_cancelled: impl Fn() -> bool) -> Result<(), Error> {
        let proceed = &|| if is_cancelled() { Err(Error::Cancelled) } else { Ok(()) };
        for checked in self.file.whole().check_again() {
            checked?;
            proceed()?;
        }
        tables::verify_tables(&self.file)?;
        if self.bounds().is_some() {
            roads::verify_roads(&self.roads()?, proceed)?;
        } else {
            let graph = self.graph()?;
            (1..=self.junction_count().into()).try_for_each(|it| graph.node(it).map(drop))?;
        }
        for profile in 0..self.rooms().count() as u16 {
            let hierarchy = self.hierarchy(profile)?;
            let timetable = hierarchy
                .room
                .is_timed()
                .then(|| Timetable::new(&self.file, profile))
                .transpose()?;
            if let Some(timetable) = &timetable {
                timed::verify_timetable(timetable, proceed)?;
            }
            match hierarchy.room.criteria {
                None => hierarchy::verify_hierarchy(&hierarchy, timetable.as_ref(), proceed)?,
                Some(criteria) => {
                    let potentials =
                        Potentials::new(&self.file, profile, &hierarchy.room, criteria)?;
                    personal::verify_personal(&hierarchy, &potentials, proceed)?;
                }
            }
            if let Some(transit) = self.transit(profile)? {
                transit::verify_table(&transit, proceed)?;
                transit::verify_lists(&transit, &hierarchy, self.bounds().is_none(), proceed)?;
            }
            if self.bounds().is_some() {
                roads::verify_network(
                    &self.network(profile)?,
                    &hierarchy,
                    timetable.as_ref(),
                    proceed,
                )?;
            }
        }
        Ok(())
    }
}
