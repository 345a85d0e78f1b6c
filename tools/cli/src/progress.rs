//! What goes to standard error: notes, and a progress bar if that is a terminal.

use std::fmt::Display;
use std::io::Write;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use wayfold_build::Progress;

use crate::escape;

/// Prints a line. Unlike `eprintln!`, it doesn't panic when nobody listens.
pub fn note(line: impl Display) {
    for line in line.to_string().lines() {
        let _ = writeln!(std::io::stderr(), "{}", escape::plain(line));
    }
}

/// Disappears when dropped.
pub struct Bar(ProgressBar);

impl Bar {
    pub fn new() -> Self {
        let bar = Self(ProgressBar::no_length());
        bar.begin("starting");
        if !bar.0.is_hidden() {
            bar.0.enable_steady_tick(Duration::from_millis(100));
        }
        bar
    }

    fn set_template(&self, template: &str) {
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        self.0.set_style(style.progress_chars("=> "));
    }
}

impl Progress for Bar {
    fn begin(&self, phase: &str) {
        self.set_template("{elapsed:>4} {msg} {spinner}");
        self.0.unset_length();
        self.0.set_message(phase.to_owned());
    }

    fn advance(&self, done: u64, total: u64) {
        if self.0.length().is_none() {
            self.set_template("{elapsed:>4} {msg} [{bar:30}] {percent}%");
        }
        self.0.set_length(total);
        self.0.set_position(done);
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
