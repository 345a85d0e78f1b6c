//! Speed limits: signed ones, and those that a zone such as `DE:rural` stands for.

use crate::modes::{Direction, Modes};
use crate::tag_list::{TagList, members};
use crate::units::{KMH_PER_MPH, speed_kmh};

pub(crate) const STEM: &str = "maxspeed";

/// The keys that may name a zone where no limit is tagged, the most precise first.
pub(crate) const ZONE_KEYS: &[&str] =
    &["zone:maxspeed", "maxspeed:type", "source:maxspeed", "zone:traffic"];

/// A car's limit in km/h on urban roads, rural roads, trunk roads and motorways.
const NATIONAL_KMH: &[(&str, [u8; 4])] = &[
    ("AD", [50, 90, 120, 120]),
    ("AR", [40, 110, 120, 130]),
    ("AT", [50, 100, 100, 130]),
    ("AU", [50, 100, 100, 110]),
    ("AU-WA", [50, 110, 110, 110]),
    ("AZ", [60, 90, 90, 110]),
    ("BA", [50, 80, 100, 130]),
    ("BE", [50, 90, 120, 120]),
    ("BE-BRU", [30, 70, 120, 120]),
    ("BE-VLG", [50, 70, 120, 120]),
    ("BG", [50, 90, 120, 140]),
    ("BY", [60, 90, 90, 110]),
    ("CA", [50, 80, 80, 100]),
    ("CA-MB", [50, 90, 90, 100]),
    ("CA-QC", [50, 90, 90, 100]),
    ("CH", [50, 80, 100, 120]),
    ("CZ", [50, 90, 110, 130]),
    ("DE", [50, 100, 100, UNLIMITED]),
    ("DK", [50, 80, 80, 130]),
    ("EE", [50, 90, 90, 90]),
    ("ES", [50, 90, 90, 120]),
    ("FI", [50, 80, 100, 120]),
    ("FJ", [50, 80, 80, 80]),
    ("FR", [50, 80, 110, 130]),
    ("GE", [60, 90, 90, 110]),
    ("GR", [50, 90, 110, 130]),
    ("HR", [50, 90, 110, 130]),
    ("HU", [50, 90, 110, 130]),
    ("IE", [50, 80, 100, 120]),
    ("IT", [50, 90, 110, 130]),
    ("JP", [60, 60, 60, 100]),
    ("KG", [60, 90, 90, 110]),
    ("KZ", [60, 110, 110, 140]),
    ("LI", [50, 80, 80, 80]),
    ("LT", [50, 90, 120, 130]),
    ("LU", [50, 90, 90, 130]),
    ("LV", [50, 90, 110, 110]),
    ("MD", [50, 90, 110, 110]),
    ("MK", [50, 90, 110, 130]),
    ("MT", [50, 80, 80, 80]),
    ("NL", [50, 80, 100, 130]),
    ("NO", [50, 80, 80, 110]),
    ("NZ", [50, 100, 100, 100]),
    ("PH", [30, 80, 80, 100]),
    ("PL", [50, 90, 120, 140]),
    ("PT", [50, 90, 100, 120]),
    ("RO", [50, 90, 100, 130]),
    ("RS", [50, 80, 100, 130]),
    ("RU", [60, 90, 90, 110]),
    ("SE", [50, 70, 90, 110]),
    ("SI", [50, 90, 110, 130]),
    ("SK", [50, 90, 90, 130]),
    ("TR", [50, 90, 110, 120]),
    ("UA", [50, 90, 110, 130]),
    ("UZ", [60, 100, 100, 110]),
    ("ZA", [60, 100, 100, 120]),
];
const UNLIMITED: u8 = u8::MAX;

/// A legal limit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum SpeedLimit {
    Kmh(f64),
    /// In km/h too, but signed in miles an hour.
    FromMph(f64),
    WalkingPace,
    Unlimited,
}

impl SpeedLimit {
    /// The limit for `modes` going in `direction`.
    pub fn of(tags: &TagList, modes: &Modes, direction: Direction) -> Option<Self> {
        let tagged = modes.most_specific(tags, STEM, Some(direction), Self::parse);
        let zone = || ZONE_KEYS.iter().find_map(|key| Self::parse(tags.get(key)?));
        tagged.map(|(_, limit)| limit).or_else(zone)
    }

    /// The limit, where it is a number.
    pub fn kmh(self) -> Option<f64> {
        match self {
            Self::Kmh(kmh) | Self::FromMph(kmh) => Some(kmh),
            Self::WalkingPace | Self::Unlimited => None,
        }
    }

    /// Of several limits, the lowest.
    fn parse(value: &str) -> Option<Self> {
        let order = |limit: &Self| match limit {
            Self::WalkingPace => 0.0,
            limit => limit.kmh().unwrap_or(f64::INFINITY),
        };
        members(value).filter_map(Self::parse_one).min_by(|a, b| order(a).total_cmp(&order(b)))
    }

    fn parse_one(value: &str) -> Option<Self> {
        match (value, value.split_once(':')) {
            ("none", _) => Some(Self::Unlimited),
            ("walk", _) => Some(Self::WalkingPace),
            (_, Some((region, zone))) => Self::of_zone(&region.to_ascii_uppercase(), zone),
            _ if value.to_ascii_lowercase().ends_with("mph") && !value.ends_with("kmph") => {
                speed_kmh(value).map(Self::FromMph)
            }
            _ => speed_kmh(value).map(Self::Kmh),
        }
    }

    /// `region` is an ISO 3166 code, of a country or a part of one.
    fn of_zone(region: &str, zone: &str) -> Option<Self> {
        let country = region.split('-').next().filter(|code| code.len() == 2)?;
        let in_mph = matches!(country, "GB" | "UK" | "US");
        let signed = |number: u8| match (number, f64::from(number)) {
            (UNLIMITED, _) => Self::Unlimited,
            (_, mph) if in_mph => Self::FromMph(mph * KMH_PER_MPH),
            (_, kmh) => Self::Kmh(kmh),
        };
        let limits_of = |code| NATIONAL_KMH.iter().find(|row| row.0 == code).map(|row| row.1);
        let national = || limits_of(region).or_else(|| limits_of(country));
        let number = match (country, zone) {
            ("GB" | "UK", "urban" | "nsl_restricted") if region == "GB-WLS" => 20,
            ("GB" | "UK", "urban" | "nsl_restricted") => 30,
            ("GB" | "UK", "rural" | "nsl_single") => 60,
            ("GB" | "UK", "motorway" | "nsl_dual") => 70,
            ("AT" | "BA" | "DE" | "NO" | "SE", "living_street") | (_, "walk") => {
                return Some(Self::WalkingPace);
            }
            ("IS" | "NZ" | "RS" | "SI", "living_street") => 10,
            ("NL", "living_street") => 15,
            ("IL" | "UZ", "living_street") => 30,
            (_, "living_street") if !in_mph => 20,
            ("RU", "bicycle_road" | "cyclestreet") => 20,
            (_, "bicycle_road" | "cyclestreet") => 30,
            ("AR", "urban:primary" | "urban:secondary") => 60,
            ("CZ", "pedestrian_zone") => 20,
            ("CZ", "urban_motorway" | "urban_trunk") => 80,
            ("SK", "motorway_urban") => 90,
            (_, "urban") if !in_mph => national().map_or(50, |limits| limits[0]),
            (_, "rural" | "nsl") => national()?[1],
            (_, "trunk" | "motorroad" | "expressway") | ("IE", "national") => national()?[2],
            (_, "motorway" | "express") => national()?[3],
            // `DE:30`, `DE:zone30` or `DE:zone:30`.
            _ => zone.trim_start_matches("zone").trim_start_matches(':').parse().ok()?,
        };
        (number > 0).then(|| signed(number))
    }
}

#[cfg(test)]
mod tests {
    use super::SpeedLimit::{self, *};

    #[test]
    fn values() {
        let mph = |mph: f64| Some(FromMph(mph * 1.609_344));
        for (value, expected) in [
            ("50", Some(Kmh(50.0))),
            ("50 kmph", Some(Kmh(50.0))),
            ("20 mph", mph(20.0)),
            ("40 mph;35 mph", mph(35.0)),
            ("none;100", Some(Kmh(100.0))),
            ("none", Some(Unlimited)),
            ("walk", Some(WalkingPace)),
            ("DE:zone30", Some(Kmh(30.0))),
            ("DE:zone:20", Some(Kmh(20.0))),
            ("DE:30", Some(Kmh(30.0))),
            ("de:rural", Some(Kmh(100.0))),
            ("DE:motorway", Some(Unlimited)),
            ("DE:living_street", Some(WalkingPace)),
            ("DE:bicycle_road", Some(Kmh(30.0))),
            ("RU:living_street", Some(Kmh(20.0))),
            ("RS:living_street", Some(Kmh(10.0))),
            ("SE:living_street", Some(WalkingPace)),
            ("CZ:urban_motorway", Some(Kmh(80.0))),
            ("AR:urban:primary", Some(Kmh(60.0))),
            ("IE:national", Some(Kmh(100.0))),
            ("RU:bicycle_road", Some(Kmh(20.0))),
            ("JP:nsl", Some(Kmh(60.0))),
            ("PH:express", Some(Kmh(100.0))),
            ("PH:urban", Some(Kmh(30.0))),
            ("RU:urban", Some(Kmh(60.0))),
            ("RO:trunk", Some(Kmh(100.0))),
            ("BE-VLG:rural", Some(Kmh(70.0))),
            ("BE-WAL:rural", Some(Kmh(90.0))),
            ("KE:urban", Some(Kmh(50.0))),
            ("GB:nsl_single", mph(60.0)),
            ("UK:nsl_dual", mph(70.0)),
            ("GB:zone20", mph(20.0)),
            ("GB-WLS:nsl_restricted", mph(20.0)),
            ("KE:rural", None),
            ("US:urban", None),
            ("DE:zone", None),
            ("DE:0", None),
            ("signals", None),
            ("sign", None),
            ("https://example.org/30", None),
        ] {
            assert_eq!(SpeedLimit::parse(value), expected, "{value}");
        }
    }
}
