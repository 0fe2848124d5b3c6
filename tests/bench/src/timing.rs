//! Clocks a whole solve.

use std::hint::black_box;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use pds_core::{Options, Question, Report};
use pds_test_support::{Instance, Runner, Space, oracle};

/// Several times the last-level cache that one core can reach.
pub const SWEPT_MIB: usize = 256;

#[derive(Clone, Copy)]
pub enum Caches {
    /// As the last run left them.
    Warm,
    /// Filled with other data before each run.
    Cold,
}

impl Caches {
    pub fn clock<T>(self, call: impl FnOnce() -> T) -> (Duration, T) {
        static OTHER_DATA: Mutex<Vec<u64>> = Mutex::new(Vec::new());
        if let Self::Cold = self {
            let mut words = OTHER_DATA.lock().unwrap();
            words.resize((SWEPT_MIB << 20) / 8, 0);
            // Each word is read too, since a plain fill may bypass the caches.
            words.iter_mut().for_each(|word| *word += 1);
            black_box(&*words);
        }
        clock(call)
    }

    pub fn fastest<T>(self, runs: usize, mut call: impl FnMut() -> T) -> (Duration, T) {
        (0..runs).map(|_| self.clock(&mut call)).min_by_key(|(time, _)| *time).unwrap()
    }
}

pub fn clock<T>(call: impl FnOnce() -> T) -> (Duration, T) {
    let begun = Instant::now();
    let value = black_box(call());
    (begun.elapsed(), value)
}

/// Takes the fastest of some equal solves, from validation to the written schedule, and checks it.
pub struct Timer {
    caches: Caches,
    runs: usize,
    runner: Runner,
}

impl Timer {
    pub fn new(caches: Caches, runs: usize) -> Self {
        Self { caches, runs, runner: Runner::default() }
    }

    pub fn solve(
        &mut self,
        instance: &Instance,
        options: &Options<'_>,
        space: Space,
    ) -> (Duration, Report) {
        let (mut machine, mut start) = (vec![1; instance.jobs()], vec![1; instance.jobs()]);
        let (mut solver, problem) = (self.runner.solver(instance, space), instance.problem());
        let (time, report) = self.caches.fastest(self.runs, || {
            solver.solve(black_box(&problem), options, &mut machine, &mut start).unwrap()
        });
        oracle::check(instance, &machine, &start, &report).unwrap();
        (time, report)
    }

    /// A question, at the default work limit.
    pub fn ask(
        &mut self,
        question: Question,
        instance: &Instance,
        space: Space,
    ) -> (Duration, Report) {
        let (mut machine, mut start) = (vec![1; instance.jobs()], vec![1; instance.jobs()]);
        let (mut solver, problem) = (self.runner.solver(instance, space), instance.problem());
        let (time, report) = self.caches.fastest(self.runs, || {
            solver.begin_question(question, black_box(&problem), &Options::new()).unwrap();
            solver.step_question(u64::MAX).unwrap();
            solver.read(&mut machine, &mut start).unwrap()
        });
        oracle::check_answer(instance, question, &machine, &start, &report).unwrap();
        (time, report)
    }
}

pub fn median(mut times: Vec<Duration>) -> Duration {
    times.sort_unstable();
    times[times.len() / 2]
}
