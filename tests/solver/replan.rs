//! Replanning: tardiness first, then few moves; new jobs, and machines that are down.

use pds_core::{Error, MACHINE_DOWN, Method, Options, Outcome, Solver, UNASSIGNED};
use pds_test_support::generate::{
    Durations, Event, loose, medium, poised, small, staggered, varied,
};
use pds_test_support::{Answer, Instance, Rng, Runner, Space, oracle, seeded, setting};

use crate::stepping::every_stop;
use crate::{BRIEF, METHODS, any_assignment};

/// The instance after the events, and the plan that was best before them.
fn disturbed(
    rng: &mut Rng,
    runner: &mut Runner,
    mut instance: Instance,
    events: &[Event],
) -> (Instance, Vec<u32>) {
    let mut old = runner.solve(&instance, &BRIEF, Space::Stack).machine;
    events.iter().for_each(|event| event.strike(rng, &mut instance, &mut old));
    (instance, old)
}

fn any_events(rng: &mut Rng) -> Vec<Event> {
    (0..rng.usize(1..=2)).map(|_| Event::ALL[rng.usize(..4)]).collect()
}

/// Replans, and checks the count of moves.
fn replan(
    runner: &mut Runner,
    instance: &Instance,
    old: &[u32],
    options: Options<'_>,
    space: Space,
) -> Answer {
    let answer = runner.solve(instance, &options.initial_machine(old), space);
    assert_eq!(answer.report.moved, oracle::moves(old, &answer.machine), "{old:?} {instance:?}");
    answer
}

#[test]
fn the_moves_are_close_to_the_fewest_of_exhaustive_search() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("fewest moves"));
    let (mut ours, mut fewest) = (0, 0);
    for _ in 0..2000 {
        let (jobs, machines, top) =
            (rng.usize(4..=8), rng.usize(2..=4), [6, 12, 100][rng.usize(..3)]);
        let (instance, events) = (varied(rng, jobs, machines, top), any_events(rng));
        let (instance, old) = disturbed(rng, &mut runner, instance, &events);
        let gap = if rng.u8(..4) == 0 { rng.i64(1..=top) } else { 0 };
        let report =
            replan(&mut runner, &instance, &old, Options::new().gap(gap), Space::Least).report;
        let allowed = report.lower_bound + gap;
        assert!(report.total_tardiness <= allowed, "{report:?} {old:?} {instance:?}");
        let least = oracle::fewest_moves(&instance, &old, allowed).unwrap();
        assert!(least <= report.moved, "the oracle missed a plan: {old:?} {instance:?}");
        ours += report.moved;
        fewest += least;
    }
    println!("{ours} moves where the fewest are {fewest}");
    assert!(100 * ours <= 103 * fewest, "{ours} moves against {fewest}");
}

#[test]
fn small_replans_from_any_plan_agree_with_exhaustive_search() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("any old plan"));
    for index in 0..setting("PDS_INSTANCES", 20_000) as usize {
        let mut instance = small(rng, index % 10);
        let optimum = oracle::exhaustive_optimum(&instance);
        // With a machine that is down, the overflow rule may refuse what it just accepted.
        if instance.magnitude() < 1 << 60 && !instance.machine_starts.contains(&MACHINE_DOWN) {
            for _ in 0..rng.usize(..3) {
                instance.machine_starts.insert(rng.usize(..=instance.machines()), MACHINE_DOWN);
            }
        }
        let mut old = any_assignment(rng, &instance);
        old.iter_mut().filter(|_| rng.u8(..5) == 0).for_each(|machine| *machine = UNASSIGNED);
        for method in METHODS {
            let report =
                replan(&mut runner, &instance, &old, Options::new().method(method), Space::Least)
                    .report;
            let sound = report.lower_bound <= optimum && optimum <= report.total_tardiness;
            assert!(
                sound && (method != Method::Auto || report.proof.is_some()),
                "{report:?} {old:?} {instance:?}"
            );
        }
    }
}

#[test]
fn a_replan_proves_what_a_fresh_solve_proves() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("as good"));
    for index in 0..600 {
        let instance = if index % 2 == 0 { medium(rng) } else { staggered(rng) };
        let events = any_events(rng);
        let (instance, old) = disturbed(rng, &mut runner, instance, &events);
        let fresh = runner.solve(&instance, &BRIEF, Space::Full).report;
        if fresh.outcome == Outcome::Optimal {
            let report = replan(&mut runner, &instance, &old, Options::new(), Space::Full).report;
            assert_eq!(
                [report.total_tardiness, report.lower_bound],
                [fresh.lower_bound; 2],
                "{old:?} {instance:?}"
            );
        }
    }
}

#[test]
fn every_stop_is_valid_and_close_to_the_old_plan_and_slicing_changes_nothing() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("calm stops"));
    let (mut most_moved, mut fresh_moved) = (0, 0);
    for space in Space::ALL.repeat(40) {
        let durations = Durations::any(rng, 100).draw(rng, 64);
        let (instance, events) = (loose(rng, durations, 8), any_events(rng));
        let (instance, old) = disturbed(rng, &mut runner, instance, &events);
        let gap = [0, 0, 20][rng.usize(..3)];
        let options = BRIEF.gap(gap).initial_machine(&old);
        let stops = every_stop(&instance, &options, space);
        for pair in stops.windows(2) {
            let (before, after) = (pair[0].report, pair[1].report);
            assert_eq!(after.moved, oracle::moves(&old, &pair[1].machine));
            assert!(
                after.total_tardiness <= before.total_tardiness.max(after.lower_bound + gap)
                    && after.total_tardiness <= stops[0].report.total_tardiness
                    && after.lower_bound >= before.lower_bound,
                "{before:?} became {after:?} from {old:?} on {instance:?}"
            );
        }
        assert_eq!(stops.last(), Some(&runner.solve(&instance, &options, space)));
        most_moved += stops.iter().map(|stop| stop.report.moved).max().unwrap();
        fresh_moved += oracle::moves(&old, &runner.solve(&instance, &BRIEF, space).machine);
    }
    println!("at most {most_moved} moves on the way, and {fresh_moved} afresh");
    assert!(3 * most_moved < fresh_moved, "{most_moved} against {fresh_moved}");
}

#[test]
fn one_stalled_machine_moves_one_job_unless_the_gap_pays_for_it() {
    let (instance, old) = (Instance::new(&[10; 12], &[20, 0, 0], 40), [0, 1, 2].repeat(4));
    let stop = |gap| {
        let report =
            replan(&mut Runner::default(), &instance, &old, Options::new().gap(gap), Space::Least)
                .report;
        (report.total_tardiness, report.moved, report.outcome)
    };
    assert_eq!([stop(0), stop(9)], [(20, 1, Outcome::Optimal); 2]);
    assert_eq!([stop(10), stop(i64::MAX)], [(30, 0, Outcome::GapReached); 2]);
}

#[test]
fn large_lines_move_few_more_jobs_than_the_event_forces() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("large replans"));
    let mut above_most = 0;
    for (machines, low, high) in
        [(4, 90, 110), (64, 1, 100), (64, 1, 600_000), (16, 5, 7), (2000, 1, 100)]
    {
        for event in Event::ALL {
            let durations = Durations::Between(low, high).draw(rng, 40_000);
            let levels = durations.len() / machines / 2;
            let instance = if rng.bool() {
                loose(rng, durations, machines)
            } else {
                poised(rng, durations, machines, levels)
            };
            let (mut instance, mut old) = disturbed(rng, &mut runner, instance, &[event]);
            // The order of equal jobs must not matter.
            let mut jobs: Vec<_> = old.iter().copied().zip(instance.durations).collect();
            jobs.sort_unstable();
            (old, instance.durations) = jobs.into_iter().unzip();
            let report = replan(&mut runner, &instance, &old, Options::new(), Space::Full).report;
            let share = instance.jobs() / machines;
            let forced = match event {
                Event::Stall | Event::EarlyFinish => share / 2,
                Event::Breakdown => {
                    let down = |&&at: &&u32| instance.machine_starts[at as usize] == MACHINE_DOWN;
                    old.iter().filter(down).count() + share / 4
                }
                Event::Rush => 0,
            };
            let most = forced + 4 * machines + 100;
            assert_eq!(report.outcome, Outcome::Optimal, "{event:?}: {report:?}");
            assert!(report.moved <= most + instance.jobs() / 4, "{event:?}: {report:?}");
            above_most += usize::from(report.moved > most);
        }
    }
    // Where no single trade fits, the packer has to step in, and it moves more.
    assert!(above_most <= 2, "{above_most} of 20");
}

#[test]
fn a_machine_that_is_down_is_as_if_it_were_not_listed() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("down"));
    for _ in 0..300 {
        let up = medium(rng);
        let (mut instance, place) = (up.clone(), rng.usize(..=up.machines()));
        instance.machine_starts.insert(place, MACHINE_DOWN);
        for options in METHODS.map(|method| BRIEF.method(method)) {
            let mut expected = runner.solve(&up, &options, Space::Least);
            for machine in &mut expected.machine {
                *machine += u32::from(*machine as usize >= place);
            }
            assert_eq!(runner.solve(&instance, &options, Space::Least), expected);
        }
    }
}

#[test]
fn no_job_may_be_on_a_machine_that_is_down_or_on_none() {
    let mut solver = Solver::<4, 2>::new();
    let some = Instance::new(&[0, 2], &[5, MACHINE_DOWN], 9);
    assert_eq!(solver.evaluate(&some.problem(), &[1, 0], None), Err(Error::MachineBusy(0)));
    assert_eq!(
        solver.evaluate(&some.problem(), &[0, UNASSIGNED], None),
        Err(Error::NoSuchMachine(1))
    );
    let all = Instance::new(&[0, 2], &[MACHINE_DOWN; 2], 9);
    assert_eq!(solver.begin(&all.problem(), &Options::new()), Err(Error::NoMachines));
    let wrong = Options::new().initial_machine(&[0, UNASSIGNED - 1]);
    assert_eq!(solver.begin(&some.problem(), &wrong), Err(Error::NoSuchMachine(1)));
}
