//! The resumable state machine.
//!
//! A solve is one fixed sequence of small pieces of work, each of which reports its cost in units.
//! Steps only decide where the sequence pauses, so slicing cannot change an answer.

use super::memory::Memory;
use crate::paper::balance::{self, Balance};
use crate::paper::list_schedule;
use crate::paper::permutations::Permutations;
use crate::reduction::heads::Heads;
use crate::{Method, Options, Outcome, Problem, Proof, Report, order};

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Permute,
    CostPermuted,
    Ended,
}

/// Everything about a solve that is not an array. It holds no pointer, so it can be moved.
#[derive(Clone)]
pub struct State {
    pub(super) jobs: usize,
    pub(super) machines: usize,
    pub(super) due_date: i64,
    method: Method,
    work_limit: u64,
    gap: i64,
    work: u64,
    stage: Stage,
    /// The figures of `Memory::best`.
    best: Balance,
    lower_bound: i64,
    heads: Heads,
    permutations: Permutations,
}

impl State {
    pub(super) fn new(problem: &Problem<'_>, options: &Options<'_>) -> Self {
        Self {
            jobs: problem.durations.len(),
            machines: problem.machine_starts.len(),
            due_date: problem.due_date,
            method: options.method,
            work_limit: options.work_limit,
            gap: options.gap,
            work: 0,
            stage: if options.method == Method::A0 { Stage::Ended } else { Stage::Permute },
            best: Balance::default(),
            lower_bound: 0,
            heads: Heads::default(),
            permutations: Permutations::default(),
        }
    }

    /// A number that tells this solve, at this point, from others.
    pub fn stamp(&self) -> u64 {
        let size = (self.jobs as u64) << 32 | self.machines as u64;
        size ^ self.work.rotate_left(13) ^ (self.best.tardiness as u64).rotate_left(41)
    }

    /// Sorts, runs A0 and derives the Ω bound. Leaves the lanes describing the best schedule.
    pub(super) fn begin(
        &mut self,
        memory: &mut Memory<'_>,
        problem: &Problem<'_>,
        options: &Options<'_>,
    ) {
        order::rank(memory, problem);
        balance::clear(memory);
        list_schedule::complete(memory, 0);
        self.best = balance::measure(memory);
        memory.best.copy_from_slice(memory.trial);
        self.heads = Heads::list(memory, &self.best);
        self.lower_bound = self.heads.weakest(memory, self.best.tardiness).1;
        if let Some(machine) = options.initial_machine {
            order::translate(memory, machine);
            // On a tie the caller's plan stays, so a replan moves no job without a gain.
            let initial = balance::measure(memory);
            if initial.tardiness <= self.best.tardiness {
                memory.best.copy_from_slice(memory.trial);
                self.best = initial;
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
                if self.permutations.advance(memory, &self.best) {
                    self.stage = Stage::CostPermuted;
                }
            }
            Stage::CostPermuted => {
                self.offer_trial(memory);
                self.stage = Stage::Ended;
            }
            Stage::Ended => {}
        }
        self.pass_cost()
    }

    /// The units that one pass over all jobs and machines costs.
    fn pass_cost(&self) -> u64 {
        20 + self.jobs as u64 + 8 * self.machines as u64
    }

    /// Costs the trial schedule, and keeps it if it is the best so far.
    fn offer_trial(&mut self, memory: &mut Memory<'_>) {
        let trial = balance::measure(memory);
        if trial.tardiness < self.best.tardiness {
            memory.best.copy_from_slice(memory.trial);
            self.best = trial;
        }
    }

    fn outcome(&self) -> Outcome {
        let gap = self.best.tardiness - self.lower_bound;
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
        let outcome = self.outcome();
        let proof = if self.best.uniform() { Proof::Uniform } else { Proof::Omega };
        Report {
            total_tardiness: self.best.tardiness,
            lower_bound: self.lower_bound,
            work: self.work,
            outcome,
            proof: (outcome == Outcome::Optimal).then_some(proof),
            omega: self.best.reserve.min(self.best.overrun),
            total_reserve: self.best.reserve,
            total_overrun: self.best.overrun,
        }
    }
}
