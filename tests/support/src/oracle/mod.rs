//! Answers found without the solver.

mod annealing;
mod counted;
mod dynamic;
mod exhaustive;
mod moves;
mod questions;
mod schedule;

pub use annealing::annealed_cost;
pub use counted::counted_optimum;
pub use dynamic::dynamic_optimum;
pub use exhaustive::{exhaustive_makespan, exhaustive_optimum};
pub use moves::{fewest_moves, moves};
pub use questions::{check_answer, exhaustive_answer, value};
pub use schedule::{assert_bounds_hold, check, cost, shortest_first_cost};
