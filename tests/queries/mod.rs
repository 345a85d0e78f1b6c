//! Queries beyond the plain route.

mod alternatives;
mod changes;
pub mod matrix;
mod reach;

pub use self::alternatives::check_alternatives;
pub use self::changes::check_with_random_changes;
pub use self::matrix::check_matrix;
pub use self::reach::{check_reach, valid_area};
