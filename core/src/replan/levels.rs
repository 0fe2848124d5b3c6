//! Fills the levels of the tail so that as many jobs as possible stay at home.
//!
//! Each machine has a *quota* of tail jobs. Level `w` is the `w`-th place from the end on every
//! machine whose quota reaches it, and longer jobs take lower levels. Who gets which job of a level
//! does not change the sum of the ends. The sweep takes one *run* of equal durations at a time,
//! longest first, and only settles how many of them each machine gets: `ties` says which.

use bytemuck::{Pod, Zeroable, cast_slice_mut};

use crate::memory::{Ends, Lane, NOWHERE, Plan, Sorter, Times, Trial};

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Tally {
    quota: u32,
    taken: u32,
}

#[derive(Clone, Copy)]
pub struct Levels {
    /// The tail starts at this job. The sweep goes on down to `floor`, to put the head at home.
    pub split: u32,
    floor: u32,
    /// The sweep has passed the jobs from `top` on. Those that wait for a machine are below `wait`.
    top: u32,
    wait: u32,
    /// How many levels are complete, and how many places the next one has left.
    level: u32,
    open: u32,
    /// No machine from this one on reaches the next level.
    width: u32,
}

fn tallies(words: &mut [u64], machines: usize) -> &mut [Tally] {
    cast_slice_mut(&mut words[..machines])
}

impl Levels {
    /// Starts on a new schedule with the levels of A0, which `lanes` describe.
    pub fn like_a0(times: Times<'_>, lanes: &[Lane], sorter: &mut Sorter<'_>) -> Self {
        let common = lanes[..times.early()].iter().map(|lane| lane.tardy).min();
        let (jobs, tallies) = (times.durations.len() as u32, tallies(sorter.keys, lanes.len()));
        let mut split = jobs;
        for (tally, lane) in tallies.iter_mut().zip(lanes) {
            *tally = Tally { quota: lane.tardy.min(common.unwrap_or(jobs)), taken: 0 };
            split -= tally.quota;
        }
        Self::new(jobs, split, 0, tallies)
    }

    /// Starts on the longest jobs of the trial schedule, as far as all of them start after the due
    /// date. They stay tardy in any order, so the cost cannot rise.
    pub fn of_trial(durations: &[i64], mut ends: Ends<'_>, trial: &mut Trial<'_>) -> Self {
        let mut split = 0;
        for (job, (&duration, &machine)) in durations.iter().zip(&*trial.machine).enumerate() {
            let end = &mut ends[machine as usize];
            split = if *end < 0 { job + 1 } else { split };
            *end += duration;
        }
        let tallies = tallies(trial.sorter.keys, ends.iter().len());
        tallies.fill(Tally::zeroed());
        for &machine in &trial.machine[split..] {
            tallies[machine as usize].quota += 1;
        }
        Self::new(durations.len() as u32, split as u32, split as u32, tallies)
    }

    fn new(jobs: u32, split: u32, floor: u32, tallies: &[Tally]) -> Self {
        let width = tallies.len() as u32;
        let mut levels = Self { split, floor, top: jobs, wait: jobs, level: 0, open: 0, width };
        levels.open_next(tallies);
        levels
    }

    fn open_next(&mut self, tallies: &[Tally]) {
        let reaching = &tallies[..self.width as usize];
        (self.open, self.width) = (0, 0);
        for (machine, tally) in reaching.iter().enumerate() {
            if tally.quota > self.level {
                (self.open, self.width) = (self.open + 1, machine as u32 + 1);
            }
        }
    }

    /// Sweeps on, and says whether the sweep is over. Head jobs without an early home get `NOWHERE`.
    #[inline(never)]
    pub fn advance(
        &mut self,
        times: Times<'_>,
        plan: &Plan<'_>,
        trial: &mut Trial<'_>,
        work: &mut usize,
        budget: usize,
    ) -> bool {
        let (durations, early) = (times.durations, times.early() as u32);
        while self.top > self.floor && *work < budget {
            let (top, mut low) = (self.top as usize, self.top as usize - 1);
            while low > self.floor as usize && durations[low - 1] == durations[low] {
                low -= 1;
            }
            // A long run gets a piece of its own.
            let cost = 4 + 4 * (top - low);
            if *work > 0 && *work + cost > budget {
                break;
            }
            self.deal(low, plan, trial, times.starts.len(), early);
            (self.top, *work) = (low as u32, *work + cost);
        }
        self.top == self.floor
    }

    /// Deals out the run from `low` to the top.
    fn deal(
        &mut self,
        low: usize,
        plan: &Plan<'_>,
        trial: &mut Trial<'_>,
        machines: usize,
        early: u32,
    ) {
        let tallies = tallies(trial.sorter.keys, machines);
        let (top, split) = (self.top as usize, self.split as usize);
        let (before, width) = (self.level, self.width as usize);
        // After the levels that the run completes, it has `extra` places in the next.
        let mut extra = top.saturating_sub(low.max(split)) as u32;
        while self.open > 0 && extra >= self.open {
            (extra, self.level) = (extra - self.open, self.level + 1);
            self.open_next(tallies);
        }
        self.open -= extra;
        let (level, width) = (self.level, if self.level > before { width } else { 0 });

        // The longer jobs that wait go to the machines that can best spare a place from this run.
        let at_home = &mut trial.sorter.indices[..width];
        if self.wait as usize > top && width > 0 {
            at_home.fill(0);
            for job in low..top {
                if let Some(count) = at_home.get_mut(plan.home(job) as usize) {
                    *count += 1;
                }
            }
            for surplus in [0, 1, u32::MAX / 2] {
                for (machine, (tally, &count)) in tallies.iter_mut().zip(&*at_home).enumerate() {
                    let due = tally.quota.min(level);
                    if tally.taken == before && due > before && count < due - before + surplus {
                        tally.taken += self.give(trial.machine, machine, top);
                    }
                }
            }
        }

        // The run's tail places fill from the top, and its head places from the bottom.
        let (mut tail, mut head) = (top, low);
        for job in low..top {
            let home = plan.home(job);
            match tallies.get_mut(home as usize) {
                Some(tally) if tally.taken < tally.quota.min(level + u32::from(extra > 0)) => {
                    extra -= u32::from(tally.taken == level);
                    (tally.taken, tail) = (tally.taken + 1, tail - 1);
                    trial.machine[tail] = home;
                }
                _ if head < split && home < early => {
                    trial.machine[head] = home;
                    head += 1;
                }
                _ => {}
            }
        }
        trial.machine[head..tail].fill(NOWHERE);
        for (machine, tally) in tallies[..width].iter_mut().enumerate() {
            for _ in tally.taken..tally.quota.min(level) {
                tally.taken += self.give(trial.machine, machine, low);
            }
        }
    }

    /// Gives `machine` the longest job that waits, from `low` on. Returns 1, or 0 if none does.
    fn give(&mut self, machines: &mut [u32], machine: usize, low: usize) -> u32 {
        while self.wait as usize > low {
            self.wait -= 1;
            if machines[self.wait as usize] == NOWHERE {
                machines[self.wait as usize] = machine as u32;
                return 1;
            }
        }
        0
    }
}
