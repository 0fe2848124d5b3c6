//! The fixed capacity of the calls that need no workspace, set by environment variables at build
//! time.

use crate::errors::{Fault, PDS_ERROR_TOO_MANY_JOBS, PDS_ERROR_TOO_MANY_MACHINES};

const BARE_METAL: bool = cfg!(target_os = "none");

pub(crate) const JOBS: usize =
    setting(option_env!("PDS_MAX_JOBS"), if BARE_METAL { 32 } else { 1024 });
pub(crate) const MACHINES: usize =
    setting(option_env!("PDS_MAX_MACHINES"), if BARE_METAL { 8 } else { 64 });
const SEARCH_BYTES: usize =
    setting(option_env!("PDS_STACK_SEARCH_BYTES"), if BARE_METAL { 2048 } else { 16384 });

pub(crate) type StackSolver = pds_core::Solver<JOBS, MACHINES, { SEARCH_BYTES / 8 }>;

const _: () = assert!(SEARCH_BYTES >= 2048, "PDS_STACK_SEARCH_BYTES must be at least 2048");

const fn setting(text: Option<&str>, default: usize) -> usize {
    let Some(text) = text else { return default };
    match usize::from_str_radix(text, 10) {
        Ok(value) if value > 0 => value,
        _ => panic!("a PDS_* build setting must be a positive whole number"),
    }
}

/// Refuses a problem that is too large for the stack.
pub(crate) fn admit(jobs: usize, machines: usize) -> Result<(), Fault> {
    if jobs > JOBS {
        Err(PDS_ERROR_TOO_MANY_JOBS.into())
    } else if machines > MACHINES {
        Err(PDS_ERROR_TOO_MANY_MACHINES.into())
    } else {
        Ok(())
    }
}

/// The most jobs that `pds_solve` takes in this build: 1,024 on hosts unless set otherwise.
#[unsafe(no_mangle)]
pub extern "C" fn pds_max_jobs() -> u32 {
    JOBS as u32
}

/// The most machines that `pds_solve` takes in this build: 64 on hosts unless set otherwise.
#[unsafe(no_mangle)]
pub extern "C" fn pds_max_machines() -> u32 {
    MACHINES as u32
}
