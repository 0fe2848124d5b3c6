//! The provers that work on patterns: the Lagrangian bound at given prices, the enumeration of the
//! patterns that a better packing could use, and two complete searches over those.

mod cover;
mod dealer;
pub mod deepening;
mod enumeration;
pub mod exchange;
pub mod knapsack;
pub mod lagrangian;
pub mod model;
mod pool;
mod pool_builder;
pub mod pricer;
pub mod ratio;
pub mod sampling;
mod short_sums;
#[cfg(test)]
mod tests;
