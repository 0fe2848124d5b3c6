//! Lists the heads that could beat A0, each with its base cost and the Ω bound.
//!
//! The tail stands in levels, counted from the end: each level has one job on every early machine
//! and on some late ones. Without late machines A0 fixes the levels and so the head. With them,
//! each job that the late machines take shortens the head by one. The cost of the levels is convex
//! in the number of such jobs, so the cheapest change, one job at a time, is exact.

use core::ops::Range;

use bytemuck::Zeroable;

use crate::memory::{Balance, Head, Lane, Times};

/// `table[index]` is the head of `on_time + index` jobs, for each listed index.
#[derive(Clone, Zeroable)]
pub struct Heads {
    /// How many jobs A0 finishes by the due date.
    on_time: u32,
    first: u32,
    last: u32,
}

/// The levels of the tail, as the late machines' share of them changes.
struct Levels<'a> {
    durations: &'a [i64],
    /// The late machines' starts, ascending.
    late: &'a [i64],
    /// How many late machines take part in each level, last level first.
    late_jobs: &'a mut [u32],
    early: usize,
    /// How many jobs come before the first level, plus `early` so that it cannot go below zero.
    boundary: usize,
    /// The sum of `end - due date` over all levels.
    cost: i64,
}

impl Levels<'_> {
    /// Gives the late machines one job more, or one fewer, where that costs least, unless that
    /// is impossible or would cost `limit` or more.
    fn shift(&mut self, more: bool, limit: i64) -> bool {
        let (mut cheapest, mut least) = (None, limit);
        // One more job in a level lifts one job out from under each level between it and the head.
        let (mut through, mut lifted) = (self.boundary, 0);
        for late_jobs in self.late_jobs.iter_mut().rev() {
            let machine = (*late_jobs as usize).wrapping_sub(usize::from(!more));
            through += *late_jobs as usize;
            if let Some(&start) = self.late.get(machine) {
                let change = if more { start - lifted } else { lifted - start };
                if change < least {
                    (cheapest, least) = (Some(late_jobs), change);
                }
            }
            lifted += self.durations.get(through - usize::from(more)).unwrap_or(&0);
            through += self.early;
        }
        let Some(late_jobs) = cheapest else { return false };
        *late_jobs = if more { *late_jobs + 1 } else { *late_jobs - 1 };
        self.boundary = if more { self.boundary - 1 } else { self.boundary + 1 };
        self.cost += least;
        true
    }
}

/// How many of the early machines have a tardy job beyond the levels.
fn straddling(early_lanes: &[Lane], a0: &Balance) -> usize {
    early_lanes.iter().filter(|lane| lane.tardy > a0.levels).count()
}

impl Heads {
    /// Lists the heads in `table`. The lanes and `a0` must describe A0.
    pub fn list(
        times: Times<'_>,
        lanes: &[Lane],
        a0: &Balance,
        counters: &mut [u32],
        table: &mut [Head],
    ) -> Self {
        let early = times.early();
        let tardy: usize = lanes.iter().map(|lane| lane.tardy as usize).sum();
        let on_time = times.durations.len() - tardy;
        let mut heads = Self { on_time: on_time as u32, first: early as u32, last: 0 };
        if early == 0 {
            // Every job is tardy, and shortest first minimises the sum of the ends.
            return heads;
        }
        let (early_lanes, late_lanes) = lanes.split_at(early);
        let levels = if late_lanes.is_empty() { 0 } else { a0.levels as usize };
        let late_jobs = &mut counters[..levels];
        late_jobs.fill(0);
        for lane in late_lanes {
            late_jobs[..lane.tardy as usize].iter_mut().for_each(|count| *count += 1);
        }
        let mut levels = Levels {
            durations: times.durations,
            late: &times.starts[early..],
            late_jobs,
            early,
            boundary: on_time + straddling(early_lanes, a0) + early,
            cost: a0.tardiness - a0.overrun,
        };

        // The head of `on_time` jobs is A0 itself, and better ones lie on one side of it only.
        let pivot = on_time + early;
        while levels.boundary > pivot && levels.shift(true, i64::MAX) {}
        let mut record = |index: usize, cost: i64| {
            table[index].base = cost;
            (heads.first, heads.last) =
                (heads.first.min(index as u32), heads.last.max(index as u32 + 1));
        };
        if levels.boundary > pivot {
            record(levels.boundary - pivot, levels.cost);
        }
        while levels.boundary <= pivot && levels.boundary > on_time + 1 && levels.shift(true, 0) {
            record(levels.boundary - on_time, levels.cost);
        }
        let dissolved = levels.boundary < pivot;
        while !dissolved && levels.boundary + 1 < pivot + early && levels.shift(false, 0) {
            record(levels.boundary - pivot, levels.cost);
        }
        heads.bound_by_room(times, table, dissolved);
        heads
    }

    /// The Ω bound: a head overflows by at least its work less the total room.
    ///
    /// Where the first level has `dissolved` into the head, its cost, which is that same
    /// difference, leaves the base.
    fn bound_by_room(&self, times: Times<'_>, table: &mut [Head], dissolved: bool) {
        let starts: i64 = times.starts[..times.early()].iter().sum();
        let mut excess = starts + times.durations[..self.jobs(0)].iter().sum::<i64>();
        for (index, head) in table[..self.listed().end].iter_mut().enumerate().skip(1) {
            excess += times.durations[self.jobs(index) - 1];
            if index >= self.listed().start {
                head.base -= if dissolved { excess } else { 0 };
                head.bound = head.base.saturating_add(excess.max(0));
            }
        }
    }

    /// If no head could beat A0, lists A0's own, whose packings then serve to match it.
    #[cfg(feature = "packing")]
    pub fn include_a0(
        &mut self,
        times: Times<'_>,
        lanes: &[Lane],
        a0: &Balance,
        table: &mut [Head],
    ) {
        if self.listed().is_empty() {
            let index = straddling(&lanes[..times.early()], a0);
            (self.first, self.last) = (index as u32, index as u32 + 1);
            table[index] = Head { base: a0.tardiness - a0.overrun, bound: a0.tardiness };
        }
    }

    /// How many jobs the head with this index has.
    pub fn jobs(&self, index: usize) -> usize {
        self.on_time as usize + index
    }

    /// The indices of the heads.
    pub fn listed(&self) -> Range<usize> {
        self.first as usize..self.last as usize
    }

    /// No schedule that beats A0 costs less than this.
    pub fn bound(&self, table: &[Head]) -> i64 {
        self.listed().map(|index| table[index].bound).min().unwrap_or(i64::MAX)
    }

    /// The head with the least bound, of which there is one, and the least bound of the others.
    #[cfg(feature = "packing")]
    pub fn weakest(&self, table: &[Head]) -> (usize, i64) {
        let (mut weakest, mut others) = (self.listed().start, i64::MAX);
        for index in weakest + 1..self.listed().end {
            let (least, bound) = (table[weakest].bound, table[index].bound);
            others = others.min(least.max(bound));
            if bound < least {
                weakest = index;
            }
        }
        (weakest, others)
    }
}
