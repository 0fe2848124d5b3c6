//! Changes to an instance that move its optimum in a known way. They expose a false bound at any
//! size, since each run's bound must hold for the other runs' schedules.

use pds_core::{Outcome, SolverIn};
use pds_test_support::generate::{medium, varied};
use pds_test_support::{Answer, Instance, Runner, Space, seeded, setting};

use crate::{BRIEF, beyond_the_paper};

#[test]
fn no_shuffle_shift_or_scale_costs_less_than_another_one_s_bound() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("invariance"));
    for _ in 0..400 {
        let instance = beyond_the_paper(rng, medium);
        let (mut highest_bound, mut lowest_cost) = (0, i64::MAX);
        for (factor, space) in [1, 1, 1, 3, 64, 1_000_003].into_iter().zip(Space::ALL.repeat(2)) {
            let mut changed = instance.scaled(factor).shifted(rng.i64(-1 << 61..1 << 61));
            rng.shuffle(&mut changed.durations);
            rng.shuffle(&mut changed.machine_starts);
            let report = runner.solve(&changed, &BRIEF, space).report;
            highest_bound = highest_bound.max((report.lower_bound + factor - 1) / factor);
            lowest_cost = lowest_cost.min(report.total_tardiness / factor);
        }
        assert!(highest_bound <= lowest_cost, "{highest_bound} > {lowest_cost} on {instance:?}");
    }
}

#[test]
fn an_easier_instance_has_no_bound_above_the_harder_one_s_cost() {
    let easings: [fn(&mut Instance); 5] = [
        |instance| instance.due_date += 1,
        |instance| instance.machine_starts[0] -= 1,
        |instance| instance.durations[0] -= instance.durations[0].min(1),
        |instance| instance.machine_starts.push(instance.due_date + instance.durations[0]),
        |instance| instance.durations.truncate(instance.jobs() - 1),
    ];
    let (mut runner, rng) = (Runner::default(), &mut seeded("easier"));
    for space in Space::ALL.repeat(130) {
        let harder = beyond_the_paper(rng, medium);
        let cost = runner.solve(&harder, &BRIEF, space).report.total_tardiness;
        for ease in easings {
            let mut easier = harder.clone();
            ease(&mut easier);
            let bound = runner.solve(&easier, &BRIEF, space).report.lower_bound;
            assert!(bound <= cost, "{bound} on {easier:?}, but {cost} on {harder:?}");
        }
    }
}

/// A cramped search space makes the stages give up, shrink their targets and start again.
#[test]
fn no_search_space_costs_less_than_another_one_s_bound() {
    let (rng, mut memory) = (&mut seeded("spaces"), vec![u64::MAX; 1 << 18]);
    for _ in 0..setting("PDS_INSTANCES", 200_000).div_ceil(200) {
        let instance = beyond_the_paper(rng, |rng| {
            let (machines, top) = (rng.usize(3..=20), [30, 110, 1000, 50_000][rng.usize(..4)]);
            let jobs = rng.usize(2 * machines..=6 * machines);
            varied(rng, jobs, machines, top)
        });
        let (mut highest_bound, mut lowest_cost) = (0, i64::MAX);
        for bits in 10..17 {
            let words = Space::Least.words(&instance) + rng.usize(1 << bits..2 << bits);
            let mut solver = SolverIn::new(&mut memory[..words]);
            solver.begin(&instance.problem(), &BRIEF).unwrap();
            solver.step(u64::MAX).unwrap();
            let report = Answer::read(&mut solver, &instance).report;
            assert_ne!(report.outcome, Outcome::MethodEnded);
            highest_bound = highest_bound.max(report.lower_bound);
            lowest_cost = lowest_cost.min(report.total_tardiness);
        }
        assert!(highest_bound <= lowest_cost, "{highest_bound} > {lowest_cost} on {instance:?}");
    }
}
