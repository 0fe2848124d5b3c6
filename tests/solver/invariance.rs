//! Changes to an instance or its search space that move the optimum in a known way, if at all. They
//! expose a false bound at any size, since each run's bound must hold for the others' schedules.

use pds_core::{Options, Outcome};
use pds_test_support::generate::{Durations, medium, poised, varied};
use pds_test_support::{Instance, Rng, Runner, Space, oracle, seeded};

use crate::{BRIEF, beyond_the_paper, instances};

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
    let (mut runner, rng) = (Runner::default(), &mut seeded("spaces"));
    for _ in 0..instances(200) {
        let instance = beyond_the_paper(rng, |rng| {
            let (machines, top) = (rng.usize(3..=20), [30, 110, 1000, 50_000][rng.usize(..4)]);
            let jobs = rng.usize(2 * machines..=6 * machines);
            varied(rng, jobs, machines, top)
        });
        let reports = [10, 11, 12, 13, 14, 15, 16].map(|bits| {
            let space = Space::Extra(rng.usize(1 << bits..2 << bits));
            runner.solve(&instance, &BRIEF, space).report
        });
        assert!(
            reports.iter().all(|report| report.outcome != Outcome::MethodEnded),
            "{instance:?}"
        );
        oracle::assert_bounds_hold(&instance, &reports);
    }
}

/// Many machines with a few jobs each, of any durations or of a few products.
fn crowded(rng: &mut Rng) -> Instance {
    let machines = [8, 12, 13, 16, 24, 40, 200][rng.usize(..7)];
    let jobs = machines * [2, 3, 3, 4, 17][rng.usize(..5)] - rng.usize(..machines);
    let top = [100, 500, 5000, 120_000, 1 << 38][rng.usize(..5)];
    if rng.bool() {
        return varied(rng, jobs, machines, top);
    }
    let count = rng.usize(2..=24);
    let shortest = [1, top / 3][rng.usize(..2)];
    let durations = Durations::Between(shortest, top).draw_products(rng, count, jobs);
    poised(rng, durations, machines, 0)
}

/// The pattern stages go through their later phases only on instances that the others leave open.
#[test]
fn no_search_space_gets_below_the_bound_of_another_on_hard_instances() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("hard"));
    let (quick, long) = (Options::new().work_limit(50_000), Options::new().work_limit(8_000_000));
    for _ in 0..instances(2000) {
        let mut draws = std::iter::repeat_with(|| crowded(rng));
        let open = |instance: &Instance| {
            runner.solve(instance, &quick, Space::Stack).report.proof.is_none()
        };
        let instance = draws.find(open).unwrap();
        let spaces = [4000, [8100, 12_000, 40_000][rng.usize(..3)], 1 << 20].map(Space::Extra);
        let reports = spaces.map(|space| runner.solve(&instance, &long, space).report);
        oracle::assert_bounds_hold(&instance, &reports);
    }
}
