//! Checking and costing schedules that come from elsewhere.

use pds_core::{Error, Options, Solver};
use pds_test_support::generate::{paper_example, small};
use pds_test_support::{Instance, oracle, seeded};

use crate::any_assignment;

fn evaluate(instance: &Instance, machine: &[u32], start: Option<&[i64]>) -> Result<i64, Error> {
    Solver::<32, 8>::new().evaluate(&instance.problem(), machine, start)
}

#[test]
fn without_starts_each_machine_runs_shortest_first() {
    let rng = &mut seeded("assignments");
    for index in 0..20_000 {
        let instance = small(rng, index % 8);
        let machine = any_assignment(rng, &instance);
        let cost = oracle::shortest_first_cost(&instance, &machine);
        let expected = cost.try_into().or(Err(Error::Overflow));
        assert_eq!(evaluate(&instance, &machine, None), expected, "{machine:?} on {instance:?}");
    }
}

#[test]
fn any_order_pause_or_overlap_is_judged_as_the_oracle_judges_it() {
    let (rng, mut verdicts) = (&mut seeded("schedules"), [0, 0]);
    for index in 0..20_000 {
        let durations: Vec<i64> = (0..index % 7).map(|_| rng.i64(0..=4)).collect();
        let unit = [1, 1 << 31, (1 << 50) + 1][rng.usize(..3)];
        let instance = Instance::new(&durations, &[-6, -5, 2], 3).scaled(unit);
        let machine = any_assignment(rng, &instance);
        let start: Vec<i64> = machine.iter().map(|_| rng.i64(-6..=12) * unit).collect();
        let expected = oracle::cost(&instance, &machine, &start).ok();
        let cost = match evaluate(&instance, &machine, Some(&start)) {
            Err(Error::MachineBusy(_)) => None,
            other => Some(other.unwrap().into()),
        };
        assert_eq!(cost, expected, "{machine:?} from {start:?} on {instance:?}");
        verdicts[usize::from(cost.is_some())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 5000), "{verdicts:?}");
}

#[test]
fn the_job_that_starts_too_early_is_named() {
    let instance = Instance::new(&[5, 3, 0], &[10], 12);
    let from = |start: [i64; 3]| evaluate(&instance, &[0; 3], Some(&start));
    assert_eq!(from([10, 15, 15]), Ok(3 + 6 + 3));
    assert_eq!(from([9, 15, 15]), Err(Error::MachineBusy(0)));
    assert_eq!(from([10, 14, 20]), Err(Error::MachineBusy(1)));
    assert_eq!(from([10, 15, 16]), Err(Error::MachineBusy(2)));
}

#[test]
fn ends_and_costs_may_reach_the_largest_i64_but_not_pass_it() {
    let instance = Instance::new(&[1, 1], &[0, 0], 0);
    let from = |start: [i64; 2]| evaluate(&instance, &[0, 1], Some(&start));
    assert_eq!(from([0, i64::MAX - 2]), Ok(i64::MAX));
    assert_eq!(from([1, i64::MAX - 2]), Err(Error::Overflow));
    assert_eq!(from([0, i64::MAX]), Err(Error::Overflow));
}

#[test]
fn it_ends_a_solve_in_progress() {
    let (instance, mut solver) = (paper_example(), Solver::<17, 4>::new());
    for start in [None, Some(&[0; 17][..])] {
        solver.begin(&instance.problem(), &Options::new()).unwrap();
        assert_eq!(solver.evaluate(&instance.problem(), &[0; 17], start).is_ok(), start.is_none());
        assert_eq!(solver.step(1), Err(Error::NotBegun));
    }
}
