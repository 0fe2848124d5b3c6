//! The due dates of the kinds at and under a makespan. They come from solves for the tardiness, so
//! that a change to the search for the earliest finish does not change the instances.

use pds_core::{Options, Outcome};
use pds_test_support::{Answer, Instance, Runner, Space};

/// How many default work limits the search for a makespan spends on the last tick.
pub const EFFORT: u64 = 5;

/// The least makespan that the solver finds: by bisection, then tick by tick with more work.
pub fn best(mut instance: Instance) -> i64 {
    let total: i64 = instance.durations.iter().sum();
    let (mut missed, mut best) = ((total - 1) / instance.machines() as i64, total);
    let mut runner = Runner::default();
    let mut meet = |due_date, work_limit| {
        instance.due_date = due_date;
        on_time_makespan(&mut runner, &instance, work_limit)
    };
    while missed + 1 < best {
        let middle = missed.midpoint(best);
        match meet(middle, Options::DEFAULT_WORK_LIMIT / 5) {
            Some(makespan) => best = makespan,
            None => missed = middle,
        }
    }
    while let Some(makespan) = meet(best - 1, EFFORT * Options::DEFAULT_WORK_LIMIT) {
        best = makespan;
    }
    best
}

/// The makespan of a schedule with no tardy job, if the solver finds one.
fn on_time_makespan(runner: &mut Runner, instance: &Instance, work_limit: u64) -> Option<i64> {
    let options = Options::new().work_limit(work_limit);
    let mut solver = runner.solver(instance, Space::Full);
    let mut report = solver.begin(&instance.problem(), &options).unwrap();
    while report.outcome == Outcome::Running && report.lower_bound == 0 {
        report = solver.step(10_000).unwrap();
    }
    let answer = Answer::read(&mut solver, instance);
    let ends = answer.start.iter().zip(&instance.durations).map(|(start, time)| start + time);
    ends.max().filter(|_| report.total_tardiness == 0)
}
