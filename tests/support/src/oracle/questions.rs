//! The two questions from their definitions.

use pds_core::{MACHINE_DOWN, Outcome, Question, Report};

use super::{cost, exhaustive_makespan};
use crate::Instance;

/// The least finish, or the fewest machines: one more than are up if those are too few.
pub fn exhaustive_answer(instance: &Instance, question: Question) -> i64 {
    let mut up = instance.without_down_machines();
    if question == Question::EarliestFinish {
        return exhaustive_makespan(&up);
    }
    up.machine_starts.sort_unstable();
    let enough = |&count: &usize| {
        let some = Instance { machine_starts: up.machine_starts[..count].to_vec(), ..up.clone() };
        up.jobs() == 0 || count > 0 && exhaustive_makespan(&some) <= up.due_date
    };
    (0..=up.machines()).find(enough).unwrap_or(up.machines() + 1) as i64
}

/// What a report answers, in the terms of [`exhaustive_answer`]. Its bound is a bound on this.
pub fn value(question: Question, report: &Report) -> i64 {
    if question == Question::EarliestFinish {
        report.finish
    } else {
        report.machines_used as i64 + i64::from(report.total_tardiness > 0)
    }
}

/// Checks that the schedule is valid, that it is what the report says, and that the report agrees
/// with itself.
pub fn check_answer(
    instance: &Instance,
    question: Question,
    machine: &[u32],
    start: &[i64],
    report: &Report,
) -> Result<(), String> {
    let starts = &instance.machine_starts;
    let tardiness = cost(instance, machine, start)?;
    let ends = start.iter().zip(&instance.durations).map(|(start, duration)| start + duration);
    let finish = ends.max().or(starts.iter().copied().min()).unwrap();
    let mut order: Vec<usize> =
        (0..starts.len()).filter(|&at| starts[at] != MACHINE_DOWN).collect();
    order.sort_by_key(|&at| starts[at]);
    let mut busy = vec![false; starts.len()];
    machine.iter().for_each(|&at| busy[at as usize] = true);

    let (used, tardiness) = if question == Question::EarliestFinish {
        (busy.iter().filter(|&&busy| busy).count(), 0)
    } else if tardiness > 0 {
        (order.len(), tardiness)
    } else {
        (order.iter().rposition(|&at| busy[at]).map_or(0, |last| last + 1), 0)
    };
    let value = value(question, report);
    let proved = if tardiness > 0 { Outcome::TooFewMachines } else { Outcome::Optimal };
    let settled = matches!(report.outcome, Outcome::Optimal | Outcome::TooFewMachines);
    if (report.finish, report.machines_used, report.total_tardiness.into())
        != (finish, used, tardiness)
    {
        Err(format!("the schedule ends at {finish} on {used} machines and costs {tardiness}"))
    } else if report.lower_bound > value {
        Err("the bound is above the answer".into())
    } else if settled != (report.lower_bound == value) || settled && report.outcome != proved {
        Err("the outcome disagrees with the bound".into())
    } else {
        Ok(())
    }
}
