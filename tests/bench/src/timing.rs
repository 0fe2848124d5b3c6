//! Clocks a whole solve.

use std::hint::black_box;
use std::time::{Duration, Instant};

use pds_core::{Options, Report};
use pds_test_support::{Instance, Runner, Space, oracle};

pub fn clock<T>(call: impl FnOnce() -> T) -> (Duration, T) {
    let begun = Instant::now();
    let value = black_box(call());
    (begun.elapsed(), value)
}

/// The fastest of `runs` equal solves, from validation to the written schedule, which is checked.
pub fn solve(
    runner: &mut Runner,
    instance: &Instance,
    options: &Options<'_>,
    space: Space,
    runs: usize,
) -> (Duration, Report) {
    let (mut machine, mut start) = (vec![1; instance.jobs()], vec![1; instance.jobs()]);
    let mut solver = runner.solver(instance, space);
    let problem = instance.problem();
    let once = || solver.solve(black_box(&problem), options, &mut machine, &mut start).unwrap();
    let (time, report) = fastest(runs, once);
    oracle::check(instance, &machine, &start, &report).unwrap();
    (time, report)
}

fn fastest<T>(runs: usize, mut call: impl FnMut() -> T) -> (Duration, T) {
    (0..runs).map(|_| clock(&mut call)).min_by_key(|(time, _)| *time).unwrap()
}

/// The median and the longest.
pub fn median_and_worst(times: &mut [Duration]) -> [Duration; 2] {
    times.sort_unstable();
    [times[times.len() / 2], times[times.len() - 1]]
}
