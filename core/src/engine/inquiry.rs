//! The state machine for the earliest finish and the fewest machines.
//!
//! It asks the packer, value by value, only whether the overflow can be 0. The packing carries over
//! from one trial to the next. For a date, the machines' starts are shifted so that it lies at 0.

use bytemuck::Zeroable;

use super::incumbent::measure_trial;
use super::meter::{Meter, Resumable};
use crate::memory::{Memory, NOWHERE, Shape};
use crate::packing::Packer;
use crate::packing::bins::Bins;
use crate::question::probe::{Probe, Verdict};
use crate::question::{bounds, first_fit, usage};
use crate::spread::Spread;
use crate::types::options::Question;
use crate::types::report::{Outcome, Proof, Report};

/// Placing jobs pauses after this many units, or a pass if that is more.
const PIECE: usize = 200;
/// A better packing that still overflows waits this many passes' worth of work to be measured.
const MEASURE_PATIENCE: u64 = 40;

#[derive(Clone, Copy, Zeroable)]
#[repr(u8)]
enum Phase {
    Choose(Verdict),
    Place(Spread),
    Pack,
    Measure,
}

/// The figures of the best schedule. Dates count from the problem's origin.
#[derive(Clone, Copy, Zeroable)]
struct Figures {
    /// The finish, or the number of machines; one more than there are for a late schedule.
    value: i64,
    finish: i64,
    machines_used: u32,
    tardiness: i64,
}

#[derive(Clone, Zeroable)]
pub struct Inquiry {
    seeks_date: bool,
    phase: Phase,
    best: Figures,
    /// No lower value is possible.
    bound: i64,
    /// No higher value is worth a trial.
    ceiling: i64,
    /// The date that the starts are measured from.
    shift: i64,
    searched: bool,
    probe: Probe,
    /// The trial's least overflow so far and as last measured, and the work since that.
    least: i64,
    measured: i64,
    unmeasured_work: u64,
    packer: Packer,
}

impl Inquiry {
    /// Builds the first schedule and bound for ranked input, in a zeroed value.
    pub fn begin(&mut self, memory: &mut Memory<'_>, question: Question) {
        let (times, trial) = (memory.input.times(), &mut *memory.spare.new_trial().machine);
        let machines = times.starts.len();
        self.seeks_date = question == Question::EarliestFinish;
        if self.seeks_date {
            (self.bound, self.ceiling) = (bounds::least_finish(times), i64::MAX);
            trial.fill(NOWHERE);
            // Empty jobs would delay the finish on a machine that comes free late.
            trial[..times.empty_jobs()].fill(0);
        } else {
            self.bound = bounds::fewest_machines(times).unwrap_or(machines + 1) as i64;
            self.ceiling = times.early() as i64;
            first_fit::fill(times, trial, memory.store.lend_links());
        }
        let mut spread = Spread::Weigh;
        while !spread.advance(times, memory.spare.trial(), &mut 0, usize::MAX) {}
        self.best = self.measure(memory);
        memory.plan.start(memory.spare.trial().machine);
        self.phase = Phase::Choose(Verdict::Untried);
    }

    #[inline(never)] // As for `choose`.
    fn measure(&self, memory: &mut Memory<'_>) -> Figures {
        let (times, trial) = (memory.input.times(), memory.spare.trial());
        let usage = usage::measure(times, trial);
        let finish = usage.finish + self.shift;
        if self.seeks_date {
            Figures { value: finish, finish, machines_used: usage.busy, tardiness: 0 }
        } else if finish <= 0 || usage.prefix == 0 {
            Figures {
                value: usage.prefix.into(),
                finish,
                machines_used: usage.prefix,
                tardiness: 0,
            }
        } else {
            let machines_used = times.starts.len() as u32;
            let tardiness = measure_trial(memory).tardiness;
            Figures { value: i64::from(machines_used) + 1, finish, machines_used, tardiness }
        }
    }

    /// The highest value whose trial, however it ends, brings the solve nearer its end.
    fn highest(&self, meter: &Meter) -> i64 {
        let gap = if self.best.tardiness > 0 { 0 } else { meter.gap };
        (self.best.value - 1 - gap).min(self.ceiling)
    }

    /// Sets up the next trial, from the last packing or at first from the best schedule.
    #[inline(never)] // Keeps its frame from under the packer's.
    fn choose(&mut self, memory: &mut Memory<'_>, last: Verdict, highest: i64) {
        if last == Verdict::Untried {
            memory.plan.copy_to(memory.spare.new_trial().machine);
        } else {
            self.trial_of_packing(memory);
        }
        self.probe.choose(last, self.bound..=highest, memory.input.times().pass_cost());
        let value = self.probe.value;
        if self.seeks_date {
            memory.input.starts.iter_mut().for_each(|start| *start += self.shift - value);
            self.shift = value;
        }
        let times = memory.input.times();
        let bins = if self.seeks_date { times.early() } else { value as usize };
        self.packer.start(Shape::new(times, times.durations.len(), bins), 0);
        (self.least, self.measured, self.unmeasured_work) = (i64::MAX, i64::MAX, 0);
        self.phase = Phase::Place(Spread::Weigh);
    }

    fn trial_of_packing(&self, memory: &mut Memory<'_>) {
        let (empty, items) = memory.spare.new_trial().machine.split_at_mut(self.packer.shape.empty);
        empty.fill(0);
        items.copy_from_slice(&memory.store.bins()[..items.len()]);
    }

    fn pack(&mut self, memory: &mut Memory<'_>, highest: i64) -> u64 {
        let (times, overflow) = (memory.input.times(), self.packer.overflow());
        let verdict = if self.packer.bound() > 0 {
            Some(Verdict::Overflows)
        } else if overflow == Some(0) {
            Some(Verdict::Fits)
        } else {
            self.probe.is_stalled(highest).then_some(Verdict::Stalled)
        };
        // A packing that overflows is no use for a count, but may well finish earlier than the best.
        if let Some(overflow) = overflow
            && overflow < self.measured
            && (self.seeks_date || overflow == 0)
            && (verdict.is_some()
                || self.packer.may_worsen()
                || self.unmeasured_work >= MEASURE_PATIENCE * times.pass_cost())
        {
            (self.measured, self.unmeasured_work, self.phase) = (overflow, 0, Phase::Measure);
            return 1;
        }
        if let Some(verdict) = verdict {
            self.phase = Phase::Choose(verdict);
            return 1;
        }

        let work = self.packer.advance(times, &mut memory.store, &mut memory.spare, 0);
        let overflow = self.packer.overflow().unwrap_or(self.least);
        self.probe.spend(work, overflow < self.least, self.packer.is_preparing());
        (self.least, self.unmeasured_work) =
            (overflow.min(self.least), self.unmeasured_work + work);
        if self.packer.bound() > 0 {
            self.bound = self.bound_after(times.starts, self.packer.bound());
            self.searched = self.packer.searched;
        }
        work
    }

    /// The least value that is left, now that every packing of this trial has this much overflow.
    fn bound_after(&self, starts: &[i64], overflow: i64) -> i64 {
        let value = self.probe.value;
        if self.seeks_date {
            value + bounds::finish_after(starts, overflow, self.best.value - value)
        } else {
            let count = bounds::machines_after(starts, value as usize, overflow);
            count.unwrap_or(starts.len() + 1) as i64
        }
    }

    /// The report, with dates counted from `origin`, and the caller's time that the machines' starts
    /// are now measured from.
    pub fn summary(&self, meter: &Meter, origin: i64) -> (Report, i64) {
        (self.report(meter, origin), origin + self.shift)
    }

    fn report(&self, meter: &Meter, origin: i64) -> Report {
        let outcome = self.outcome(meter);
        let proof = if self.searched { Proof::Search } else { Proof::Packing };
        Report {
            total_tardiness: self.best.tardiness,
            lower_bound: self.bound + if self.seeks_date { origin } else { 0 },
            work: meter.work,
            outcome,
            proof: (self.bound == self.best.value).then_some(proof),
            omega: 0,
            total_reserve: 0,
            total_overrun: 0,
            finish: origin + self.best.finish,
            machines_used: self.best.machines_used as usize,
            moved: 0,
        }
    }
}

impl Resumable for Inquiry {
    fn outcome(&self, meter: &Meter) -> Outcome {
        let (gap, on_time) = (self.best.value - self.bound, self.best.tardiness == 0);
        match gap {
            0 if on_time => Outcome::Optimal,
            0 => Outcome::TooFewMachines,
            _ if on_time && meter.accepts(gap) => Outcome::GapReached,
            _ if meter.is_spent() => Outcome::WorkLimit,
            _ => Outcome::Running,
        }
    }

    #[inline(never)]
    fn advance(&mut self, memory: &mut Memory<'_>, meter: &Meter) -> u64 {
        let times = memory.input.times();
        let pass = times.pass_cost();
        match &mut self.phase {
            &mut Phase::Choose(last) => self.choose(memory, last, self.highest(meter)),
            Phase::Place(spread) => {
                let (shape, mut work) = (self.packer.shape.clone(), 1);
                let (part, trial) = (times.part(shape.head, shape.bins), memory.spare.trial());
                if spread.advance(part, trial, &mut work, PIECE.max(times.pass())) {
                    let machines = memory.spare.trial().machine.iter().copied();
                    Bins::seed(&mut memory.store, &shape, machines);
                    self.phase = Phase::Pack;
                }
                return work as u64;
            }
            Phase::Pack => return self.pack(memory, self.highest(meter)),
            Phase::Measure => {
                self.trial_of_packing(memory);
                let figures = self.measure(memory);
                if figures.value < self.best.value {
                    self.best = figures;
                    memory.plan.start(memory.spare.trial().machine);
                }
                self.phase = Phase::Pack;
            }
        }
        pass
    }
}
