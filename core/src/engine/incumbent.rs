//! The best schedule's figures and the best bound.

use bytemuck::Zeroable;

use crate::memory::{Balance, Memory};
use crate::paper::balance;

/// Measures the trial schedule into the lanes.
pub fn measure_trial(memory: &mut Memory<'_>) -> Balance {
    balance::measure(memory.input.times(), (memory.spare.trial().machine, u32::MAX), memory.lanes)
}

/// Measures the best schedule into the lanes.
pub fn measure_best(memory: &mut Memory<'_>) -> Balance {
    balance::measure(memory.input.times(), memory.plan.words(), memory.lanes)
}

/// What is known of the caller's old plan.
#[derive(Clone, Copy, PartialEq, Zeroable)]
#[repr(u8)]
pub enum OldPlan {
    None,
    /// The plan holds each job's home.
    Kept,
    /// There was no space for homes, so every job of a later schedule counts as moved.
    Forgotten,
}

#[derive(Clone, Zeroable)]
pub struct Incumbent {
    /// The figures of the schedule in `Memory::plan`.
    pub balance: Balance,
    pub moved: u32,
    pub old_plan: OldPlan,
    /// Bounds speak only of schedules that beat A0, so the optimum is at least the least of these
    /// two and the cost.
    pub a0_cost: i64,
    bound: i64,
}

impl Incumbent {
    pub fn cost(&self) -> i64 {
        self.balance.tardiness
    }

    pub fn bound(&self) -> i64 {
        self.bound.min(self.cost())
    }

    pub fn gap(&self) -> i64 {
        self.cost() - self.bound()
    }

    /// Takes a bound on the schedules that beat both A0 and the best one.
    pub fn raise_bound(&mut self, bound: i64) {
        self.bound = self.bound.max(bound.min(self.a0_cost).min(self.cost()));
    }

    /// Makes the trial schedule, which has these figures, the best one.
    pub fn adopt_trial(&mut self, memory: &mut Memory<'_>, balance: Balance) {
        let trial = &*memory.spare.trial().machine;
        self.balance = balance;
        if self.old_plan == OldPlan::Kept {
            self.moved = memory.plan.moves(trial);
            memory.plan.replace(trial);
        } else {
            self.moved = if self.old_plan == OldPlan::None { 0 } else { trial.len() as u32 };
            memory.plan.start(trial);
        }
    }

    /// Costs the trial schedule, and keeps it if it is better.
    pub fn offer_trial(&mut self, memory: &mut Memory<'_>) {
        let balance = measure_trial(memory);
        if balance.tardiness < self.cost() {
            self.adopt_trial(memory, balance);
        }
    }

    /// The same for a schedule that makes so many moves, where up to the cost `allowed` it is the
    /// moves that count.
    #[cfg(feature = "packing")]
    pub fn offer_replan(&mut self, memory: &mut Memory<'_>, moved: u32, allowed: i64) {
        let balance = measure_trial(memory);
        let rank = |cost: i64, moved: u32| (cost.max(allowed), moved, cost);
        if rank(balance.tardiness, moved) < rank(self.cost(), self.moved) {
            memory.plan.replace(memory.spare.trial().machine);
            (self.balance, self.moved) = (balance, moved);
        }
    }
}
