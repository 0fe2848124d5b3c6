//! The earliest finish and the fewest machines.

use pds_core::{Error, MACHINE_DOWN, Method, Options, Outcome, Question, Solver};
use pds_test_support::generate::{medium, small};
use pds_test_support::{Answer, Instance, Rng, Runner, Space, oracle, seeded, setting};

use crate::BRIEF;

const QUESTIONS: [Question; 2] = [Question::EarliestFinish, Question::FewestMachines];

/// Moves the due date to where some, or just too few, of the machines will do.
fn with_critical_due_date(rng: &mut Rng, runner: &mut Runner, mut instance: Instance) -> Instance {
    let mut some = instance.clone();
    some.machine_starts.sort_unstable();
    some.machine_starts.truncate(rng.usize(1..=instance.machines()));
    let finish = runner.ask(Question::EarliestFinish, &some, &BRIEF, Space::Least).report.finish;
    instance.due_date = finish.saturating_sub(rng.i64(0..=1));
    instance
}

#[test]
fn a_lopsided_plan_is_evened_out() {
    let (mut solver, mut machine, mut start) = (Solver::<5, 2>::new(), [0; 5], [0; 5]);
    let report = solver.earliest_finish(
        &[5, 5, 5, 5, 20],
        &[0, 0],
        &Options::new(),
        &mut machine,
        &mut start,
    );
    assert_eq!(report.map(|report| (report.finish, report.outcome)), Ok((20, Outcome::Optimal)));
    for (due_date, used, outcome) in
        [(40, 1, Outcome::Optimal), (39, 2, Outcome::Optimal), (19, 2, Outcome::TooFewMachines)]
    {
        let instance = Instance::new(&[5, 5, 5, 5, 20], &[0, 0], due_date);
        let report =
            solver.fewest_machines(&instance.problem(), &Options::new(), &mut machine, &mut start);
        assert_eq!(
            report.map(|report| (report.machines_used, report.outcome)),
            Ok((used, outcome))
        );
    }
}

#[test]
fn small_questions_agree_with_exhaustive_search() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("questions"));
    let count = setting("PDS_INSTANCES", 20_000) as usize;
    let (mut searched, mut too_few) = (0, 0);
    for index in 0..count {
        let mut instance = small(rng, index % 11);
        if instance.machine_starts.contains(&MACHINE_DOWN) {
            continue;
        } else if instance.magnitude() < 1 << 58 {
            instance = with_critical_due_date(rng, &mut runner, instance);
            if rng.u8(..4) == 0 {
                instance.machine_starts.insert(rng.usize(..=instance.machines()), MACHINE_DOWN);
            }
        }
        for question in QUESTIONS {
            // For the earliest finish, the overflow rule measures from the earliest start.
            let due_date = *instance.machine_starts.iter().min().unwrap();
            let from_first = Instance { due_date, ..instance.without_down_machines() };
            if question == Question::EarliestFinish && from_first.magnitude() >= 1 << 62 {
                continue;
            }
            let space = [Space::Least, Space::Full][index / 11 % 2];
            let report = runner.ask(question, &instance, &Options::new(), space).report;
            let found = [oracle::value(question, &report), report.lower_bound];
            let expected = oracle::exhaustive_answer(&instance, question);
            assert_eq!(found, [expected; 2], "{question:?} {instance:?}");
            searched += usize::from(report.work > 0);
            too_few += usize::from(report.outcome == Outcome::TooFewMachines);
        }
    }
    println!("of {count} instances, {searched} needed a search and {too_few} had too few machines");
    assert!(searched.min(too_few) >= count / 20);
}

#[test]
fn every_stop_is_valid_and_no_worse_and_slicing_changes_nothing() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("question stops"));
    let options = Options::new().work_limit(300_000);
    for space in Space::ALL.repeat(60) {
        let instance = medium(rng);
        let instance = with_critical_due_date(rng, &mut runner, instance);
        for question in QUESTIONS {
            let whole = runner.ask(question, &instance, &options, space);
            let mut solver = runner.solver(&instance, space);
            solver.begin_question(question, &instance.problem(), &options).unwrap();
            let mut before = Answer::read_to(question, &mut solver, &instance);
            while before.report.outcome == Outcome::Running {
                solver.step_question(1).unwrap();
                let after = Answer::read_to(question, &mut solver, &instance);
                let (old, new) = (before.report, after.report);
                assert!(
                    oracle::value(question, &new) <= oracle::value(question, &old)
                        && new.lower_bound >= old.lower_bound
                        && new.work > old.work,
                    "{old:?} became {new:?} in {space:?} on {instance:?}"
                );
                before = after;
            }
            assert_eq!(before, whole, "{question:?} in {space:?} on {instance:?}");
        }
    }
}

#[test]
fn the_tardiness_solver_confirms_mid_size_answers() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("confirm"));
    for _ in 0..400 {
        let instance = medium(rng);
        let report = runner.ask(Question::EarliestFinish, &instance, &BRIEF, Space::Full).report;
        let mut solve = |due_date| {
            runner.solve(&Instance { due_date, ..instance.clone() }, &BRIEF, Space::Full).report
        };
        assert_eq!(solve(report.finish).lower_bound, 0, "{instance:?}");
        assert!(solve(report.lower_bound - 1).total_tardiness > 0, "{instance:?}");
    }
}

#[test]
fn a_gap_ends_the_search_within_it() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("question gap"));
    let mut stopped = 0;
    for _ in 0..3000 {
        let instance =
            Instance::new(&[(); 9].map(|()| rng.i64(20..100)), &[0, 0, 3, 9, 20, 30], 170);
        for (question, gap) in QUESTIONS.into_iter().zip([rng.i64(1..20), 1]) {
            let options = Options::new().gap(gap);
            let report = runner.ask(question, &instance, &options, Space::Least).report;
            let open = oracle::value(question, &report) - report.lower_bound;
            assert!(open <= gap, "{question:?} {instance:?}");
            stopped += usize::from(report.outcome == Outcome::GapReached);
        }
    }
    assert!(stopped > 500, "{stopped}");
}

#[test]
fn what_does_not_apply_to_a_question_is_refused_and_changes_nothing() {
    let (instance, mut solver) =
        (Instance::new(&[3, 3, 2, 2, 2], &[0, 0], 6), Solver::<5, 2>::new());
    let question = Question::EarliestFinish;
    let first = solver.begin_question(question, &instance.problem(), &Options::new());
    for options in [Options::new().method(Method::A0), Options::new().initial_machine(&[0; 5])] {
        assert_eq!(
            solver.begin_question(question, &instance.problem(), &options),
            Err(Error::WrongQuestion)
        );
    }
    let down = Instance::new(&[0], &[MACHINE_DOWN], MACHINE_DOWN);
    assert_eq!(
        solver.begin_question(question, &down.problem(), &Options::new()),
        Err(Error::NoMachines)
    );
    assert_eq!(solver.step(1), Err(Error::WrongQuestion));
    assert_eq!(solver.step_question(0), first);
    assert_eq!(solver.step_question(u64::MAX).unwrap().finish, 6);
    solver.begin(&instance.problem(), &Options::new()).unwrap();
    assert_eq!(solver.step_question(u64::MAX).unwrap().outcome, Outcome::Optimal);
}

#[test]
fn fine_ticks_take_few_more_trials_than_coarse_ones() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("fine ticks"));
    let mut work = [0; 2];
    for _ in 0..300 {
        let durations = [(); 10].map(|()| rng.i64(1 << 39..1 << 40));
        let starts = [(); 7].map(|()| rng.i64(0..1 << 39));
        for (work, shift) in work.iter_mut().zip([0, 30]) {
            let instance = Instance::new(
                &durations.map(|time| time >> shift),
                &starts.map(|time| time >> shift),
                0,
            );
            let answer =
                runner.ask(Question::EarliestFinish, &instance, &Options::new(), Space::Least);
            assert_eq!(answer.report.outcome, Outcome::Optimal, "{instance:?}");
            *work += answer.report.work;
        }
    }
    assert!(work[0] < 6 * work[1], "{work:?}");
}
