//! Runs the stages in the caller's memory.

#[cfg(feature = "auto")]
mod closer;
mod incumbent;
pub mod memory;
mod state;

pub use state::State;

use crate::schedule;
use crate::{Error, Options, Problem, Report};
use memory::Memory;

/// Input that has passed [`Storage::check`].
pub struct Checked<'a>(&'a Problem<'a>, &'a Options<'a>);

/// Memory that can hold a solve, and the checked calls on it.
pub trait Storage {
    /// Refuses a problem that does not fit.
    fn admit(&self, problem: &Problem<'_>) -> Result<(), Error>;

    /// The buffers for an admitted size. Their contents last from call to call.
    fn memory(&mut self, jobs: usize, machines: usize) -> Memory<'_>;

    /// Checks everything that a solve depends on, and changes nothing.
    fn check<'a>(
        &self,
        problem: &'a Problem<'a>,
        options: &'a Options<'a>,
    ) -> Result<Checked<'a>, Error> {
        self.admit(problem)?;
        problem.check_times()?;
        if options.gap < 0 {
            return Err(Error::NegativeGap);
        }
        if let Some(machine) = options.initial_machine {
            problem.check_assignment(machine)?;
        }
        Ok(Checked(problem, options))
    }

    /// Starts a solve.
    fn begin(&mut self, state: &mut State, Checked(problem, options): Checked<'_>) -> Report {
        let memory = &mut self.memory(problem.durations.len(), problem.machine_starts.len());
        state.begin(memory, problem, options);
        state.report()
    }

    /// Spends about `work` units.
    fn step(&mut self, state: &mut State, work: u64) -> Result<Report, Error> {
        let (jobs, machines) = state.size()?;
        state.step(&mut self.memory(jobs, machines), work);
        Ok(state.report())
    }

    /// Writes out the best schedule.
    fn read(
        &mut self,
        state: &State,
        machine: &mut [u32],
        start: &mut [i64],
    ) -> Result<Report, Error> {
        let (jobs, machines) = state.size()?;
        if machine.len() != jobs || start.len() != jobs {
            return Err(Error::WrongLength);
        }
        let memory = &mut self.memory(jobs, machines);
        schedule::read::write_out(memory, state.due_date, machine, start);
        Ok(state.report())
    }

    /// Checks and costs a schedule. Calls `end_solve` before it overwrites the buffers.
    fn evaluate(
        &mut self,
        problem: &Problem<'_>,
        machine: &[u32],
        start: Option<&[i64]>,
        end_solve: &mut dyn FnMut(),
    ) -> Result<i64, Error> {
        self.admit(problem)?;
        problem.check_times()?;
        problem.check_assignment(machine)?;
        if start.is_some_and(|start| start.len() != machine.len()) {
            return Err(Error::WrongLength);
        }
        end_solve();
        let memory = &mut self.memory(machine.len(), problem.machine_starts.len());
        schedule::evaluate::cost(memory, problem, machine, start)
    }
}

impl Storage for [u64] {
    fn admit(&self, problem: &Problem<'_>) -> Result<(), Error> {
        problem.check_counts(usize::MAX, usize::MAX)?;
        match memory::least_words(problem.durations.len(), problem.machine_starts.len()) {
            Some(words) if words <= self.len() => Ok(()),
            _ => Err(Error::WorkspaceTooSmall),
        }
    }

    fn memory(&mut self, jobs: usize, machines: usize) -> Memory<'_> {
        Memory::within(self, jobs, machines)
    }
}
