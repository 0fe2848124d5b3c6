//! The rule behind each error code, in words.

use core::ffi::{CStr, c_char};

use crate::capacity;
use crate::errors::*;

/// `text`, then `number` in decimal, then a NUL.
const fn with_number<const LENGTH: usize>(text: &str, mut number: usize) -> [u8; LENGTH] {
    let mut bytes = [0; LENGTH];
    bytes.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
    let mut place = text.len() + number.ilog10() as usize;
    while number > 0 {
        bytes[place] = b'0' + (number % 10) as u8;
        (number, place) = (number / 10, place - 1);
    }
    bytes
}

/// A static message that names this build's limit.
macro_rules! limit_message {
    ($what:literal, $limit:expr) => {
        const {
            const TEXT: &str =
                concat!("too many ", $what, ": the limit is 10^9 with a workspace, else ");
            const BYTES: [u8; TEXT.len() + $limit.ilog10() as usize + 2] =
                with_number(TEXT, $limit);
            match CStr::from_bytes_with_nul(&BYTES) {
                Ok(message) => message,
                Err(_) => unreachable!(),
            }
        }
    };
}

fn message(code: i32) -> &'static CStr {
    match code {
        PDS_OK => c"no error",
        PDS_ERROR_NULL => c"a required pointer is NULL",
        PDS_ERROR_MISALIGNED => c"a pointer must be aligned for its type, a workspace to 8 bytes",
        PDS_ERROR_STRUCT_SIZE => c"a struct's size field must be a multiple of 8 from 8 to 4096",
        PDS_ERROR_UNKNOWN_OPTION => c"options that this release does not know must be zero",
        PDS_ERROR_UNKNOWN_METHOD => c"the method must be PDS_METHOD_AUTO, _A0 or _PAPER",
        PDS_ERROR_NEGATIVE_GAP => c"the gap must not be negative",
        PDS_ERROR_NO_MACHINES => c"there must be at least one machine that is up",
        PDS_ERROR_TOO_MANY_JOBS => limit_message!("jobs", capacity::JOBS),
        PDS_ERROR_TOO_MANY_MACHINES => limit_message!("machines", capacity::MACHINES),
        PDS_ERROR_NEGATIVE_DURATION => c"a duration must not be negative",
        PDS_ERROR_OVERFLOW => {
            c"totals could overflow: max(jobs, machines) * (largest |start - due| + mean load + \
              longest job) must be below 2^62, and every end must fit in int64; for a line, \
              (jobs + machines) * (span of all times + total duration) must be below 2^60"
        }
        PDS_ERROR_NO_SUCH_MACHINE => c"a job's machine must be below the machine count",
        PDS_ERROR_MACHINE_BUSY => {
            c"a job must not start before its machine is free, or be on one that is down"
        }
        PDS_ERROR_WORKSPACE_TOO_SMALL => {
            c"the workspace must hold pds_workspace_size(jobs, machines, 0) bytes, or for a line \
              pds_line_workspace_size"
        }
        PDS_ERROR_NOT_BEGUN => {
            c"the workspace holds no solve of this size and kind: call pds_begin first, or for a \
              line pds_line_begin"
        }
        PDS_ERROR_JOB_COUNT => {
            c"the job count must be that of the solve, and old starts need old machines"
        }
        PDS_ERROR_OVERLAP => c"the workspace and the outputs must not overlap another array",
        #[cfg(feature = "seconds")]
        PDS_ERROR_RESOLUTION => c"the resolution must be a positive, finite, normal number",
        #[cfg(feature = "seconds")]
        PDS_ERROR_NOT_FINITE => c"a time must not be NaN or infinite",
        #[cfg(feature = "seconds")]
        PDS_ERROR_OUT_OF_RANGE => c"a time must be within 2^53 ticks of zero",
        #[cfg(feature = "packing")]
        PDS_ERROR_WRONG_QUESTION => {
            c"a question must be one of PDS_QUESTION_*, takes no method, takes a starting \
              assignment only with a line, and goes on by pds_question_step or pds_line_question_step"
        }
        #[cfg(feature = "packing")]
        PDS_ERROR_BAD_BREAK => c"a break must not end before it begins, and its machine must exist",
        #[cfg(feature = "packing")]
        PDS_ERROR_BAD_FIRST => c"a job that goes first must exist, and be named only once",
        _ => c"unknown error code",
    }
}

/// The rule behind an error code, as a static string. Never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn pds_error_message(code: i32) -> *const c_char {
    message(code).as_ptr()
}
