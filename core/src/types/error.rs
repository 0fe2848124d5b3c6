//! Why a call was refused.

use core::fmt;

/// A refused call. It has changed neither the outputs nor a solve in progress.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The problem has no machine that is up.
    NoMachines,
    /// The job with this index has a negative duration.
    NegativeDuration(usize),
    /// There are more jobs than this limit.
    TooManyJobs(usize),
    /// There are more machines than this limit.
    TooManyMachines(usize),
    /// The times are so large that a total could overflow; [`Problem`](crate::Problem) has the rule,
    /// and `Line` a stricter one.
    Overflow,
    /// The memory is shorter than [`workspace_words`](crate::workspace_words) asks.
    WorkspaceTooSmall,
    /// A slice does not have one entry a job, or old starts come without their machines.
    WrongLength,
    /// The gap is negative.
    NegativeGap,
    /// The job with this index is on a machine that does not exist.
    NoSuchMachine(usize),
    /// The job with this index starts before its machine is free, or that machine is down.
    MachineBusy(usize),
    /// No solve has begun.
    NotBegun,
    /// The resolution is not a positive, finite, normal number.
    BadResolution,
    /// A time is NaN or infinite.
    NotFinite,
    /// A time is more than 2^53 ticks from zero.
    OutOfRange,
    /// A question was given a method, or without a line a starting assignment, or was stepped as a
    /// plain solve.
    WrongQuestion,
    /// The break with this index ends before it begins, or its machine does not exist.
    BadBreak(usize),
    /// The entry with this index, of the jobs that go first, names no job or repeats one.
    BadFirst(usize),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoMachines => f.write_str("there must be at least one machine that is up"),
            Self::NegativeDuration(job) => write!(f, "job {job}: a duration must not be negative"),
            Self::TooManyJobs(limit) => write!(f, "this solver takes at most {limit} jobs"),
            Self::TooManyMachines(limit) => write!(f, "this solver takes at most {limit} machines"),
            Self::Overflow => f.write_str(
                "totals could overflow: max(jobs, machines) * (largest |start - due| + mean load \
                 + longest job) must be below 2^62, and every end must fit in i64; for a line, \
                 (jobs + machines) * (span of all times + total duration) must be below 2^60",
            ),
            Self::WorkspaceTooSmall => {
                f.write_str("the memory is shorter than workspace_words, or line_workspace_words")
            }
            Self::WrongLength => {
                f.write_str("a slice must have one entry a job, and old starts need old machines")
            }
            Self::NegativeGap => f.write_str("the gap must not be negative"),
            Self::NoSuchMachine(job) => {
                write!(f, "job {job}: its machine must be below the machine count")
            }
            Self::MachineBusy(job) => write!(f, "job {job}: it starts before its machine is free"),
            Self::NotBegun => f.write_str("no solve has begun"),
            Self::BadResolution => f.write_str("the resolution must be positive and finite"),
            Self::NotFinite => f.write_str("a time must not be NaN or infinite"),
            Self::OutOfRange => f.write_str("a time must be within 2^53 ticks of zero"),
            Self::WrongQuestion => f.write_str(
                "a question takes no method, takes a starting assignment only with a line, and \
                 needs step_question",
            ),
            Self::BadBreak(index) => write!(
                f,
                "break {index}: it must not end before it begins, and its machine must exist"
            ),
            Self::BadFirst(index) => {
                write!(f, "first job {index}: it must be a job, and be named only once")
            }
        }
    }
}

impl core::error::Error for Error {}
