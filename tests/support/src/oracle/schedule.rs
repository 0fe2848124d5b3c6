//! Checks and costs a schedule from the problem's definition, in 128 bits.

use pds_core::{MACHINE_DOWN, Outcome, Report};

use crate::Instance;

/// The total tardiness, or the rule that the schedule breaks.
pub fn cost(instance: &Instance, machine: &[u32], start: &[i64]) -> Result<i128, String> {
    let mut runs: Vec<_> = (0..instance.jobs())
        .map(|job| (machine[job] as usize, start[job], instance.durations[job]))
        .collect();
    runs.sort_unstable();
    let mut free: Vec<i128> = instance.machine_starts.iter().map(|&start| start.into()).collect();
    // If every start is the mark of a machine that is down, it is a plain time.
    let some_up = instance.machine_starts.iter().any(|&start| start != MACHINE_DOWN);
    let mut tardiness = 0;
    for (machine, start, duration) in runs {
        let free = free.get_mut(machine).ok_or_else(|| format!("there is no machine {machine}"))?;
        let down = some_up && instance.machine_starts[machine] == MACHINE_DOWN;
        if down || i128::from(start) < *free {
            return Err(format!("machine {machine} is busy at {start}"));
        }
        *free = i128::from(start) + i128::from(duration);
        tardiness += (*free - i128::from(instance.due_date)).max(0);
    }
    Ok(tardiness)
}

/// Checks that the schedule is valid, that it costs what the report says, and that the report
/// agrees with itself.
pub fn check(
    instance: &Instance,
    machine: &[u32],
    start: &[i64],
    report: &Report,
) -> Result<(), String> {
    let cost = cost(instance, machine, start)?;
    let closed = report.lower_bound == report.total_tardiness;
    let optimal = report.outcome == Outcome::Optimal;
    if cost != i128::from(report.total_tardiness) {
        Err(format!("the schedule costs {cost}"))
    } else if !(0..=report.total_tardiness).contains(&report.lower_bound) {
        Err("the bound is negative or above the cost".into())
    } else if optimal != (closed && report.outcome != Outcome::Running)
        || report.proof.is_some() != optimal
    {
        Err("the outcome or the proof disagrees with the bound".into())
    } else if report.omega != report.total_reserve.min(report.total_overrun) {
        Err("omega is not the smaller of reserve and overrun".into())
    } else {
        Ok(())
    }
}

/// Panics if one of these solves of `instance` costs less than the bound of another.
pub fn assert_bounds_hold(instance: &Instance, reports: &[Report]) {
    let highest_bound = reports.iter().map(|report| report.lower_bound).max();
    let lowest_cost = reports.iter().map(|report| report.total_tardiness).min();
    assert!(highest_bound <= lowest_cost, "a false bound in {reports:?} on {instance:?}");
}

/// The total tardiness when each machine runs its jobs shortest first with no pause.
pub fn shortest_first_cost(instance: &Instance, machine: &[u32]) -> i128 {
    let mut order: Vec<usize> = (0..instance.jobs()).collect();
    order.sort_by_key(|&job| instance.durations[job]);
    let (mut free, mut start) = (instance.machine_starts.clone(), vec![0; instance.jobs()]);
    for job in order {
        start[job] = free[machine[job] as usize];
        free[machine[job] as usize] += instance.durations[job];
    }
    cost(instance, machine, &start).unwrap()
}
