//! Every method against exhaustive search. `docs/internals/testing.md` has the long run.

use std::thread;

use pds_core::{Method, Options, Outcome};
use pds_test_support::generate::small;
use pds_test_support::{Instance, Rng, Runner, Space, oracle, seeded};

use crate::{beyond_the_paper, instances};

/// Stands for no limit, so that a solve that never ends fails its test.
const AMPLE_WORK: u64 = 100 * Options::DEFAULT_WORK_LIMIT;

pub fn assert_sound_and_complete(runner: &mut Runner, instance: &Instance) {
    let (optimum, mut weaker_cost) = (oracle::exhaustive_optimum(instance), i64::MAX);
    for (method, space) in [
        (Method::A0, Space::Least),
        (Method::Paper, Space::Least),
        (Method::Auto, Space::Least),
        (Method::Auto, Space::Full),
    ] {
        let options = Options::new().method(method).work_limit(AMPLE_WORK);
        let report = runner.solve(instance, &options, space).report;
        assert!(
            report.lower_bound <= optimum
                && (optimum..=weaker_cost).contains(&report.total_tardiness)
                && (method != Method::Auto || report.outcome == Outcome::Optimal),
            "the optimum is {optimum}; {method:?} in {space:?} gives {report:?} on {instance:?}"
        );
        weaker_cost = report.total_tardiness;
    }
}

/// Checks `count` instances on all cores. The number of cores does not change the instances.
fn compare(purpose: &str, count: u64, draw: fn(&mut Rng) -> Instance) {
    let seed = seeded(purpose).u64(..);
    let threads = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| {
        for first in 0..threads as u64 {
            scope.spawn(move || {
                let mut runner = Runner::default();
                for index in (first..count).step_by(threads) {
                    let rng = &mut Rng::with_seed(seed ^ index).fork();
                    assert_sound_and_complete(&mut runner, &draw(rng));
                }
            });
        }
    });
    println!("{count} instances agree with exhaustive search");
}

#[test]
fn small_instances_of_every_kind() {
    compare("small", instances(1), |rng| {
        let jobs = rng.usize(0..=10);
        match jobs >= 4 && rng.bool() {
            true => beyond_the_paper(rng, |rng| small(rng, jobs)),
            false => small(rng, jobs),
        }
    });
}

#[test]
fn open_instances_of_11_to_14_jobs() {
    compare("open", instances(200), |rng| {
        let jobs = rng.usize(11..=14);
        beyond_the_paper(rng, |rng| small(rng, jobs))
    });
}

/// Calls `visit` with each ascending list of at most `room` more values from `least..=most`.
fn each_multiset(
    list: &mut Vec<i64>,
    room: usize,
    least: i64,
    most: i64,
    visit: &mut dyn FnMut(&[i64]),
) {
    visit(list);
    for value in (least..=most).filter(|_| room > 0) {
        list.push(value);
        each_multiset(list, room - 1, value, most, visit);
        list.pop();
    }
}

#[test]
fn every_instance_of_up_to_6_short_jobs_on_3_machines() {
    let mut runner = Runner::default();
    each_multiset(&mut Vec::new(), 3, -7, 2, &mut |starts| {
        if !starts.is_empty() {
            each_multiset(&mut Vec::new(), 6, 0, 5, &mut |durations| {
                assert_sound_and_complete(&mut runner, &Instance::new(durations, starts, 0));
            });
        }
    });
}
