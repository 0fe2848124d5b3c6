//! The fixed capacity of the calls that need no workspace, set by environment variables at build
//! time.

const BARE_METAL: bool = cfg!(target_os = "none");

const JOBS: usize = setting(option_env!("PDS_MAX_JOBS"), if BARE_METAL { 32 } else { 1024 });
const MACHINES: usize = setting(option_env!("PDS_MAX_MACHINES"), if BARE_METAL { 8 } else { 64 });
const SEARCH_BYTES: usize =
    setting(option_env!("PDS_STACK_SEARCH_BYTES"), if BARE_METAL { 2048 } else { 16384 });

pub(crate) type StackSolver = pds_core::Solver<JOBS, MACHINES, { SEARCH_BYTES / 8 }>;
#[cfg(feature = "seconds")]
pub(crate) type JobTicks = [i64; JOBS];
#[cfg(feature = "seconds")]
pub(crate) type MachineTicks = [i64; MACHINES];

const fn setting(text: Option<&str>, default: usize) -> usize {
    let Some(text) = text else { return default };
    match usize::from_str_radix(text, 10) {
        Ok(value) if value > 0 => value,
        _ => panic!("a PDS_* build setting must be a positive whole number"),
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
