//! Bounds on instances too large for exhaustive search, against costs found by other means.

use pds_core::{Options, Outcome};
use pds_test_support::generate::{Durations, few_durations, medium, staggered, varied};
use pds_test_support::{Answer, Instance, Rng, Runner, Space, oracle, seeded};

use crate::{BRIEF, beyond_the_paper, instances};

/// Checks the bound and the cost in each search space, and says whether the full one proved it.
fn brackets(runner: &mut Runner, instance: &Instance, options: &Options<'_>, optimum: i64) -> bool {
    let [.., full] = Space::ALL.map(|space| {
        let report = runner.solve(instance, options, space).report;
        let sound = (report.lower_bound..=report.total_tardiness).contains(&optimum);
        assert!(sound, "the optimum is {optimum}; {space:?} gives {report:?} on {instance:?}");
        report.outcome
    });
    full == Outcome::Optimal
}

/// `most_work` limits the total duration, and with it the size of the table.
fn against_the_dynamic_program(machines: usize, most_work: i64, count: u64) {
    let (mut runner, rng) = (Runner::default(), &mut seeded("dynamic program"));
    let mut proven = 0;
    for _ in 0..count {
        let instance = beyond_the_paper(rng, |rng| {
            let jobs = rng.usize(12..=60);
            let top = most_work / jobs as i64;
            let top = rng.i64(top / 8..=top);
            varied(rng, jobs, machines, top)
        });
        let optimum = oracle::dynamic_optimum(&instance);
        proven += u64::from(brackets(&mut runner, &instance, &Options::new(), optimum));
    }
    assert!(100 * proven >= 95 * count, "only {proven} of {count} were proved");
}

#[test]
fn two_machines_agree_with_a_dynamic_program() {
    against_the_dynamic_program(2, 60_000, instances(200));
}

#[test]
fn three_machines_agree_with_a_dynamic_program() {
    against_the_dynamic_program(3, 1500, instances(600));
}

#[test]
fn many_machines_and_few_durations_agree_with_exhaustive_search() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("few durations"));
    for _ in 0..instances(200) {
        let instance = beyond_the_paper(rng, few_durations);
        brackets(&mut runner, &instance, &BRIEF, oracle::counted_optimum(&instance));
    }
}

fn against_annealing(draw: fn(&mut Rng) -> Instance, count: u64) {
    let (mut runner, rng) = (Runner::default(), &mut seeded("annealing"));
    for space in Space::ALL.into_iter().cycle().take(count as usize) {
        let instance = beyond_the_paper(rng, draw);
        let Answer { report, machine, .. } = runner.solve(&instance, &BRIEF, space);
        let cost = oracle::annealed_cost(rng, &instance, &machine, 20_000);
        assert!(report.lower_bound <= cost, "{cost}, but {report:?} on {instance:?}");
    }
}

#[test]
fn annealing_never_gets_below_the_bound() {
    against_annealing(medium, instances(400));
}

#[test]
fn annealing_never_gets_below_the_bound_with_many_late_machines() {
    against_annealing(staggered, instances(100));
}

#[test]
fn a_planted_perfect_packing_is_never_ruled_out() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("planted"));
    for _ in 0..instances(400) {
        let (machines, top) = (rng.usize(2..=30), [10, 100, 1000, 1 << 30][rng.usize(..4)]);
        let (kind, jobs) = (Durations::any(rng, top), rng.usize(2 * machines..=5 * machines));
        let (durations, mut starts) = (kind.draw(rng, jobs), vec![0; machines]);
        for (job, duration) in durations.iter().enumerate() {
            starts[job % machines] -= duration;
        }
        brackets(&mut runner, &Instance::new(&durations, &starts, 0), &BRIEF, 0);
    }
}
