//! The paper's polynomial part: the construction A0, its figures, and algorithm A.

pub mod balance;
pub mod list_schedule;
pub mod permutations;
