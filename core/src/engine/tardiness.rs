//! The state machine for the least total tardiness.

use bytemuck::Zeroable;

#[cfg(feature = "packing")]
use super::closer::{Closer, Offers};
use super::first::list_all;
use super::incumbent::{Incumbent, OldPlan, measure_best, measure_trial};
use super::meter::{Meter, Resumable};
#[cfg(feature = "packing")]
use super::replanner::Replanner;
use crate::memory::Memory;
#[cfg(feature = "packing")]
use crate::memory::{Balance, Times};
use crate::order;
use crate::paper::permutations::Permutations;
use crate::reduction::heads::Heads;
use crate::types::options::{Method, Options};
use crate::types::problem::UNASSIGNED;
use crate::types::report::{Outcome, Proof, Report};

#[derive(Clone, Zeroable)]
#[repr(u8)]
enum Stage {
    Ended,
    Permute(Permutations, Method),
    CostPermuted(Method),
    #[cfg(feature = "packing")]
    Close,
    #[cfg(feature = "packing")]
    Replan(Replanner),
}

#[derive(Clone, Zeroable)]
pub struct Tardiness {
    stage: Stage,
    best: Incumbent,
    #[cfg(feature = "packing")]
    closer: Closer,
}

/// With reserve and overrun nearly equal, only an exact packing meets the bound. Algorithm A will
/// not find one, and with many jobs its passes would be a good part of the whole solve.
#[cfg(feature = "packing")]
fn outruns_the_paper(times: Times<'_>, a0: &Balance) -> bool {
    const MANY_JOBS: usize = 1 << 16;
    times.durations.len() >= MANY_JOBS
        && (a0.reserve - a0.overrun).abs() < a0.reserve.min(a0.overrun) / 4
}

impl Tardiness {
    /// Builds the first schedule and the Ω bound for ranked input, in a zeroed value.
    #[cfg_attr(not(feature = "packing"), expect(unused_variables, reason = "only a replan meters"))]
    pub fn begin(&mut self, memory: &mut Memory<'_>, options: &Options<'_>, meter: &Meter) {
        list_all(memory);
        // A plan that assigns no job is no plan.
        if let Some(machine) = options.initial_machine
            && machine.iter().any(|&machine| machine != UNASSIGNED)
        {
            self.keep_old_plan(memory, machine);
        }
        // An old plan whose cost does not fit in a report is set aside for A0.
        #[cfg(feature = "packing")]
        let replans = options.method == Method::Auto
            && self.best.old_plan == OldPlan::Kept
            && self.best.cost() < i64::MAX;
        #[cfg(not(feature = "packing"))]
        let replans = false;

        let a0 = measure_trial(memory);
        // On a tie the caller's plan stays, so that no job moves without a gain.
        let takes_a0 = self.best.old_plan == OldPlan::None || a0.tardiness < self.best.cost();
        if takes_a0 && !replans {
            self.best.adopt_trial(memory, a0);
        }
        let (times, counters) = (memory.input.times(), memory.spare.counters());
        let heads = Heads::list(times, memory.lanes, &a0, counters, memory.heads);
        self.best.a0_cost = a0.tardiness;
        self.best.raise_bound(heads.bound(memory.heads));

        #[cfg(feature = "packing")]
        {
            self.closer.heads = heads;
            if replans {
                self.closer.heads.include_a0(times, memory.lanes, &a0, memory.heads);
                self.stage = Stage::Replan(Replanner::new(&self.best, meter));
                return;
            } else if options.method == Method::Auto && outruns_the_paper(times, &a0) {
                self.stage = Stage::Close;
                return;
            }
        }
        if options.method != Method::A0 {
            self.stage = Stage::Permute(Permutations::zeroed(), options.method);
        }
    }

    /// Makes the caller's plan the best schedule. Jobs without a home go where the trial has them.
    fn keep_old_plan(&mut self, memory: &mut Memory<'_>, old: &[u32]) {
        let trial = memory.spare.trial();
        order::ranks(&memory.input, trial.sorter.indices);
        self.best.moved = memory.plan.start_at_home(old, trial.sorter.indices, trial.machine);
        self.best.old_plan =
            if memory.plan.holds_homes() { OldPlan::Kept } else { OldPlan::Forgotten };
        self.best.balance = measure_best(memory);
    }

    pub fn cost(&self) -> i64 {
        self.best.cost()
    }

    pub fn report(&self, meter: &Meter) -> Report {
        let (outcome, balance) = (self.outcome(meter), &self.best.balance);
        let proof = match &self.stage {
            #[cfg(feature = "packing")]
            Stage::Close => self.closer.proof(),
            #[cfg(feature = "packing")]
            Stage::Replan(replanner) if replanner.closer_has_run() => self.closer.proof(),
            _ if balance.uniform() => Proof::Uniform,
            _ => Proof::Omega,
        };
        Report {
            total_tardiness: self.best.cost(),
            lower_bound: self.best.bound(),
            work: meter.work,
            outcome,
            proof: (outcome == Outcome::Optimal).then_some(proof),
            omega: balance.reserve.min(balance.overrun),
            total_reserve: balance.reserve,
            total_overrun: balance.overrun,
            finish: 0,
            machines_used: 0,
            moved: self.best.moved as usize,
        }
    }
}

impl Resumable for Tardiness {
    fn outcome(&self, meter: &Meter) -> Outcome {
        #[cfg(feature = "packing")]
        if let Stage::Replan(replanner) = &self.stage
            && !replanner.is_done()
            && !meter.is_spent()
        {
            return Outcome::Running;
        }
        match self.best.gap() {
            0 => Outcome::Optimal,
            gap if meter.accepts(gap) => Outcome::GapReached,
            _ if matches!(self.stage, Stage::Ended) => Outcome::MethodEnded,
            _ if meter.is_spent() => Outcome::WorkLimit,
            _ => Outcome::Running,
        }
    }

    #[cfg_attr(not(feature = "packing"), expect(unused_variables, reason = "only a replan meters"))]
    fn advance(&mut self, memory: &mut Memory<'_>, meter: &Meter) -> u64 {
        match &mut self.stage {
            Stage::Permute(permutations, method) => {
                if !permutations.has_begun() {
                    memory.plan.copy_to(memory.spare.new_trial().machine);
                    // The lanes describe A0, which an old plan may have beaten.
                    if self.best.old_plan != OldPlan::None {
                        measure_best(memory);
                    }
                }
                let (times, trial) = (memory.input.times(), memory.spare.trial());
                if permutations.advance(times, memory.lanes, trial, &self.best.balance) {
                    self.stage = Stage::CostPermuted(*method);
                }
            }
            Stage::CostPermuted(method) => {
                self.best.offer_trial(memory);
                self.stage = match method {
                    #[cfg(feature = "packing")]
                    Method::Auto if self.best.gap() > 0 => Stage::Close,
                    _ => Stage::Ended,
                };
            }
            #[cfg(feature = "packing")]
            Stage::Close => return self.closer.advance(memory, &mut self.best, Offers::Adopt),
            #[cfg(feature = "packing")]
            Stage::Replan(replanner) => {
                return replanner.advance(memory, &mut self.closer, &mut self.best, meter);
            }
            Stage::Ended => {}
        }
        memory.input.times().pass_cost()
    }
}
