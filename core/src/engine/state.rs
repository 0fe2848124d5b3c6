//! The resumable state machine.
//!
//! A solve is one fixed sequence of small pieces of work, each of which reports its cost in units.
//! Steps only decide where the sequence pauses, so slicing cannot change an answer.

use bytemuck::Zeroable;

#[cfg(feature = "auto")]
use super::closer::Closer;
use super::incumbent::Incumbent;
use super::memory::Memory;
use crate::paper::permutations::Permutations;
use crate::paper::{balance, list_schedule};
use crate::reduction::heads::Heads;
use crate::{Error, Method, Options, Outcome, Problem, Proof, Report, order};

#[derive(Clone, Copy, Zeroable, PartialEq)]
#[repr(u8)]
enum Stage {
    Permute,
    CostPermuted,
    #[cfg(feature = "auto")]
    Pack,
    Ended,
}

/// Everything about a solve that is not an array. It holds no pointer, so it can be moved.
#[derive(Clone, Zeroable)]
pub struct State {
    jobs: usize,
    machines: usize,
    pub(super) due_date: i64,
    work_limit: u64,
    gap: i64,
    work: u64,
    stage: Stage,
    /// The stage that follows the paper's algorithm.
    after_paper: Stage,
    best: Incumbent,
    #[cfg(feature = "auto")]
    heads: Heads,
    permutations: Permutations,
    #[cfg(feature = "auto")]
    closer: Closer,
}

impl State {
    /// A state that holds no solve. It is all zero bytes.
    pub const IDLE: Self = bytemuck::zeroed();

    /// The numbers of jobs and machines, if a solve has begun.
    pub(super) fn size(&self) -> Result<(usize, usize), Error> {
        if self.machines == 0 { Err(Error::NotBegun) } else { Ok((self.jobs, self.machines)) }
    }

    /// A number that tells this solve, at this point, from others.
    pub fn stamp(&self) -> u64 {
        let size = (self.jobs as u64) << 32 | self.machines as u64;
        size ^ self.work.rotate_left(13) ^ (self.best.cost() as u64).rotate_left(41)
    }

    /// Sorts, runs A0 and derives the Ω bound. Leaves the lanes describing the best schedule.
    pub(super) fn begin(
        &mut self,
        memory: &mut Memory<'_>,
        problem: &Problem<'_>,
        options: &Options<'_>,
    ) {
        // In place, since a temporary of this size would strain a small stack.
        bytemuck::write_zeroes(self);
        (self.jobs, self.machines) = (problem.durations.len(), problem.machine_starts.len());
        (self.due_date, self.work_limit, self.gap) =
            (problem.due_date, options.work_limit, options.gap);
        (self.stage, self.after_paper) = match options.method {
            Method::A0 => (Stage::Ended, Stage::Ended),
            Method::Paper => (Stage::Permute, Stage::Ended),
            #[cfg(feature = "auto")]
            Method::Auto => (Stage::Permute, Stage::Pack),
        };

        order::rank(memory, problem);
        balance::clear(memory);
        list_schedule::complete(memory, 0);
        let a0 = balance::measure(memory);
        self.best.adopt_trial(memory, a0);
        let heads = Heads::list(memory, &a0);
        self.best.raise_bound(heads.bound(memory));
        #[cfg(feature = "auto")]
        {
            self.heads = heads;
        }
        if let Some(machine) = options.initial_machine {
            order::translate(memory, machine);
            // On a tie the caller's plan stays, so a replan moves no job without a gain.
            let initial = balance::measure(memory);
            if initial.tardiness <= a0.tardiness {
                self.best.adopt_trial(memory, initial);
            } else {
                memory.trial.copy_from_slice(memory.best);
                balance::measure(memory);
            }
        }
    }

    pub(super) fn step(&mut self, memory: &mut Memory<'_>, work: u64) {
        let pause = self.work.saturating_add(work);
        while self.work < pause && self.outcome() == Outcome::Running {
            self.work = self.work.saturating_add(self.advance(memory));
        }
    }

    /// Does one piece of work and returns its cost, which is never 0.
    fn advance(&mut self, memory: &mut Memory<'_>) -> u64 {
        match self.stage {
            Stage::Permute => {
                if self.permutations.advance(memory, &self.best.balance) {
                    self.stage = Stage::CostPermuted;
                }
            }
            Stage::CostPermuted => {
                self.best.offer_trial(memory);
                let proved = self.best.cost() == self.best.bound();
                self.stage = if proved { Stage::Ended } else { self.after_paper };
            }
            #[cfg(feature = "auto")]
            Stage::Pack => return self.closer.advance(memory, &self.heads, &mut self.best),
            Stage::Ended => {}
        }
        memory.pass_cost()
    }

    fn outcome(&self) -> Outcome {
        let gap = self.best.cost() - self.best.bound();
        if gap == 0 {
            Outcome::Optimal
        } else if gap <= self.gap {
            Outcome::GapReached
        } else if self.stage == Stage::Ended {
            Outcome::MethodEnded
        } else if self.work >= self.work_limit {
            Outcome::WorkLimit
        } else {
            Outcome::Running
        }
    }

    pub(super) fn report(&self) -> Report {
        let (outcome, balance) = (self.outcome(), &self.best.balance);
        let proof = match self.stage {
            #[cfg(feature = "auto")]
            Stage::Pack => self.closer.proof(),
            _ if balance.uniform() => Proof::Uniform,
            _ => Proof::Omega,
        };
        Report {
            total_tardiness: self.best.cost(),
            lower_bound: self.best.bound(),
            work: self.work,
            outcome,
            proof: (outcome == Outcome::Optimal).then_some(proof),
            omega: balance.reserve.min(balance.overrun),
            total_reserve: balance.reserve,
            total_overrun: balance.overrun,
        }
    }
}
