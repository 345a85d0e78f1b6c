//! What can be wrong with a sheet, and what to do about it.

use std::{fmt, io};

use crate::MAX_FILE_BYTES;

/// A refusal. Its message names the file, the line if there is one, and the cause.
#[derive(Debug)]
pub struct Error {
    file: String,
    line: Option<u64>,
    cause: Cause,
}

impl Error {
    /// What is wrong.
    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    pub(crate) fn in_file(self, file: &str) -> Self {
        Self { file: file.into(), ..self }
    }
}

impl From<Cause> for Error {
    fn from(cause: Cause) -> Self {
        Self { file: String::new(), line: None, cause }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}, line {line}: {}", self.file, self.cause),
            None => write!(f, "{}: {}", self.file, self.cause),
        }
    }
}

impl std::error::Error for Error {}

/// The kinds of [`Error`].
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// The operating system could not open or read the file.
    #[error("cannot read the file: {0}")]
    Io(io::Error),
    /// The file is larger than [`MAX_FILE_BYTES`].
    #[error("the file is larger than {} MiB; split it", MAX_FILE_BYTES >> 20)]
    TooLarge,
    /// The file has more rows than this.
    #[error("the file has more than {0} rows, which is the limit; split it")]
    TooManyRows(usize),
    /// The file has no text.
    #[error("the file is empty; it needs at least a header row")]
    Empty,
    /// The file is of this other kind.
    #[error("this is {0}; save the table as CSV, in UTF-8")]
    NotCsv(&'static str),
    /// No row names all the wanted columns.
    #[error("the header lacks {}; expected a row `{expected}`, found `{found}`", missing.join(", "))]
    MissingColumns {
        /// The columns that the likeliest row lacks.
        missing: Vec<&'static str>,
        /// A header that would do.
        expected: String,
        /// The likeliest row.
        found: String,
    },
    /// Two cells of the header name this column.
    #[error("two columns could be {0}; rename or remove one")]
    RepeatedColumn(&'static str),
    /// A row has more cells than the header, so they may have slipped into the wrong columns.
    #[error(
        "the row has {found} cells but the header has {expected}; \
         put quotes round any value that contains `{delimiter}`"
    )]
    ExtraCells {
        /// The number of cells in the header.
        expected: usize,
        /// The number of cells in the row.
        found: usize,
        /// What separates the cells.
        delimiter: char,
    },
    /// A quoted cell swallows the lines after it.
    #[error("a quote is not closed; close it, or remove it")]
    OpenQuote,
    /// The last row adds up the others.
    #[error("this row is the total of those above it; remove it")]
    TotalRow,
    /// A cell cannot be used.
    #[error("{column} is {}: {why}", if value.is_empty() { "empty".into() } else { format!("`{value}`") })]
    Value {
        /// The column's name.
        column: &'static str,
        /// The start of the cell's text.
        value: String,
        /// What is wrong with it.
        why: String,
    },
}

impl Cause {
    pub(crate) fn at_line(self, line: u64) -> Error {
        Error { line: Some(line), ..self.into() }
    }
}

/// The start of `text`, short and printable enough to quote in a message.
pub(crate) fn excerpt(text: &str) -> String {
    const MAX_CHARS: usize = 120;
    text.chars().take(MAX_CHARS).map(|c| if c.is_control() { ' ' } else { c }).collect()
}
