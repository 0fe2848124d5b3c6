//! The oracles against each other, and against faults that they must see.

use pds_core::{Options, Outcome, Question};
use pds_test_support::generate::{paper_example, varied};
use pds_test_support::{Answer, Instance, Runner, Space, oracle, seeded};

/// The least cost over every assignment and every order of the jobs from `job` on.
fn every_order(instance: &mut Instance, job: usize) -> i64 {
    let mut least = if job == instance.jobs() { 0 } else { i64::MAX };
    for next in job..instance.jobs() {
        instance.durations.swap(job, next);
        for machine in 0..instance.machines() {
            instance.machine_starts[machine] += instance.durations[job];
            let tardiness = (instance.machine_starts[machine] - instance.due_date).max(0);
            least = least.min(tardiness + every_order(instance, job + 1));
            instance.machine_starts[machine] -= instance.durations[job];
        }
        instance.durations.swap(job, next);
    }
    least
}

#[test]
fn exhaustive_search_loses_nothing_by_running_shortest_first() {
    let rng = &mut seeded("every order");
    for index in 0..600 {
        let mut instance = varied(rng, index % 6, 1 + index / 6 % 4, 20);
        assert_eq!(oracle::exhaustive_optimum(&instance), every_order(&mut instance, 0));
    }
}

#[test]
fn the_dynamic_program_and_counting_equal_jobs_agree_with_exhaustive_search() {
    let rng = &mut seeded("faster oracles");
    for index in 0..1000 {
        let narrow = varied(rng, index % 11, 2 + index % 2, 15);
        assert_eq!(oracle::dynamic_optimum(&narrow), oracle::exhaustive_optimum(&narrow));
        let wide = varied(rng, index % 11, 1 + index % 6, 8);
        assert_eq!(oracle::counted_optimum(&wide), oracle::exhaustive_optimum(&wide));
    }
}

#[test]
fn annealing_mostly_reaches_the_optimum_and_never_passes_it() {
    let (rng, mut reached) = (&mut seeded("annealed"), 0);
    for index in 0..100 {
        let instance = varied(rng, 10, 2 + index % 3, 50);
        let cost = oracle::annealed_cost(rng, &instance, &[0; 10], 10_000);
        let optimum = oracle::exhaustive_optimum(&instance);
        assert!(cost >= optimum, "{instance:?}");
        reached += usize::from(cost == optimum);
    }
    assert!(reached >= 70, "{reached}");
}

#[test]
fn the_makespan_is_the_earliest_due_date_with_no_tardiness() {
    let rng = &mut seeded("makespan");
    for index in 0..300 {
        let mut instance = varied(rng, 1 + index % 7, 1 + index % 4, 50);
        instance.due_date = oracle::exhaustive_makespan(&instance);
        assert_eq!(oracle::exhaustive_optimum(&instance), 0);
        instance.due_date -= 1;
        assert!(oracle::exhaustive_optimum(&instance) > 0);
    }
}

#[test]
fn the_schedule_check_sees_each_fault() {
    let instance = paper_example();
    let answer = Runner::default().solve(&instance, &Options::new(), Space::Least);
    let faults: [fn(&mut Answer); 9] = [
        |answer| answer.machine[0] = 4,
        |answer| answer.start[0] = -1,
        |answer| (answer.machine[0], answer.start[0]) = (answer.machine[9], answer.start[9] + 1),
        |answer| answer.start[16] += 100,
        |answer| answer.report.lower_bound += 1,
        |answer| answer.report.lower_bound -= 1,
        |answer| answer.report.outcome = Outcome::WorkLimit,
        |answer| answer.report.proof = None,
        |answer| answer.report.omega += 1,
    ];
    for fault in faults {
        let mut wrong = answer.clone();
        fault(&mut wrong);
        assert!(oracle::check(&instance, &wrong.machine, &wrong.start, &wrong.report).is_err());
    }
}

#[test]
fn the_check_of_a_question_sees_each_fault() {
    let instance = Instance::new(&[3, 3, 2, 2, 2], &[0, 0, 9], 6);
    let faults: [fn(&mut Answer); 7] = [
        |answer| answer.start[0] = -1,
        |answer| answer.report.finish += 1,
        |answer| answer.report.machines_used += 1,
        |answer| answer.report.total_tardiness += 1,
        |answer| answer.report.lower_bound += 1,
        |answer| answer.report.lower_bound -= 1,
        |answer| answer.report.outcome = Outcome::TooFewMachines,
    ];
    for question in [Question::EarliestFinish, Question::FewestMachines] {
        for fault in faults {
            let mut wrong =
                Runner::default().ask(question, &instance, &Options::new(), Space::Least);
            fault(&mut wrong);
            let Answer { machine, start, report } = &wrong;
            assert!(oracle::check_answer(&instance, question, machine, start, report).is_err());
        }
    }
}
