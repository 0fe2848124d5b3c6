//! A solve of any kind, as it lasts from call to call.
//!
//! A solve is one fixed sequence of small pieces of work, each of which reports its cost in units.
//! Steps only decide where the sequence pauses, so slicing cannot change an answer.

use bytemuck::Zeroable;

#[cfg(feature = "packing")]
use super::inquiry::Inquiry;
use super::meter::Meter;
use super::tardiness::Tardiness;
use crate::memory::Ledger;
use crate::types::error::Error;
use crate::types::report::Report;

#[derive(Clone, Zeroable)]
#[repr(u8)]
#[allow(clippy::large_enum_variant, reason = "there is no heap, and the space is reserved")]
pub enum Solve {
    /// This comes first, so that clearing the state makes one in place, with no copy on the stack.
    #[expect(dead_code, reason = "a zeroed state starts here")]
    Tardiness(Tardiness),
    /// With its latest [`Inquiry::summary`], so that reading it takes none of its code.
    #[cfg(feature = "packing")]
    Question(Inquiry, Option<(Report, i64)>),
}

/// Everything about a solve that is not an array. It holds no pointer, so it can be moved.
#[derive(Clone, Zeroable)]
pub struct State {
    pub(super) ledger: Ledger,
    pub(super) meter: Meter,
    /// The caller's time at which the solver's is 0.
    pub(super) origin: i64,
    pub(super) solve: Solve,
}

impl State {
    /// A state that holds no solve. It is all zero bytes.
    pub const IDLE: Self = bytemuck::zeroed();

    /// A number that tells this solve, at this point, from others.
    pub fn stamp(&self) -> u64 {
        let size = (self.ledger.jobs() as u64) << 32 | self.ledger.machines() as u64;
        let figure = match &self.solve {
            Solve::Tardiness(solve) => solve.cost(),
            #[cfg(feature = "packing")]
            Solve::Question(_, summary) => summary.as_ref().map_or(0, |(report, _)| report.finish),
        };
        size ^ self.meter.work.rotate_left(13) ^ (figure as u64).rotate_left(41)
    }

    /// The work units that the solve has used.
    #[cfg(feature = "packing")]
    pub(crate) fn work(&self) -> u64 {
        self.meter.work
    }

    /// Every solve has a machine, and an idle state has none.
    pub(super) fn has_begun(&self) -> bool {
        self.ledger.machines() > 0
    }

    pub(super) fn report(&self) -> Result<Report, Error> {
        match &self.solve {
            Solve::Tardiness(solve) if self.has_begun() => Ok(solve.report(&self.meter)),
            #[cfg(feature = "packing")]
            Solve::Question(_, Some((report, _))) => Ok(*report),
            _ => Err(Error::NotBegun),
        }
    }

    /// The caller's time that the machines' starts are now measured from.
    pub(super) fn zero(&self) -> i64 {
        match self.solve {
            #[cfg(feature = "packing")]
            Solve::Question(_, Some((_, zero))) => zero,
            _ => self.origin,
        }
    }

    /// Makes this the start of a question.
    #[cfg(feature = "packing")]
    pub(super) fn clear_for_question(&mut self) {
        // A constant is copied into place, where a new value would be built on the stack.
        self.solve = const { Solve::Question(bytemuck::zeroed(), None) };
    }

    /// Brings a question's summary up to date, and reports.
    #[cfg(feature = "packing")]
    pub(super) fn sum_up(&mut self) -> Result<Report, Error> {
        if let Solve::Question(solve, summary) = &mut self.solve {
            *summary = Some(solve.summary(&self.meter, self.origin));
        }
        self.report()
    }
}
