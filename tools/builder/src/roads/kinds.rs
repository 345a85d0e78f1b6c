//! Runs the profiles' rules over the tags, once for each distinct set of them.

use rayon::prelude::*;
use wayfold_extract::{Extract, Selection, Tags, Way};
use wayfold_profile::{DrivingSide, Profile, RoadFacts, Versions, WayRule};

use crate::palette::Palette;

/// What ways with the same tags and driving side have in common.
#[derive(Debug)]
pub struct Kind {
    /// What they are.
    pub facts: RoadFacts,
    /// The side that traffic keeps to.
    pub side: DrivingSide,
    /// How each profile may use them.
    pub rules: Box<[Option<WayRule>]>,
    /// Their tags over the week, if the build is timed and some are conditional.
    pub versions: Option<Versions>,
}

/// What to read from an extract for some profiles.
#[derive(Clone, Copy)]
pub(crate) struct RoadSelection<'a> {
    pub profiles: &'a [Profile],
    pub is_timed: bool,
}

impl Selection for RoadSelection<'_> {
    fn keeps_key(&self, key: &str) -> bool {
        let reads = |it: &Profile| it.reads_key(key) || self.is_timed && it.reads_timed_key(key);
        matches!(key, "type" | "driving_side")
            || RoadFacts::reads_key(key)
            || self.profiles.iter().any(reads)
    }

    fn wants_way(&self, tags: &Tags) -> bool {
        let sides = [DrivingSide::Right, DrivingSide::Left];
        let is_usable =
            |tags: &Tags| sides.iter().any(|&side| is_usable(self.profiles, tags, side));
        if self.is_timed { Versions::ever(tags, is_usable) } else { is_usable(tags) }
    }

    fn wants_relation(&self, tags: &Tags) -> bool {
        tags.get("type").is_some_and(|kind| kind.starts_with("restriction"))
    }
}

fn is_usable(profiles: &[Profile], tags: &Tags, side: DrivingSide) -> bool {
    profiles.iter().any(|profile| profile.way(tags, side).is_some())
}

/// The ways that some profile can use, each with the index of its kind; and the kinds.
pub(super) fn classify<'a>(
    extract: &'a Extract,
    RoadSelection { profiles, is_timed }: RoadSelection<'_>,
    side: Option<DrivingSide>,
) -> (Vec<(&'a Way, u32)>, Vec<Kind>) {
    let tags = |id| extract.tags(id);
    let side_of = |way: &Way| {
        let by_country = || {
            let place = extract.location(extract.way_nodes(way).flatten().next()?);
            Some(DrivingSide::at(f64::from(place.lat_e7) / 1e7, f64::from(place.lon_e7) / 1e7))
        };
        DrivingSide::tagged(tags(way.tags)).or(side).or_else(by_country).unwrap_or_default()
    };
    let sides: Vec<_> = extract.ways().par_iter().map(side_of).collect();

    let mut keys = Palette::default();
    let ways = extract.ways().iter().zip(sides);
    let mut ways: Vec<_> = ways.map(|(way, side)| (way, keys.number((way.tags, side)))).collect();
    let kind = |(id, side)| Kind {
        facts: RoadFacts::of(tags(id)),
        side,
        rules: profiles.iter().map(|profile| profile.way(tags(id), side)).collect(),
        versions: is_timed.then(|| Versions::of(tags(id))).flatten(),
    };
    let kinds: Vec<_> = keys.into_vec().into_par_iter().map(kind).collect();
    ways.retain(|&(_, kind)| {
        let Kind { rules, versions, side, .. } = &kinds[kind as usize];
        let mut versions = versions.iter().flat_map(|it| &it.tags);
        rules.iter().any(Option::is_some) || versions.any(|it| is_usable(profiles, &it.1, *side))
    });
    (ways, kinds)
}
