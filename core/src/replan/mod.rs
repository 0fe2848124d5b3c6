//! Brings a schedule close to the caller's old plan. `docs/internals/replanning.md` has the reasons.
//!
//! None of this affects a bound, and the engine measures whatever it makes.

pub mod levels;
pub mod polish;
pub mod queues;
mod scan;
pub mod shed;
pub mod ties;
