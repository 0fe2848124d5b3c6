//! Whether a work unit costs about the same everywhere, so that work can stand in for time.

use std::time::{Duration, Instant};

use pds_core::{Options, Outcome};
use pds_test_support::generate::{Durations, poised};
use pds_test_support::{Answer, Instance, Runner, Space, seeded, setting};

use crate::kinds::Kind;
use crate::output;
use crate::timing::{self, Caches, Timer};

/// The work of each solve that is looked at piece by piece.
const WORK_SEEN: u64 = Options::DEFAULT_WORK_LIMIT / 5;
/// A solve with less work than this is too short to time.
const LEAST_WORK: u64 = 100_000;
const TIME_LIMIT: Duration = Duration::from_millis(100);
/// The work between two looks at the clock under a time limit.
const SLICE: u64 = Options::DEFAULT_WORK_LIMIT / 100;

pub fn run(kinds: &[Kind]) {
    let count = setting("PDS_INSTANCES", 10) as usize;
    unit_costs(kinds, count);
    overshoot(count);
}

fn unit_costs(kinds: &[Kind], count: usize) {
    output::table(
        "Cost of a work unit",
        &format!(
            "The first {WORK_SEEN} units of {count} instances of each kind, in each search space. \
             Solves of under {LEAST_WORK} units give no rate. The smallest step is `step(1)`; each \
             counts with the faster of two runs."
        ),
        &["kind", "solves timed", "ns a unit, least", "median", "most", "longest smallest step"],
    );
    let (mut runner, options) = (Runner::default(), Options::new().work_limit(WORK_SEEN));
    let mut timer = Timer::new(Caches::Warm, 2);
    for kind in kinds {
        let (mut rates, mut longest) = (Vec::new(), Duration::ZERO);
        for instance in kind.instances(count) {
            for space in Space::ALL {
                let (time, report) = timer.solve(&instance, &options, space);
                if report.work >= LEAST_WORK {
                    rates.push(1e9 * time.as_secs_f64() / report.work as f64);
                }
                let [first, second] =
                    [(); 2].map(|()| step_times(&mut runner, &instance, &options, space));
                for (first, second) in first.into_iter().zip(second) {
                    longest = longest.max(first.min(second));
                }
            }
        }
        rates.sort_by(f64::total_cmp);
        let mut cells = vec![rates.len().to_string()];
        for rate in [rates.first(), rates.get(rates.len() / 2), rates.last()] {
            cells.push(rate.map_or("-".into(), |rate| format!("{rate:.2}")));
        }
        cells.push(output::time(longest));
        output::row(kind.name, &cells);
    }
}

fn step_times(
    runner: &mut Runner,
    instance: &Instance,
    options: &Options<'_>,
    space: Space,
) -> Vec<Duration> {
    let mut solver = runner.solver(instance, space);
    let (mut report, mut times) = (solver.begin(&instance.problem(), options).unwrap(), Vec::new());
    while report.outcome == Outcome::Running {
        times.push(timing::clock(|| report = solver.step(1).unwrap()).0);
    }
    times
}

fn overshoot(count: usize) {
    output::table(
        "Overshoot of a 0.1 s limit",
        &format!(
            "{count} poised instances of each size with 2 to 6 jobs a machine and durations up to \
             1,000 or 10^9. The caller looks at the clock every {SLICE} units. The time includes \
             `begin` and `read`, and is the faster of two runs."
        ),
        &["jobs", "stopped by the limit", "worst overshoot"],
    );
    let (mut runner, rng) = (Runner::default(), &mut seeded("overshoot"));
    for jobs in [100, 1000, 10_000] {
        let mut overshoots = Vec::new();
        for index in 0..count {
            let top = [1000, 1_000_000_000][index % 2];
            let durations = Durations::Between(top / 5, top).draw(rng, jobs);
            let machines = rng.usize(jobs / 6..=jobs / 2);
            let instance = poised(rng, durations, machines, 0);
            let [first, second] = [(); 2].map(|()| time_under_limit(&mut runner, &instance));
            overshoots.extend(first.min(second).checked_sub(TIME_LIMIT));
        }
        let worst = overshoots.iter().copied().max().map_or("-".into(), output::time);
        output::row(&jobs.to_string(), &[overshoots.len().to_string(), worst]);
    }
}

fn time_under_limit(runner: &mut Runner, instance: &Instance) -> Duration {
    let (mut machine, mut start) = (vec![0; instance.jobs()], vec![0; instance.jobs()]);
    let mut solver = runner.solver(instance, Space::Full);
    let begun = Instant::now();
    let mut report =
        solver.begin(&instance.problem(), &Options::new().work_limit(u64::MAX)).unwrap();
    while report.outcome == Outcome::Running && begun.elapsed() < TIME_LIMIT {
        report = solver.step(SLICE).unwrap();
    }
    solver.read(&mut machine, &mut start).unwrap();
    let time = begun.elapsed();
    assert_eq!(Answer::read(&mut solver, instance).machine, machine);
    time
}
