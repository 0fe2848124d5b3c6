//! The trial schedule as one linked list of jobs a machine, last job first, so that the cost of a change
//! takes a walk over the tardy jobs only.

use bytemuck::{Zeroable, cast_slice_mut};

use crate::memory::{Plan, Times, Trial};

/// Ends a list, and stands for no job.
pub const NO_JOB: u32 = u32::MAX;

/// A job, or `NO_JOB`, and the machine that it goes to.
#[derive(Clone, Copy, PartialEq, Zeroable)]
pub struct Move {
    pub job: u32,
    pub to: u32,
}

impl Move {
    pub const NONE: Self = Self { job: NO_JOB, to: NO_JOB };
}

/// Queues are long with more jobs a machine than this.
const LONG_QUEUE: usize = 64;

pub fn are_long(times: Times<'_>) -> bool {
    times.durations.len() / LONG_QUEUE > times.starts.len()
}

/// Whether `job` runs after `other`. Either may be `NO_JOB`, which comes before all.
fn later(job: u32, other: u32) -> bool {
    job as i32 > other as i32
}

pub struct Queues<'a> {
    pub times: Times<'a>,
    plan: &'a Plan<'a>,
    pub machine: &'a mut [u32],
    /// Each machine's last job, and the job before each job.
    pub last: &'a mut [u32],
    pub before: &'a mut [u32],
    ends: &'a mut [i64],
    /// Each machine's tardiness. It saturates.
    pub costs: &'a mut [i64],
}

impl<'a> Queues<'a> {
    /// `links` has one entry a job, and must last like the trial schedule.
    pub fn new(
        times: Times<'a>,
        plan: &'a Plan<'a>,
        trial: &'a mut Trial<'_>,
        links: &'a mut [u32],
    ) -> Self {
        let Trial { machine, sorter } = trial;
        let (ends, costs) = (cast_slice_mut(sorter.keys), cast_slice_mut(sorter.copy));
        Self { times, plan, machine, last: sorter.indices, before: links, ends, costs }
    }

    /// How many jobs could go home.
    pub fn strays(&self) -> i32 {
        (0..self.machine.len() as u32).filter(|&job| self.way_home(job).is_some()).count() as i32
    }

    pub fn link(&mut self) {
        self.last.fill(NO_JOB);
        for job in 0..self.machine.len() {
            let last = &mut self.last[self.machine[job] as usize];
            self.before[job] = core::mem::replace(last, job as u32);
        }
    }

    /// Works out the ends and the costs of linked queues; returns the total, which saturates.
    pub fn weigh(&mut self) -> i64 {
        let (machines, mut total) = (self.times.starts.len(), 0i64);
        self.times.weigh(self.machine, &mut self.ends[..machines]);
        for machine in 0..machines {
            self.costs[machine] = self.cost_with(machine, NO_JOB, NO_JOB, &mut 0);
            total = total.saturating_add(self.costs[machine]);
        }
        total
    }

    /// The job's home, if it is away from it and may return.
    pub fn way_home(&self, job: u32) -> Option<u32> {
        let home = self.plan.home(job as usize);
        (home != self.machine[job as usize] && (home as usize) < self.times.starts.len())
            .then_some(home)
    }

    /// By how much this changes the number of jobs that are away from home.
    pub fn added_moves(&self, Move { job, to }: Move) -> i32 {
        let Some(&from) = self.machine.get(job as usize) else { return 0 };
        let home = self.plan.home(job as usize);
        i32::from(home == from) - i32::from(home == to)
    }

    fn size(&self, job: u32) -> i64 {
        self.times.durations.get(job as usize).copied().unwrap_or(0)
    }

    /// The tardiness of `machine` without its job `out`, and with the job `into`.
    pub fn cost_with(&self, machine: usize, out: u32, mut into: u32, work: &mut usize) -> i64 {
        let mut end = self.ends[machine] - self.size(out) + self.size(into);
        let (mut job, mut cost, mut walked) = (self.last[machine], 0i64, 4);
        while end > 0 {
            let mut next = job;
            if later(into, job) {
                next = core::mem::replace(&mut into, NO_JOB);
            } else if let Some(&before) = self.before.get(job as usize) {
                job = before;
            } else {
                break;
            }
            if next != out {
                cost = cost.saturating_add(end);
                end -= self.times.durations[next as usize];
            }
            walked += 2;
        }
        *work += walked;
        cost
    }

    /// Makes the move, and returns the new `total`, unless that has saturated.
    pub fn carry(&mut self, Move { job, to }: Move, mut total: i64, work: &mut usize) -> i64 {
        let from = core::mem::replace(&mut self.machine[job as usize], to);
        for (machine, out, into) in [(from as usize, job, NO_JOB), (to as usize, NO_JOB, job)] {
            let cost = self.cost_with(machine, out, into, work);
            let old = core::mem::replace(&mut self.costs[machine], cost);
            if total < i64::MAX {
                total = (total - old).saturating_add(cost);
            }
            self.ends[machine] += self.size(into) - self.size(out);

            let (mut after, mut next) = (NO_JOB, self.last[machine]);
            while later(next, job) {
                (after, next) = (next, self.before[next as usize]);
                *work += 1;
            }
            let behind = core::mem::replace(&mut self.before[job as usize], next);
            let link = self.before.get_mut(after as usize).unwrap_or(&mut self.last[machine]);
            *link = if into == job { job } else { behind };
        }
        total
    }
}
