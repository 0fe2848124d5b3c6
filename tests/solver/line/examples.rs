//! Single lines whose right plan is known.

use pds_core::{Line, MACHINE_DOWN, Options, Outcome, Question};
use pds_test_support::{Instance, Runner, Space, seeded};

use super::case::Case;
use super::draw;

#[test]
fn a_queue_keeps_its_order_unless_another_costs_less() {
    for (due, start) in
        [(100, [0, 50, 80]), (85, [0, 50, 80]), (75, [0, 60, 50]), (20, [40, 10, 0])]
    {
        let case = Case::new(&[50, 30, 10], &[0], due).follow(&[0; 3], &[0, 50, 80]);
        assert_eq!(case.solve().start, start, "due at {due}");
    }
}

#[test]
fn equal_jobs_keep_their_order_when_they_are_tardy() {
    let case = Case::new(&[10; 4], &[5], 20).follow(&[0; 4], &[30, 20, 10, 0]);
    assert_eq!(case.solve().start, [35, 25, 15, 5]);
}

#[test]
fn a_job_without_an_old_start_comes_last_on_its_machine() {
    let case = Case::new(&[1, 5, 3], &[0], 20).follow(&[0; 3], &[Line::NO_START, 0, 5]);
    assert_eq!(Case { now: Some(2), ..case }.solve().start, [8, 0, 5]);
}

#[test]
fn an_overrun_or_a_stall_holds_up_the_whole_queue() {
    let case =
        Case { now: Some(22), ..Case::new(&[10; 3], &[0], 99).follow(&[0; 3], &[0, 10, 20]) };
    assert_eq!(Case { durations: vec![15, 10, 10], ..case.clone() }.solve().start, [0, 22, 32]);
    assert_eq!(Case { breaks: vec![(10, 15, Some(0))], ..case.clone() }.solve().start, [0, 22, 32]);
    assert_eq!(Case { breaks: vec![(5, 100, Some(0))], ..case }.solve().end, [105, 115, 125]);
}

#[test]
fn a_job_that_goes_first_waits_for_its_stalled_machine() {
    let case = Case::new(&[10, 10], &[100, 0], 50).follow(&[0, 0], &[10, 20]);
    let plan = Case { now: Some(5), first: vec![0], ..case }.solve();
    assert_eq!((plan.machine, plan.start), (vec![0, 1], vec![100, 5]));
}

#[test]
fn a_breakdown_loses_only_the_unfinished_job() {
    let case = Case::new(&[10, 10], &[MACHINE_DOWN, 0], 50).follow(&[0, 0], &[0, 10]);
    let plan = Case { now: Some(15), ..case }.solve();
    assert_eq!((plan.machine, plan.start, plan.report.moved), (vec![0, 1], vec![0, 15], 1));
}

#[test]
fn a_repaired_machine_takes_as_few_jobs_as_the_gap_allows() {
    let starts: Vec<i64> = (0..12).map(|job| job / 2 * 10).collect();
    let case = Case::new(&[10; 12], &[0; 3], 0).follow(&[0, 1].repeat(6), &starts);
    for (gap, finish, moved) in [(0, 40, 4), (9, 40, 4), (10, 50, 2), (20, 60, 0)] {
        let case = Case { question: Some(Question::EarliestFinish), gap, ..case.clone() };
        let report = case.solve().report;
        assert_eq!((report.finish, report.lower_bound, report.moved), (finish, 40, moved));
    }
}

#[test]
fn a_machine_with_a_job_that_goes_first_counts_and_is_filled() {
    let case = Case { first: vec![0], ..Case::new(&[5, 5], &[0, 0], 20) };
    let plan = Case { question: Some(Question::FewestMachines), ..case }.solve();
    assert_eq!((plan.machine, plan.report.machines_used), (vec![0, 0], 1));
}

#[test]
fn a_line_that_says_nothing_is_the_plain_problem() {
    let rng = &mut seeded("plain lines");
    for _ in 0..200 {
        let case = Case { breaks: vec![], ..draw::fresh(rng, 60, 6, 5) };
        let instance = Instance::new(&case.durations, &case.starts, case.due);
        let plain = Runner::default().solve(&instance, &Options::new(), Space::Least);
        let line = case.solve();
        assert_eq!(
            (line.machine, line.start, line.report),
            (plain.machine, plain.start, plain.report)
        );
    }
}

#[test]
fn a_long_line_is_replanned_in_its_least_memory() {
    let rng = &mut seeded("long line");
    let durations: Vec<i64> = (0..70_000).map(|_| rng.i64(1..100)).collect();
    let mut case = Case::new(&durations, &[0; 9], 300_000);
    case.breaks = (0..500).map(|day| (day * 1000, day * 1000 + 60, None)).collect();
    let plan = case.solve();
    case = Case { now: Some(1000), ..case.follow(&plan.machine, &plan.start) };
    assert_eq!(case.solve().start, plan.start);

    case.first = (0..70_000).rev().collect();
    assert_eq!(case.solve().report.outcome, Outcome::Optimal);
}
