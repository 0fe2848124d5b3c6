//! Random lines, with times up to about `scale` times 10.

use pds_core::{MACHINE_DOWN, UNASSIGNED};
use pds_test_support::Rng;
use pds_test_support::generate::Durations;

use super::QUESTIONS;
use super::case::Case;

/// A line before its shift.
pub fn fresh(rng: &mut Rng, most_jobs: usize, most_machines: u32, scale: i64) -> Case {
    let (machines, shortest) = (rng.u32(1..=most_machines), i64::from(rng.u8(..4) > 0));
    let (longest, jobs) = ([3, 9, 9][rng.usize(..3)] * scale, rng.usize(..=most_jobs));
    let durations = Durations::Between(shortest, longest).draw(rng, jobs);
    let span = 2 * durations.iter().sum::<i64>() / i64::from(machines) + 8;
    let own_breaks = rng.bool();
    let breaks = (0..[0, 1, 2, 5][rng.usize(..4)]).map(|_| {
        let begin = rng.i64(-3..span);
        let end = begin + rng.i64(0..=7 * scale);
        (begin, end, (own_breaks && rng.bool()).then(|| rng.u32(..machines)))
    });
    Case {
        breaks: breaks.collect(),
        starts: (0..machines).map(|_| rng.i64(-2..=8)).collect(),
        due: rng.i64(0..span),
        durations,
        ..Case::default()
    }
}

/// A line with any question. Most have an old plan, and most have been disturbed.
pub fn any(rng: &mut Rng, most_jobs: usize, most_machines: u32, scale: i64) -> Case {
    let mut case = fresh(rng, most_jobs, most_machines, scale);
    if rng.u8(..4) > 0 {
        case = with_random_plan(rng, case);
        if rng.u8(..8) == 0 {
            case.old_start = None;
        }
    }
    for _ in 0..rng.usize(..3) {
        disturb(rng, &mut case, scale);
    }
    case.question = QUESTIONS[rng.usize(..3)];
    case
}

fn with_random_plan(rng: &mut Rng, case: Case) -> Case {
    let (jobs, mut free) = (case.durations.len(), case.starts.clone());
    let machine: Vec<u32> = (0..jobs).map(|_| rng.u32(..free.len() as u32)).collect();
    let (mut order, mut start) = ((0..jobs).collect::<Vec<_>>(), vec![0; jobs]);
    rng.shuffle(&mut order);
    for job in order {
        let at = machine[job] as usize;
        start[job] = case.resume(at, free[at]);
        free[at] = case.run(job, at, free[at]).0;
    }
    case.follow(&machine, &start)
}

/// Lets some time pass, and perhaps something happen.
pub fn disturb(rng: &mut Rng, case: &mut Case, scale: i64) {
    let now = case.now.unwrap_or(0) + rng.i64(0..12 * scale);
    let (jobs, machine) = (case.durations.len(), rng.usize(..case.starts.len()));
    let another_is_up =
        (0..case.starts.len()).any(|other| other != machine && case.starts[other] != MACHINE_DOWN);
    case.now = Some(now);
    match rng.u8(..8) {
        0 => case.starts[machine] = now + rng.i64(0..12 * scale),
        1 if another_is_up => case.starts[machine] = MACHINE_DOWN,
        2 => {
            case.durations.push(rng.i64(0..=9 * scale));
            case.old_machine.iter_mut().for_each(|machine| machine.push(UNASSIGNED));
            // The old start of a new job must not be read.
            case.old_start.iter_mut().for_each(|start| start.push(i64::MIN));
        }
        3 if jobs > 0 => case.durations[rng.usize(..jobs)] += rng.i64(1..=5 * scale),
        4 => {
            let begin = now - rng.i64(0..6 * scale);
            case.breaks.push((begin, begin + rng.i64(1..12 * scale), Some(machine as u32)));
        }
        _ => {}
    }
    case.first = (0..case.durations.len() as u32).collect();
    rng.shuffle(&mut case.first);
    case.first.truncate([0, 0, 1, 3][rng.usize(..4)]);
}
