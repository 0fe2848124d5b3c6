//! The exported calls on floating-point seconds.

use pds_core::{Problem, Resolution};

use crate::arguments;
use crate::capacity::{self, JOBS, MACHINES};
use crate::checked::read;
use crate::errors::*;
use crate::one_shot::least_tardiness;
use crate::pointers::{
    self, Span, check_apart, check_outputs, check_pointer, count, input, output,
};
use crate::results::answer;
use crate::types::{pds_options, pds_result};

/// `PDS_MACHINE_DOWN` among the `machine_starts` of a `pds_problem_seconds`: the largest double.
pub const PDS_MACHINE_DOWN_SECONDS: f64 = 1.7976931348623157e308;

/// A `pds_problem` in seconds.
#[repr(C)]
pub struct pds_problem_seconds {
    pub durations: *const f64,
    pub machine_starts: *const f64,
    pub job_count: u64,
    pub machine_count: u64,
    pub due_date: f64,
    /// The length of a tick in seconds, such as 0.001.
    pub resolution: f64,
}

/// Rounds a time. An error gives `index` as its place.
fn to_ticks(seconds: f64, resolution: Resolution, index: usize) -> Result<i64, Fault> {
    resolution.ticks(seconds).map_err(|error| Fault { index: index as i32, ..error.into() })
}

/// Rounds `count` times to the nearest tick of `resolution` seconds. A half, as it reads in
/// decimal, goes away from zero. `error_index` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pds_ticks_from_seconds(
    seconds: *const f64,
    count: u64,
    resolution: f64,
    ticks: *mut i64,
    error_index: *mut i32,
) -> i32 {
    if !error_index.is_aligned() {
        return PDS_ERROR_MISALIGNED;
    }
    let call = || -> Result<(), Fault> {
        let count = pointers::count(count, PDS_ERROR_TOO_MANY_JOBS)?;
        check_apart(&[Span::of(ticks, count), Span::of(seconds, count)], 1)?;
        // SAFETY: the header's conventions; the two arrays are apart.
        let (seconds, ticks) = unsafe { (input(seconds, count)?, output(ticks, count)?) };
        let resolution = Resolution::new(resolution)?;
        // The first pass only checks, so that an error leaves the output as it was.
        for write in [false, true] {
            for (index, (&seconds, ticks)) in seconds.iter().zip(ticks.iter_mut()).enumerate() {
                let value = to_ticks(seconds, resolution, index)?;
                if write {
                    *ticks = value;
                }
            }
        }
        Ok(())
    };
    let fault = call().err().unwrap_or(PDS_OK.into());
    if !error_index.is_null() {
        // SAFETY: the pointer is aligned and not NULL.
        unsafe { error_index.write(fault.index) };
    }
    fault.code
}

/// The time of `ticks`, such that 115 at 0.01 gives 1.15. NaN for a bad resolution.
#[unsafe(no_mangle)]
pub extern "C" fn pds_seconds_from_ticks(ticks: i64, resolution: f64) -> f64 {
    Resolution::new(resolution).map_or(f64::NAN, |resolution| resolution.seconds(ticks))
}

/// `pds_solve` on times rounded as by `pds_ticks_from_seconds`.
///
/// `start` is in seconds; the gap and the result are in ticks. For a time that cannot be rounded,
/// `error_index` counts through the durations, then the machine starts, then the due date.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pds_solve_seconds(
    problem: *const pds_problem_seconds,
    options: *const pds_options,
    machine: *mut u32,
    start: *mut f64,
    result: *mut pds_result,
) -> i32 {
    // SAFETY: the header's conventions; the outputs are borrowed after the last use of the inputs.
    unsafe {
        answer(result, &mut || {
            check_pointer(problem)?;
            let given = problem.read();
            let jobs = count(given.job_count, PDS_ERROR_TOO_MANY_JOBS)?;
            let machines = count(given.machine_count, PDS_ERROR_TOO_MANY_MACHINES)?;
            capacity::admit(jobs, machines)?;
            let (durations, starts) = (&mut [0; JOBS][..jobs], &mut [0; MACHINES][..machines]);
            let (options, _) = arguments::options(options, jobs)?;
            check_outputs(machine, start, jobs)?;
            let (lengths, frees) =
                (input(given.durations, jobs)?, input(given.machine_starts, machines)?);
            let spans = [
                Span::of(machine, jobs),
                Span::of(start, jobs),
                Span::around(lengths),
                Span::around(frees),
            ];
            check_apart(&spans, 2)?;

            let resolution = Resolution::new(given.resolution)?;
            for (job, (&length, duration)) in lengths.iter().zip(durations.iter_mut()).enumerate() {
                *duration = to_ticks(length, resolution, job)?;
            }
            for (machine, (&free, start)) in frees.iter().zip(starts.iter_mut()).enumerate() {
                // Bits are compared, since a signalling NaN would trap.
                *start = if free.to_bits() == PDS_MACHINE_DOWN_SECONDS.to_bits() {
                    pds_core::MACHINE_DOWN
                } else {
                    to_ticks(free, resolution, jobs + machine)?
                };
            }
            let due_date = to_ticks(given.due_date, resolution, jobs + machines)?;
            // A small negative duration would round to 0 and pass.
            if let Some(job) = lengths.iter().position(|&seconds| seconds < 0.0) {
                return Err(pds_core::Error::NegativeDuration(job).into());
            }

            let problem = Problem { durations, machine_starts: starts, due_date };
            // The starts are read as ticks into the caller's doubles, and converted there.
            let report = capacity::in_workspace(None, &problem, &mut |workspace| {
                least_tardiness(workspace, &problem, &options)?;
                read(workspace, jobs, machine, start.cast())
            })?;
            for start in output(start.cast::<i64>(), jobs)? {
                *start = resolution.seconds(*start).to_bits() as i64;
            }
            Ok(report)
        })
    }
}
