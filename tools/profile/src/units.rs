//! Lengths, weights, speeds and durations, as mappers write them.

/// The kilometres of a mile.
pub const KMH_PER_MPH: f64 = 1.609_344;

/// Each unit's spellings and its size. The empty spelling stands for a bare number.
type Units = [(&'static [&'static str], f64)];

const METRIC: &Units = &[(&["", "m", "metre", "metres", "meter", "meters"], 1.0), (&["cm"], 0.01)];
const IMPERIAL: &Units = &[
    (&["'", "’", "′", "ft", "foot", "feet"], 0.3048),
    (&["", "\"", "''", "”", "″", "in", "inch", "inches"], 0.0254),
];
const WEIGHT: &Units = &[
    (&["lt"], 1.016_046_9),
    (&["", "t", "ton", "tons", "tonne", "tonnes"], 1.0),
    (&["st"], 0.907_184_74),
    (&["kg"], 0.001),
    (&["lb", "lbs"], 0.000_453_592_37),
];
const SPEED: &Units = &[
    (&["knots", "kn"], 1.852),
    (&["mph"], KMH_PER_MPH),
    (&["", "km/h", "kmh", "kph", "kmph"], 1.0),
];
const TIME: &Units = &[
    (&["d", "day", "days"], 86_400.0),
    (&["h", "hr", "hrs", "hour", "hours"], 3600.0),
    (&["", "m", "min", "mins", "minute", "minutes"], 60.0),
    (&["s", "sec", "secs", "second", "seconds"], 1.0),
];
const ISO_DAYS: &Units = &[(&["W"], 604_800.0), (&["D"], 86_400.0)];

/// `3.5`, `350 cm` or `11'6"`.
pub(crate) fn length_m(text: &str) -> Option<f64> {
    sum(text, METRIC).or_else(|| sum(text, IMPERIAL)).filter(|&m| m > 0.0)
}

/// `7.5`, `3500 kg` or `10 st`.
pub(crate) fn weight_t(text: &str) -> Option<f64> {
    sum(text, WEIGHT).filter(|&t| t > 0.0)
}

/// `50`, `30 mph` or `5 knots`.
pub(crate) fn speed_kmh(text: &str) -> Option<f64> {
    sum(text, SPEED).filter(|&kmh| kmh >= 1.0)
}

/// `45` (minutes), `01:30`, `01:30:15`, `1 h 30 min` or ISO 8601's `PT1H30M`.
pub(crate) fn duration_s(text: &str) -> Option<f64> {
    // The longest ferries take days. Beyond a month, the tag is a mistake.
    const PLAUSIBLE_S: std::ops::RangeInclusive<f64> = 1.0..=31.0 * 86_400.0;
    let seconds = match text.strip_prefix('P') {
        Some(period) => iso_period_s(period),
        None => time_s(text),
    };
    seconds.filter(|seconds| PLAUSIBLE_S.contains(seconds))
}

fn iso_period_s(period: &str) -> Option<f64> {
    let (days, time) = period.split_once('T').unwrap_or((period, ""));
    let time_s = if time.len() == 6 && time.bytes().all(|byte| byte.is_ascii_digit()) {
        clock_s([&time[..2], &time[2..4], &time[4..]])
    } else {
        time_s(time)
    };
    Some(sum(days, ISO_DAYS)? + time_s?)
}

fn time_s(text: &str) -> Option<f64> {
    if text.contains(':') { clock_s(text.split(':')) } else { sum(text, TIME) }
}

/// Hours, minutes and perhaps seconds.
fn clock_s<'a>(fields: impl IntoIterator<Item = &'a str>) -> Option<f64> {
    let mut units_s = [3600.0, 60.0, 1.0].into_iter();
    let seconds =
        |field: &str| Some(f64::from(field.trim().parse::<u32>().ok()?) * units_s.next()?);
    fields.into_iter().map(seconds).sum()
}

/// Adds up numbers with ever smaller units, as in `6 ft 7 in`. No text makes zero.
fn sum(mut text: &str, units: &Units) -> Option<f64> {
    let in_number = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
    let mut smaller_units = units.iter();
    let mut total = 0.0;
    while !text.is_empty() {
        let (digits, rest) = text.split_at(text.find(|c| !in_number(c)).unwrap_or(text.len()));
        let (unit, rest) = rest.split_at(rest.find(in_number).unwrap_or(rest.len()));
        let spelled = |spelling: &&str| spelling.eq_ignore_ascii_case(unit.trim());
        let (_, size) = smaller_units.find(|(spellings, _)| spellings.iter().any(spelled))?;
        total += number(digits)? * size;
        text = rest;
    }
    Some(total)
}

/// A comma is a decimal point, unless it sets off thousands as in `10,000 lbs`.
fn number(digits: &str) -> Option<f64> {
    match digits.split_once(',') {
        None => digits.parse().ok(),
        Some((thousands, rest)) if rest.len() == 3 => format!("{thousands}{rest}").parse().ok(),
        Some((whole, fraction)) => format!("{whole}.{fraction}").parse().ok(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(parse: fn(&str) -> Option<f64>, good: &[(&str, f64)], bad: &[&str]) {
        for &(text, expected) in good {
            let found = parse(text);
            assert!(found.is_some_and(|f| (f - expected).abs() < 1e-3), "{text}: {found:?}");
        }
        for text in bad {
            assert_eq!(parse(text), None, "{text}");
        }
    }

    #[test]
    fn lengths() {
        let metric = [("3.5", 3.5), ("3,5", 3.5), ("2.30 m", 2.3), ("4m", 4.0), ("350 cm", 3.5)];
        check(length_m, &metric, &["", "0", "-3", "default", "none", "3 furlongs", "3m50"]);
        let imperial = [("11'6\"", 3.505), ("11' 6", 3.505), ("6 ft 7 in", 2.007), ("10′", 3.048)];
        check(length_m, &imperial, &["6\"4'", "'"]);
    }

    #[test]
    fn weights() {
        let good = [
            ("7.5", 7.5),
            ("2.5 T", 2.5),
            ("3500 kg", 3.5),
            ("10 st", 9.072),
            ("10 lt", 10.160),
            ("10,000 lbs", 4.536),
        ];
        check(weight_t, &good, &["0", "none", "1.2.3"]);
    }

    #[test]
    fn speeds() {
        let good = [("50", 50.0), ("50 km/h", 50.0), ("20mph", 32.187), ("10 knots", 18.52)];
        check(speed_kmh, &good, &["0", "signals", "inf", "NaN", "50 30"]);
    }

    #[test]
    fn durations() {
        let good = [
            ("45", 2700.0),
            ("2.5", 150.0),
            ("00:20", 1200.0),
            ("1:45", 6300.0),
            ("01:02:03", 3723.0),
            ("120:00", 432_000.0),
            ("PT10M", 600.0),
            ("PT1.5H", 5400.0),
            ("PT21.2S", 21.2),
            ("PT2H25M6S", 8706.0),
            ("PT022506", 8706.0),
            ("PT02:25:06", 8706.0),
            ("P1DT2H", 93_600.0),
            ("P1W", 604_800.0),
            ("45 min", 2700.0),
            ("1h30", 5400.0),
            ("2 hours 5 minutes", 7500.0),
        ];
        check(duration_s, &good, &["", "P", "00:00", "P10M", "P3Y", "1:2:3:4", "20-30", "9999:00"]);
    }
}
