//! The exported calls for the earliest finish and the fewest machines.

use core::ffi::c_void;

use pds_core::raw::Storage;
use pds_core::{Options, Problem, Question, Report};

use crate::checked::inputs;
use crate::errors::{Fault, PDS_ERROR_WRONG_QUESTION};
use crate::one_shot::OneShot;
use crate::results::answer;
use crate::types::*;
use crate::workspace::Workspace;

/// The soonest time by which all jobs can be done. The due date is ignored.
pub const PDS_QUESTION_EARLIEST_FINISH: u32 = 1;
/// How few of the machines, earliest free first, finish all jobs by the due date.
pub const PDS_QUESTION_FEWEST_MACHINES: u32 = 2;

/// Finds the soonest time by which all jobs can be done: `result->finish`. The bound and the gap
/// are ticks of that time, and the due date is ignored.
///
/// With `workspace` NULL the call runs on the stack, within the limits of `pds_solve`. The options
/// must have `PDS_METHOD_AUTO` and no old plan; `pds_line_solve` takes one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pds_earliest_finish(
    workspace: *mut c_void,
    workspace_bytes: u64,
    problem: *const pds_problem,
    options: *const pds_options,
    machine: *mut u32,
    start: *mut i64,
    result: *mut pds_result,
) -> i32 {
    let workspace = (!workspace.is_null()).then_some((workspace, workspace_bytes));
    let call = OneShot { workspace, problem, options, machine, start };
    // SAFETY: the header's conventions.
    unsafe { call.answer(run::<PDS_QUESTION_EARLIEST_FINISH>, result) }
}

/// Finds how few machines, earliest free first, finish by the due date: `result->machines_used`.
/// The bound and the gap count machines. The workspace and options are as for `pds_earliest_finish`.
///
/// If `result->total_tardiness` is not 0, no schedule on time was found and this one is late. The
/// outcome `PDS_OUTCOME_TOO_FEW_MACHINES` says that there is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pds_fewest_machines(
    workspace: *mut c_void,
    workspace_bytes: u64,
    problem: *const pds_problem,
    options: *const pds_options,
    machine: *mut u32,
    start: *mut i64,
    result: *mut pds_result,
) -> i32 {
    let workspace = (!workspace.is_null()).then_some((workspace, workspace_bytes));
    let call = OneShot { workspace, problem, options, machine, start };
    // SAFETY: the header's conventions.
    unsafe { call.answer(run::<PDS_QUESTION_FEWEST_MACHINES>, result) }
}

/// `pds_begin` for one of `PDS_QUESTION_*`. Go on with `pds_question_step` and `pds_read`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pds_question_begin(
    workspace: *mut c_void,
    workspace_bytes: u64,
    question: u32,
    problem: *const pds_problem,
    options: *const pds_options,
    result: *mut pds_result,
) -> i32 {
    // SAFETY: the header's conventions.
    unsafe {
        answer(result, &mut || {
            let question = self::question(question)?;
            let workspace = Workspace::new(workspace, workspace_bytes)?;
            let (problem, options) = inputs(problem, options, Some(workspace))?;
            workspace.begin_question(question, &problem, &options)
        })
    }
}

/// `pds_step` for a solve of any kind. That call refuses a question, so that firmware which asks
/// none links none of their code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pds_question_step(
    workspace: *mut c_void,
    workspace_bytes: u64,
    work: u64,
    result: *mut pds_result,
) -> i32 {
    // SAFETY: the header's conventions.
    unsafe {
        answer(result, &mut || {
            let workspace = Workspace::new(workspace, workspace_bytes)?;
            workspace.resume(&mut |buffers, state| buffers.step_question(state, work))
        })
    }
}

pub(crate) fn question(code: u32) -> Result<Question, Fault> {
    match code {
        PDS_QUESTION_EARLIEST_FINISH => Ok(Question::EarliestFinish),
        PDS_QUESTION_FEWEST_MACHINES => Ok(Question::FewestMachines),
        _ => Err(PDS_ERROR_WRONG_QUESTION.into()),
    }
}

/// Begins on a question and runs it to its end.
unsafe fn run<const QUESTION: u32>(
    workspace: Workspace,
    problem: &Problem<'_>,
    options: &Options<'_>,
) -> Result<Report, Fault> {
    // SAFETY: the caller lends the workspace.
    unsafe {
        workspace.begin_question(question(QUESTION)?, problem, options)?;
        workspace.resume(&mut |buffers, state| buffers.step_question(state, u64::MAX))
    }
}
