//! The cells of a traffic file that are no numbers. Each comes in lower case.

use super::DAY_S;

const DAY_NAMES: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// For each direction, whether it runs against the way.
pub(super) fn directions(text: &str) -> Result<&'static [bool], &'static str> {
    match text {
        "forward" => Ok(&[false]),
        "backward" => Ok(&[true]),
        "both" => Ok(&[false, true]),
        _ => Err("expected forward, backward or both"),
    }
}

/// A bit for each day, Monday's lowest.
pub(super) fn days(text: &str) -> Result<u8, &'static str> {
    let day = |name: &str| {
        let name = Some(name.trim().trim_end_matches('.')).filter(|name| name.len() >= 2)?;
        DAY_NAMES.iter().position(|known| known.starts_with(name))
    };
    let range = |text: &str| {
        let (first, last) = text.split_once(['-', '–', '—']).unwrap_or((text, text));
        let (first, last) = (day(first)?, day(last)?);
        Some((first..=first + (last + 7 - first) % 7).fold(0, |days, day| days | 1 << (day % 7)))
    };
    let days = text.split([',', ';']).try_fold(0, |days, text| Some(days | range(text)?));
    days.ok_or("expected days such as Mo, Mo-Fr or Sa,Su")
}

/// A spreadsheet may have added seconds to a time, or AM or PM.
pub(super) fn time_s(text: &str) -> Result<u32, &'static str> {
    let parse = || {
        let halves = [("am", 0), ("pm", 12)];
        let half = halves.iter().find_map(|&(word, hour)| Some((text.strip_suffix(word)?, hour)));
        let number = |digits: &str| {
            let is_plain = digits.len() <= 2 && digits.bytes().all(|it| it.is_ascii_digit());
            digits.parse::<u32>().ok().filter(|&it| is_plain && it < 60)
        };
        let mut numbers = half.map_or(text, |it| it.0).trim().split(':').map(number);
        let (hour, minute) = (numbers.next()??, numbers.next()??);
        let second = numbers.next().unwrap_or(Some(0)).filter(|_| numbers.next().is_none())?;
        let hour = match half {
            Some((_, first_hour)) => (1..=12).contains(&hour).then_some(hour % 12 + first_hour)?,
            None => hour,
        };
        Some(3600 * hour + 60 * minute + second).filter(|&it| it <= DAY_S)
    };
    parse().ok_or("expected a time from 00:00 to 24:00")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn days_are_read_as_people_write_them() {
        let texts = ["mo-fr", "mon – fri", "sa,su", "fr-mo", "we", "tues; thursday", "mo-su"];
        assert_eq!(texts.map(days), [0x1f, 0x1f, 0x60, 0x71, 0x04, 0x0a, 0x7f].map(Ok));
        assert!(["", "s", "mo-", "1-5", "mo,,fr", "montag"].iter().all(|it| days(it).is_err()));
    }

    #[test]
    fn times_are_read_as_spreadsheets_save_them() {
        let texts = ["06:00", "6:00:30", "24:00", "12:00 am", "12:30:00 pm", "7:00\u{202f}pm"];
        assert_eq!(texts.map(time_s), [21_600, 21_630, 86_400, 0, 45_000, 68_400].map(Ok));
        let bad = ["", "6", "0.25", "24:01", "6:60", "13:00 pm", "+6:00", "6:00:00:00"];
        assert!(bad.iter().all(|it| time_s(it).is_err()));
    }
}
