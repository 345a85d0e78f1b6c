//! Routes under a mix of criteria.

use super::price::Ends;
use super::{Price, Router, When};
use crate::error::Read;
use crate::format::Weight;
use crate::format::travel::TurnRow;
use crate::hierarchy::{Direction, Seed};
use crate::personal::{Blend, Mix, Potentials};
use crate::roads::State;
use crate::route::Approach;
use crate::{Criterion, Error, Workspace};

impl Router<'_> {
    /// A router whose routes minimise this weighted sum, in place of any earlier one. The map must
    /// have these [criteria](crate::Map::criteria). Those that are left out weigh nothing.
    ///
    /// A weight is what one [unit](Criterion::unit) costs, from 0 to a million, and at least one
    /// must be positive. They are kept to eight digits of the largest. Of equal routes, the
    /// quickest wins.
    pub fn preferring(self, weights: &[(Criterion, f64)]) -> Result<Self, Error> {
        Ok(Self { mix: Some(self.mix_for("a mix of criteria")?.with_weights(weights)?), ..self })
    }

    /// A router whose routes may cost `ratio` times the best, from 1 to 2. Its search weighs
    /// fewer vectors, which seldom saves much time.
    /// The map must have [criteria](crate::Map::criteria).
    pub fn with_slack(self, ratio: f64) -> Result<Self, Error> {
        Ok(Self { mix: Some(self.mix_for("slack")?.with_slack(ratio)?), ..self })
    }

    fn mix_for(&self, feature: &'static str) -> Result<Mix, Error> {
        let with = self.when.map_or("a map without criteria", |_| When::FEATURE);
        self.mix.ok_or(Error::Incompatible { feature, with })
    }

    fn blend_of(&self, blend: impl FnOnce(&Mix) -> Blend) -> Blend {
        self.mix.as_ref().map_or(Blend::INFINITE, blend)
    }
}

impl Price for Blend {
    const INFINITE: Self = Self::INFINITE;

    fn of_turn(router: &Router<'_>, turn: TurnRow) -> Self {
        router.blend_of(|mix| mix.blend(turn.amounts()))
    }

    fn along(router: &Router<'_>, approach: &Approach, offsets_dm: [u32; 2]) -> Read<Option<Self>> {
        let (roads, link) = (&router.network.roads, approach.segment);
        let segment = roads.segment(link.id)?;
        let amounts = roads.amounts(&segment, link.reversed, approach.weight, offsets_dm)?;
        Ok(Some(router.blend_of(|mix| mix.blend(amounts))))
    }

    fn connect(
        router: &Router<'_>,
        Workspace { mixed_search: search, route, .. }: &mut Workspace,
        ends: &impl Ends<Self>,
        bound: Self,
    ) -> Result<Option<(Self, [Seed; 2])>, Error> {
        let (hierarchy, mix) = (&router.hierarchy, router.mix_for("a mix of criteria")?);
        search.reset(hierarchy, bound);
        let mut add = |direction, state: State, offset, seed| {
            let damage = || router.network.roads.damage(state.junction, "a state must have a node");
            Ok(search.seed(hierarchy, direction, state.node.ok_or_else(damage)?, offset, seed)?)
        };
        ends.for_each_source(|state, offset, seed| add(Direction::Up, state, offset, seed))?;
        ends.for_each_target(|state, offset, seed| add(Direction::Down, state, offset, seed))?;
        let potentials =
            Potentials::new(&router.map.file, router.profile, &hierarchy.room, mix.criteria)?;
        let Some((blend, meeting)) = search.run(hierarchy, potentials, &mix)? else {
            return Ok(None);
        };
        let path = route.path.reset(true);
        Ok(Some((
            blend,
            search.trace(hierarchy, &mix, meeting, &mut path.nodes, &mut path.vectors)?,
        )))
    }

    fn reported(self, router: &Router<'_>) -> Weight {
        router.mix.map_or(Weight::INFINITE, |mix| mix.reported(self))
    }
}
