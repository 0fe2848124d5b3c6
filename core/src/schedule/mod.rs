//! Schedules in the caller's terms.

pub mod evaluate;
pub mod read;
