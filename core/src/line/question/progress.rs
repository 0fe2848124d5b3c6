//! What a question has reached, as it lasts from call to call.
//!
//! A *value* is what the question asks for: a finish, or a count of machines.

use bytemuck::{CheckedBitPattern, NoUninit, Pod, Zeroable};

use super::trial::Trial;
use crate::line::check::Checked;
use crate::line::layout::{Header, Layout};
use crate::types::options::Question;
use crate::types::report::{Outcome, Proof, Report};

/// The trials leave this part of the work limit to the replan.
const REPLAN_PART: u64 = 4;
/// A higher bound leaves more of the gap to the replan, so the trials go on this long within it.
const PATIENCE: u64 = 10_000_000;

#[derive(Clone, Copy, PartialEq, NoUninit, CheckedBitPattern)]
#[repr(u16)] // `Progress` must have no padding.
pub enum Phase {
    Trials,
    BeginReplan,
    Replan,
    Done,
}

/// The figures of a plan.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Figures {
    pub finish: i64,
    pub tardiness: i64,
    pub machines_used: u32,
    pub moved: u32,
}

#[derive(Clone, Copy, NoUninit, CheckedBitPattern)]
#[repr(C)]
pub struct Progress {
    best: Figures,
    best_value: i64,
    /// The least value seen, which the best plan may exceed to save moves, and the least possible.
    pub least: i64,
    pub bound: i64,
    /// The last end of a fixed job, or with no job at all the earliest start.
    pub fixed_finish: i64,
    pub trial: Trial,
    /// The score of the last schedule that was read from the solver since it was restarted.
    pub score_read: i64,
    pub work: u64,
    pub work_limit: u64,
    gap: i64,
    machines_up: u32,
    pub phase: Phase,
    pub seeks_date: bool,
    /// Whether it took a search to prove the bound.
    has_searched: bool,
}

/// The count of machines that stands for a late plan: one more than there are.
fn too_few(machines_up: u32) -> i64 {
    i64::from(machines_up) + 1
}

impl Progress {
    /// No plan yet, and the bound that the fixed jobs give.
    pub fn new(input: &Checked<'_>, line: &Layout<'_>, fixed_finish: i64) -> Self {
        let seeks_date = input.question == Some(Question::EarliestFinish);
        let machines_up = line.reduced.machines_up().count() as u32;
        let fewest = if line.header.fixed_tardiness > 0 { too_few(machines_up) } else { 0 };
        Self {
            best: Figures { moved: u32::MAX, ..Figures::zeroed() },
            best_value: i64::MAX,
            least: i64::MAX,
            bound: if seeks_date { fixed_finish } else { fewest },
            fixed_finish,
            trial: Trial::zeroed(),
            score_read: i64::MAX,
            work: 0,
            work_limit: input.options.work_limit,
            gap: input.options.gap,
            machines_up,
            phase: Phase::Trials,
            seeks_date,
            has_searched: false,
        }
    }

    /// The highest value that the caller accepts.
    pub fn allowed(&self) -> i64 {
        let most = if self.seeks_date { i64::MAX } else { self.machines_up.into() };
        self.bound.saturating_add(self.gap).min(most)
    }

    pub fn is_running(&self) -> bool {
        self.phase != Phase::Done && self.work < self.work_limit
    }

    pub fn spend(&mut self, work: u64) {
        self.work = self.work.saturating_add(work);
    }

    /// Takes the bound that follows from the solver's report on the trial, if it is higher.
    pub fn raise_bound(&mut self, line: &Layout<'_>, report: &Report) {
        let bound = if self.seeks_date {
            self.trial.earliest(line, report)
        } else {
            self.trial.fewest(report).min(too_few(self.machines_up))
        };
        if bound > self.bound {
            self.bound = bound;
            self.has_searched =
                report.proof.map_or(report.work > 0, |proof| proof == Proof::Search);
        }
    }

    /// Notes a plan, and says whether it is the new best. Up to the allowed value it is the moves
    /// that count.
    pub fn consider(&mut self, mut plan: Figures) -> bool {
        let value = if self.seeks_date {
            plan.finish
        } else if plan.tardiness > 0 {
            plan.machines_used = self.machines_up;
            too_few(self.machines_up)
        } else {
            plan.machines_used.into()
        };
        self.least = self.least.min(value);
        let rank = |value: i64, moved: u32| (value.max(self.allowed()), moved, value);
        let is_better = rank(value, plan.moved) < rank(self.best_value, self.best.moved);
        if is_better {
            (self.best, self.best_value) = (plan, value);
        }
        is_better
    }

    /// Ends the trials when their time has come. No replan can save the fixed jobs' moves.
    pub fn end_trials_when_due(&mut self, header: &Header) {
        let (work, work_limit, has_old_plan) = (self.work, self.work_limit, header.has_old_plan);
        let is_over = self.least <= self.bound
            || self.least <= self.allowed() && (!has_old_plan || work >= PATIENCE)
            || has_old_plan && work >= work_limit - work_limit / REPLAN_PART;
        if self.phase == Phase::Trials && is_over {
            let can_save_moves = self.best.moved > header.fixed_moves && self.best.tardiness == 0;
            self.phase = if can_save_moves { Phase::BeginReplan } else { Phase::Done };
        }
    }

    pub fn report(&self) -> Report {
        let is_proved = self.best_value == self.bound;
        let outcome = match is_proved {
            _ if self.is_running() => Outcome::Running,
            true if self.best.tardiness > 0 => Outcome::TooFewMachines,
            true => Outcome::Optimal,
            false if self.best_value <= self.allowed() => Outcome::GapReached,
            false => Outcome::WorkLimit,
        };
        let proof = if self.has_searched { Proof::Search } else { Proof::Packing };
        Report {
            total_tardiness: self.best.tardiness,
            lower_bound: self.bound,
            work: self.work,
            outcome,
            proof: (is_proved && outcome != Outcome::Running).then_some(proof),
            omega: 0,
            total_reserve: 0,
            total_overrun: 0,
            finish: self.best.finish,
            machines_used: self.best.machines_used as usize,
            moved: self.best.moved as usize,
        }
    }
}
