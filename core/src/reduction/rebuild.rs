//! Turns a packing of the head into a schedule.
//!
//! The obvious schedule keeps the packing and list-schedules the tail. It costs more than
//! `base + overflow` if a head job starts after the due date or a tail job ends before it. Keeping
//! only the `kept` shortest jobs of the packing gives a chain of schedules from A0 to that one.
//! Neighbours in the chain differ by one job, so where the slack first falls to the packing's,
//! neither fault has room to appear. Bisection finds such a place.

use bytemuck::Zeroable;

use crate::engine::memory::Memory;
use crate::packing::bins::Shape;
use crate::paper::{balance, list_schedule};

#[derive(Clone, Zeroable)]
pub struct Rebuild {
    /// Keeping fewer than `least` jobs is known to leave too much slack; keeping `most` does not.
    least: usize,
    most: usize,
    kept: usize,
    /// The slack of the packing.
    slack: i64,
}

impl Rebuild {
    pub fn new(shape: &Shape, overflow: i64) -> Self {
        let head = shape.head;
        Self { least: 0, most: head, kept: head, slack: overflow - shape.excess }
    }

    /// Writes the next candidate to the trial schedule.
    #[inline(never)]
    pub fn build(&self, memory: &mut Memory<'_>, shape: &Shape) {
        balance::clear(memory);
        let bins: &[u32] = bytemuck::cast_slice(memory.job_scratch);
        let lanes = &mut memory.lanes[..shape.bins];
        let mut job = shape.empty.min(self.kept);
        memory.trial[..job].fill(0);
        let mut open = 0;
        for (&duration, &bin) in memory.durations[job..self.kept].iter().zip(bins) {
            let mut machine = bin as usize;
            // In a full bin the whole job is overflow, so any other bin is as good.
            if lanes[machine].end >= 0 {
                let Some(skipped) = lanes[open..].iter().position(|lane| lane.end < 0) else {
                    break;
                };
                open += skipped;
                machine = open;
            }
            lanes[machine].end += duration;
            memory.trial[job] = machine as u32;
            job += 1;
        }
        list_schedule::complete(memory, job);
    }

    /// Moves on from the candidate in the trial schedule, and says whether there is another.
    pub fn bisect(&mut self, memory: &mut Memory<'_>, shape: &Shape) -> bool {
        balance::clear(memory);
        for (&duration, &machine) in memory.durations[..shape.head].iter().zip(&*memory.trial) {
            memory.lanes[machine as usize].end += duration;
        }
        let slack: i64 = memory.lanes.iter().map(|lane| (-lane.end).max(0)).sum();
        if slack <= self.slack {
            self.most = self.kept;
        } else {
            self.least = self.kept + 1;
        }
        self.kept = self.least.midpoint(self.most);
        self.least < self.most
    }
}
