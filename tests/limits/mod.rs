//! The edges of the world, and the ends of the numbers.

mod antimeridian;
mod overflow;
mod poles;
mod sizes;
