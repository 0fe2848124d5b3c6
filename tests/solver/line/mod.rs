//! A running line.

mod case;
mod draw;
mod errors;
mod examples;
mod oracle;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use pds_core::{LineSolver, MACHINE_DOWN, Outcome, Question};
use pds_test_support::{seeded, setting};

use self::case::Case;

const QUESTIONS: [Option<Question>; 3] =
    [None, Some(Question::EarliestFinish), Some(Question::FewestMachines)];

/// Runs a check, and names the case if it fails.
fn on<T>(case: &Case, check: impl FnOnce() -> T) -> T {
    catch_unwind(AssertUnwindSafe(check)).unwrap_or_else(|panic| {
        eprintln!("{case:?}\n{:?}", case.try_solve());
        resume_unwind(panic)
    })
}

#[test]
fn small_lines_agree_with_exhaustive_search() {
    let rng = &mut seeded("small lines");
    for _ in 0..setting("PDS_INSTANCES", 20_000) {
        let gap = [0, 0, 0, 1, 6, i64::MAX][rng.usize(..6)];
        let case = Case { gap, ..draw::any(rng, 6, 3, 1) };
        on(&case, || {
            let answer = case.solve();
            let (figure, optimum) = case.check_against_every_plan(&answer);
            assert!(figure - optimum <= case.gap);
            assert_ne!(answer.report.outcome, Outcome::WorkLimit);
        });
    }
}

#[test]
fn every_stop_has_a_valid_plan_and_a_true_bound_and_slicing_changes_nothing() {
    let rng = &mut seeded("stops of a line");
    for _ in 0..setting("PDS_INSTANCES", 20_000) / 20 {
        let case = draw::any(rng, 7, 3, 3);
        let limit = [0, 300, 3000, u64::MAX][rng.usize(..4)];
        on(&case, || {
            let (mut memory, mut other) = (case.memory(), case.memory());
            let (sliced, whole) =
                (&mut LineSolver::new(&mut memory), &mut LineSolver::new(&mut other));
            let (mut report, mut checked) = (case.begin(sliced, limit).unwrap(), None);
            let answer = loop {
                let answer = case.read(sliced);
                assert_eq!(answer.report, report);
                // Most steps change only the work, and the check is slow.
                let mut without_work = answer.clone();
                without_work.report.work = 0;
                if checked.as_ref() != Some(&without_work) {
                    case.check_against_every_plan(&answer);
                    checked = Some(without_work);
                }
                if report.outcome != Outcome::Running {
                    break answer;
                }
                let bound = report.lower_bound;
                report = sliced.step_question(1).unwrap();
                assert!(report.lower_bound >= bound);
            };
            case.begin(whole, limit).unwrap();
            whole.step_question(u64::MAX).unwrap();
            assert_eq!(case.read(whole), answer);
        });
    }
}

#[test]
fn a_proven_plan_comes_back_unchanged_at_any_time() {
    let rng = &mut seeded("unchanged lines");
    for _ in 0..2000 {
        let case = draw::any(rng, 40, 5, 2);
        let plan = case.solve();
        if plan.report.outcome == Outcome::Optimal {
            let mut later = case.clone().follow(&plan.machine, &plan.start);
            // A machine whose work so far is done no longer counts, so later on fewer may do.
            let waits = case.question != Some(Question::FewestMachines) && rng.u8(..3) > 0;
            later.now = Some(case.now.unwrap_or(-9) + if waits { rng.i64(0..120) } else { 0 });
            on(&later, || {
                let again = later.solve();
                assert_eq!((&again.machine, &again.start), (&plan.machine, &plan.start));
                assert_eq!(again.report.moved, 0);
            });
        }
    }
}

#[test]
fn a_shift_of_replans_keeps_every_rule() {
    let rng = &mut seeded("shifts");
    for _ in 0..60 {
        let mut case = Case { question: QUESTIONS[rng.usize(..3)], ..draw::fresh(rng, 80, 6, 2) };
        for _ in 0..12 {
            let plan = case.solve();
            on(&case, || case.check_plan(&plan));
            case = case.follow(&plan.machine, &plan.start);
            draw::disturb(rng, &mut case, 2);
        }
    }
}

#[test]
fn a_line_far_from_zero_has_the_same_plan() {
    let rng = &mut seeded("shifted lines");
    for shift in [i64::MIN + 40, i64::MAX - 400].repeat(1000) {
        let mut case = draw::any(rng, 6, 3, 1);
        let plan = case.solve();
        let old = case.old_start.iter_mut().flatten().filter(|start| **start != i64::MIN);
        let up = case.starts.iter_mut().filter(|start| **start != MACHINE_DOWN);
        let breaks = case.breaks.iter_mut().flat_map(|(begin, end, _)| [begin, end]);
        old.chain(up).chain(breaks).chain(&mut case.now).for_each(|time| *time += shift);
        case.due += shift;
        on(&case, || {
            let shifted = case.solve();
            assert_eq!((&shifted.machine, &shifted.tardiness), (&plan.machine, &plan.tardiness));
            assert!(shifted.start.iter().map(|start| start - shift).eq(plan.start.iter().copied()));
        });
    }
}
