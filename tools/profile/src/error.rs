//! Why a profile could not be loaded.

use std::io;
use std::path::{Path, PathBuf};

use crate::source::{BUILT_IN, MAX_FILE_BYTES};

/// Why a profile could not be loaded. The message is complete, and fit to show to a user.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Neither a built-in profile nor a file has this name.
    #[error("no profile `{0}`: give {names} or the path of a TOML file", names = BUILT_IN.join(", "))]
    NotFound(String),
    /// The file exists, but can't be read.
    #[error("cannot read the profile {}: {cause}", path.display())]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The file is far too large to be a profile.
    #[error("{} is larger than {} MiB, so it is no profile", .0.display(), MAX_FILE_BYTES >> 20)]
    TooLarge(PathBuf),
    /// The text has a mistake.
    #[error("{}, line {line}: {message}", path.as_deref().unwrap_or(Path::new("profile")).display())]
    Invalid {
        /// The file, if the text came from one.
        path: Option<PathBuf>,
        /// The line of the mistake, counting from 1.
        line: usize,
        /// What is wrong there.
        message: String,
    },
}

/// What editors and web pages slip into a text, and where the parser's message alone would puzzle.
const INTRUDERS: [(&[char], &str); 4] = [
    (&[char::REPLACEMENT_CHARACTER], "bytes of a legacy code page; save the file as UTF-8"),
    (&['\u{a0}'], "a no-break space"),
    (&['“', '”', '‘', '’'], "curly quotes"),
    (&['`'], "Markdown's backticks"),
];

impl Error {
    pub(crate) fn in_toml(error: &toml::de::Error, text: &str, path: Option<&Path>) -> Self {
        let offset = error.span().map_or(0, |span| span.start);
        let index = text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        let code = text.lines().nth(index).and_then(|line| line.split('#').next()).unwrap_or("");
        let said = error.message().replace("expected f64", "expected a number");
        let message = match INTRUDERS.iter().find(|(characters, _)| code.contains(*characters)) {
            Some((_, intruder)) => format!("{said} (the line has {intruder})"),
            None if text.trim().is_empty() => "the file is empty".to_owned(),
            None => said,
        };
        Self::Invalid { path: path.map(Path::to_owned), line: index + 1, message }
    }
}
