//! Keeps a map's texts from being taken for markup, or for commands to a terminal.

use std::fmt::{Display, Write};

/// Controls, what reorders the rest of a line, and what XML has no way to write.
fn is_unprintable(letter: char) -> bool {
    letter.is_control()
        || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// For a terminal.
pub fn plain(text: &str) -> String {
    text.replace(is_unprintable, "\u{fffd}")
}

/// For XML and HTML, between tags or in double quotes.
pub fn markup(text: &str) -> String {
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;")];
    entities.iter().fold(plain(text), |text, (letter, entity)| text.replace(*letter, entity))
}

/// Written JSON, with escapes also for the controls that it may leave bare in its strings.
pub fn json(written: impl Display) -> String {
    let mut text = String::new();
    for letter in written.to_string().chars() {
        match letter != '\n' && is_unprintable(letter) {
            true => write!(text, "\\u{:04x}", letter as u32).expect("a string takes any text"),
            false => text.push(letter),
        }
    }
    text
}
