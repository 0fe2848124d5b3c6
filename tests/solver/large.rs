//! A million jobs in the patterns that make sorts and searches quadratic.

use pds_core::{Options, Outcome};
use pds_test_support::generate::{poised, with_late_machines};
use pds_test_support::{Runner, Space, seeded};

const JOBS: i64 = 1_000_000;

fn assert_linear_work(duration: fn(i64) -> i64) {
    let (mut runner, rng) = (Runner::default(), &mut seeded("large"));
    for (early, late) in [(3, 0), (2, 2), (100_000, 0), (50_000, 50_000)] {
        let levels = JOBS as usize / (early + late) / 2;
        let instance = poised(rng, (0..JOBS).map(duration).collect(), early, levels);
        let instance = with_late_machines(rng, instance, late);
        let size = (instance.jobs() + 8 * instance.machines()) as u64;
        let [a0, paper, auto] = crate::METHODS.map(|method| {
            runner.solve(&instance, &Options::new().method(method), Space::Full).report
        });
        let context = format!("{early} + {late} machines: {a0:?}, {paper:?}, {auto:?}");
        assert_eq!(a0.work, 0, "{context}");
        assert!(paper.work <= 20 * size && paper.outcome != Outcome::WorkLimit, "{context}");
        // The last piece of work is finished, and no piece is more than a few passes.
        assert!(auto.work <= Options::DEFAULT_WORK_LIMIT + 20 * size, "{context}");
        assert!(auto.lower_bound >= a0.lower_bound, "{context}");
        assert!(auto.total_tardiness <= paper.total_tardiness, "{context}");
    }
}

#[test]
fn all_equal() {
    assert_linear_work(|_| 7);
}

#[test]
fn sorted() {
    assert_linear_work(|job| 1 + job);
}

#[test]
fn reversed() {
    assert_linear_work(|job| JOBS - job);
}

#[test]
fn two_valued() {
    assert_linear_work(|job| if job % 3 == 0 { 1001 } else { 1700 });
}
