//! The exported calls on integer ticks.

use core::ffi::c_void;

use pds_core::raw::Storage;

use crate::capacity;
use crate::checked::{admitted, inputs, read, spans};
use crate::errors::PDS_ERROR_JOB_COUNT;
use crate::one_shot::{OneShot, least_tardiness};
use crate::pointers::{Span, check_apart, count, input};
use crate::results::answer;
use crate::types::*;
use crate::workspace::Workspace;

/// Solves in one call, on the stack, and writes each job's machine and start.
///
/// Takes up to `pds_max_jobs()` jobs and `pds_max_machines()` machines.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pds_solve(
    problem: *const pds_problem,
    options: *const pds_options,
    machine: *mut u32,
    start: *mut i64,
    result: *mut pds_result,
) -> i32 {
    let call = OneShot { workspace: None, problem, options, machine, start };
    // SAFETY: the header's conventions.
    unsafe { call.answer(least_tardiness, result) }
}

/// `pds_solve` for any size, in the caller's memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pds_solve_in(
    workspace: *mut c_void,
    workspace_bytes: u64,
    problem: *const pds_problem,
    options: *const pds_options,
    machine: *mut u32,
    start: *mut i64,
    result: *mut pds_result,
) -> i32 {
    let workspace = Some((workspace, workspace_bytes));
    // SAFETY: the header's conventions.
    unsafe {
        OneShot { workspace, problem, options, machine, start }.answer(least_tardiness, result)
    }
}

/// Starts a solve in the workspace: copies the problem, sorts it, and builds a first schedule and
/// bound. The caller's arrays are not read again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pds_begin(
    workspace: *mut c_void,
    workspace_bytes: u64,
    problem: *const pds_problem,
    options: *const pds_options,
    result: *mut pds_result,
) -> i32 {
    // SAFETY: the header's conventions.
    unsafe {
        answer(result, &mut || {
            let workspace = Workspace::new(workspace, workspace_bytes)?;
            let (problem, options) = inputs(problem, options, Some(workspace))?;
            workspace.begin(&problem, &options)
        })
    }
}

/// Goes on until `work` more units are used or the outcome is no longer `PDS_OUTCOME_RUNNING`.
///
/// The last piece of work is finished, so 1 is the smallest step; 0 only reports. How a solve is
/// sliced into steps does not change its answer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pds_step(
    workspace: *mut c_void,
    workspace_bytes: u64,
    work: u64,
    result: *mut pds_result,
) -> i32 {
    // SAFETY: the header's conventions.
    unsafe {
        answer(result, &mut || {
            let workspace = Workspace::new(workspace, workspace_bytes)?;
            workspace.resume(&mut |buffers, state| buffers.step(state, work))
        })
    }
}

/// Writes the best schedule so far. `job_count` must be that of the solve, which can go on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pds_read(
    workspace: *mut c_void,
    workspace_bytes: u64,
    job_count: u64,
    machine: *mut u32,
    start: *mut i64,
    result: *mut pds_result,
) -> i32 {
    // SAFETY: the header's conventions.
    unsafe {
        answer(result, &mut || {
            let workspace = Workspace::new(workspace, workspace_bytes)?;
            read(workspace, count(job_count, PDS_ERROR_JOB_COUNT)?, machine, start)
        })
    }
}

/// Checks any schedule and sets `result->total_tardiness`; the other figures are zero and the
/// outcome is `PDS_OUTCOME_METHOD_ENDED`.
///
/// With `start` NULL, each machine runs its jobs shortest first with no pause. With `workspace`
/// NULL the call runs on the stack, within the limits of `pds_solve`. A workspace is scratch: a
/// solve in it ends, also when the schedule turns out to overlap or its cost to overflow.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pds_evaluate(
    workspace: *mut c_void,
    workspace_bytes: u64,
    problem: *const pds_problem,
    machine: *const u32,
    start: *const i64,
    result: *mut pds_result,
) -> i32 {
    // SAFETY: the header's conventions.
    unsafe {
        answer(result, &mut || {
            let given = (!workspace.is_null()).then(|| Workspace::new(workspace, workspace_bytes));
            let given = given.transpose()?;
            let problem = admitted(problem, given)?;
            let jobs = problem.durations.len();
            let machine = input(machine, jobs)?;
            let start = if start.is_null() { None } else { Some(input(start, jobs)?) };
            let [durations, starts] = spans(&problem);
            let start_span = Span::around(start.unwrap_or(&[]));
            let block = given.map_or(Span::NONE, Workspace::span);
            check_apart(&[block, durations, starts, start_span, Span::around(machine)], 1)?;
            let total_tardiness = capacity::in_workspace(given, &problem, &mut |workspace| {
                workspace.evaluate(&problem, machine, start)
            })?;
            Ok(pds_result {
                total_tardiness,
                outcome: PDS_OUTCOME_METHOD_ENDED,
                ..Default::default()
            })
        })
    }
}
