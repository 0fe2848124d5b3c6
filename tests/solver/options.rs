//! The starting assignment and the gap.

use pds_core::{Method, Options, Outcome};
use pds_test_support::generate::{medium, paper_example, small};
use pds_test_support::{Instance, Runner, Space, oracle, seeded};

use crate::{BRIEF, METHODS, any_assignment, beyond_the_paper};

#[test]
fn a_starting_assignment_is_never_worsened_and_misleads_no_bound() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("initial"));
    for index in 0..6000 {
        let instance = beyond_the_paper(rng, |rng| small(rng, 4 + index % 6));
        let optimum = oracle::exhaustive_optimum(&instance);
        // Near the optimum an assignment beats A0, so the later stages start from it.
        let mut initial = runner.solve(&instance, &Options::new(), Space::Least).machine;
        let changed = [0, 1, 2, instance.jobs()][rng.usize(..4)];
        initial[..changed].copy_from_slice(&any_assignment(rng, &instance)[..changed]);
        for (method, limit) in
            METHODS.into_iter().flat_map(|method| [(method, 0), (method, u64::MAX)])
        {
            let options = Options::new().method(method).work_limit(limit).initial_machine(&initial);
            let report = runner.solve(&instance, &options, Space::Least).report;
            assert!(
                i128::from(report.total_tardiness)
                    <= oracle::shortest_first_cost(&instance, &initial)
                    && report.lower_bound <= optimum
                    && ((method, limit) != (Method::Auto, u64::MAX) || report.proof.is_some()),
                "{options:?} gives {report:?} on {instance:?}"
            );
        }
    }
}

#[test]
fn an_optimal_starting_assignment_stays_as_it_is() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("replan"));
    for _ in 0..2000 {
        let mut instance = small(rng, 8);
        let mut plan = runner.solve(&instance, &Options::new(), Space::Least).machine;
        instance.durations.reverse();
        plan.reverse();
        let again = runner.solve(&instance, &Options::new().initial_machine(&plan), Space::Least);
        assert_eq!(again.machine, plan, "{instance:?}");
    }
}

#[test]
fn a_starting_assignment_too_costly_for_64_bits_is_set_aside() {
    let instance = Instance::new(&[1 << 54; 64], &[0; 64], 0);
    assert!(oracle::shortest_first_cost(&instance, &[0; 64]) > i64::MAX.into());
    for limit in [0, u64::MAX] {
        let options = Options::new().initial_machine(&[0; 64]).work_limit(limit);
        let report = Runner::default().solve(&instance, &options, Space::Least).report;
        assert_eq!((report.total_tardiness, report.outcome), (1 << 60, Outcome::Optimal));
    }
}

#[test]
fn the_gap_is_inclusive() {
    let stop = |gap| {
        let options = Options::new().gap(gap);
        let report = Runner::default().solve(&paper_example(), &options, Space::Least).report;
        (report.total_tardiness, report.outcome)
    };
    assert_eq!(stop(1), (24, Outcome::Optimal));
    assert_eq!(stop(2), (26, Outcome::GapReached));
    assert_eq!(stop(i64::MAX), (26, Outcome::GapReached));
}

#[test]
fn a_gap_stops_the_solve_as_soon_as_it_is_reached() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("gap"));
    for _ in 0..500 {
        let instance = beyond_the_paper(rng, medium);
        let mut solver = runner.solver(&instance, Space::Least);
        let mut expected = solver.begin(&instance.problem(), &BRIEF).unwrap();
        let gap = rng.i64(1..=expected.total_tardiness - expected.lower_bound);
        while expected.outcome == Outcome::Running
            && expected.total_tardiness - expected.lower_bound > gap
        {
            expected = solver.step(1).unwrap();
        }
        if (1..=gap).contains(&(expected.total_tardiness - expected.lower_bound)) {
            expected.outcome = Outcome::GapReached;
        }
        let report = runner.solve(&instance, &BRIEF.gap(gap), Space::Least).report;
        assert_eq!(report, expected, "gap {gap} on {instance:?}");
    }
}

/// Such starts are often optimal as packings and yet make a job start after the due date.
#[test]
fn any_start_on_machines_with_little_room_ends_in_a_proof() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("little room"));
    for _ in 0..200_000 {
        let durations: Vec<i64> = (0..rng.usize(5..=8)).map(|_| rng.i64(1..=12)).collect();
        let starts: Vec<i64> = (0..rng.usize(3..=4)).map(|_| rng.i64(0..=16)).collect();
        let instance = Instance::new(&durations, &starts, 16);
        let initial = any_assignment(rng, &instance);
        let options = Options::new().initial_machine(&initial);
        let report = runner.solve(&instance, &options, Space::Least).report;
        let optimum = oracle::exhaustive_optimum(&instance);
        assert_eq!([report.lower_bound, report.total_tardiness], [optimum; 2], "{instance:?}");
    }
}
