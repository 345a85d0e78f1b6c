//! The ways in which a trip can leave its start, or reach its destination.

use crate::error::{Damage, Read};
use crate::format::{DirectedSegment, JunctionId, Weight};
use crate::hierarchy::Seed;
use crate::roads::Network;
use crate::{End, Snap};

/// A place on a segment, and a direction of travel there.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Approach {
    pub segment: DirectedSegment,
    /// In the direction of travel.
    pub offset_dm: u32,
    /// As in [`Snap`]; `None` at a junction.
    pub piece: Option<usize>,
    pub tail: JunctionId,
    pub head: JunctionId,
    pub length_dm: u32,
    /// Of the whole segment, without the query's changes.
    pub weight: Weight,
    /// Whether the trip has turned round to leave this way.
    pub has_turned: bool,
}

/// The approaches of one end of a trip: both directions of its segment or, on a junction, every
/// segment that meets there. Which of those it snapped to is then an accident.
pub(crate) struct Approaches<'a> {
    network: &'a Network<'a>,
    snap: &'a Snap,
    pub end: End,
    junction: Option<JunctionId>,
}

impl<'a> Approaches<'a> {
    pub fn new(network: &'a Network<'a>, snap: &'a Snap, end: End) -> Self {
        Self { network, snap, end, junction: snap.junction.filter(|_| !snap.is_headed) }
    }

    /// Only the directions of the snapped segment itself.
    pub fn on_own_segment(self) -> Self {
        Self { junction: None, ..self }
    }

    pub fn for_each<E: From<Damage>>(
        &self,
        mut visit: impl FnMut(Seed, Approach) -> Result<(), E>,
    ) -> Result<(), E> {
        let count = match self.junction {
            Some(junction) => self.network.roads.junction(junction)?.link_count,
            None => 2,
        };
        for seed in (0..count as u8).map(Seed) {
            if let Some(approach) = self.get(seed)? {
                visit(seed, approach)?;
            }
        }
        Ok(())
    }

    /// The approach with this number, unless it is closed.
    pub fn get(&self, Seed(number): Seed) -> Read<Option<Approach>> {
        let Self { network, snap, end, junction } = *self;
        let directed = match junction {
            Some(junction) => {
                let link = network.roads.junction(junction)?.link(number.into());
                link.map(|link| if end == End::Start { link } else { link.opposite() })
            }
            None => (snap.directions.get(usize::from(number)) == Some(&true))
                .then_some(DirectedSegment { id: snap.segment, reversed: number == 1 }),
        };
        let Some(directed @ DirectedSegment { id, reversed }) = directed else { return Ok(None) };
        let segment = network.roads.segment(id)?;
        let length_dm = segment.length_dm;
        let offset_dm = match (junction, end) {
            (Some(_), End::Start) => 0,
            (Some(_), _) => length_dm,
            (None, _) if reversed => length_dm.saturating_sub(snap.offset_dm),
            (None, _) => snap.offset_dm,
        };
        Ok(network.weight(&segment, reversed)?.map(|weight| Approach {
            segment: directed,
            offset_dm,
            piece: junction.is_none().then_some(snap.piece),
            tail: segment.tail(reversed),
            head: segment.head(reversed),
            length_dm,
            weight,
            has_turned: snap.has_turned,
        }))
    }
}
