//! The buffers of a solve. Every stage borrows them, so the algorithms are compiled once.
//!
//! Inside the solver, jobs are numbered shortest first and machines earliest first, and every time
//! is measured from the due date: a positive end is a tardiness.

use bytemuck::{Pod, cast_slice_mut};

use crate::Problem;
use crate::paper::balance::Lane;
use crate::reduction::heads::Head;

/// Bytes that each job takes.
pub const JOB_BYTES: usize = 28;
pub const MACHINE_WORDS: usize = 12;
/// Bytes that each machine takes.
pub const MACHINE_BYTES: usize = 8 * MACHINE_WORDS;
/// The least search space, in words.
pub const MIN_SEARCH_WORDS: usize = 256;
/// Search space beyond this is left alone, which bounds the longest piece of work.
pub const MAX_SEARCH_WORDS: usize = 1 << 20;

pub struct Memory<'a> {
    /// Each job's duration, ascending.
    pub durations: &'a mut [i64],
    /// Each job's index in the input.
    pub job_ids: &'a mut [u32],
    /// Each job's machine in the best schedule.
    pub best: &'a mut [u32],
    /// Each job's machine in the schedule under construction; scratch between schedules.
    pub trial: &'a mut [u32],
    /// One word a job: scratch for the sort, then the packing's bins and links.
    pub job_scratch: &'a mut [u64],
    /// When each machine comes free, ascending.
    pub starts: &'a mut [i64],
    /// Each machine's index in the input.
    pub machine_ids: &'a mut [u32],
    pub lanes: &'a mut [Lane],
    /// Two words and one index a machine, for sorting and queueing machines.
    pub machine_keys: &'a mut [u64],
    pub machine_scratch: &'a mut [u32],
    pub heads: &'a mut [Head],
    /// Two words a machine for the packing.
    pub bin_words: &'a mut [u64],
    pub search: &'a mut [u64],
}

/// The words that a problem of this size needs, with the least search space.
pub const fn least_words(jobs: usize, machines: usize) -> Option<usize> {
    if jobs > Problem::MAX_COUNT || machines > Problem::MAX_COUNT {
        return None;
    }
    let words = (jobs as u64 * JOB_BYTES as u64).div_ceil(8)
        + machines as u64 * MACHINE_WORDS as u64
        + MIN_SEARCH_WORDS as u64;
    if words <= isize::MAX as u64 / 8 { Some(words as usize) } else { None }
}

/// Cuts `count` values off the front of `words`, which must be long enough.
#[inline(always)] // Inlined, most of its checks fold away, which saves flash.
pub fn take<'a, T: Pod>(words: &mut &'a mut [u64], count: usize) -> &'a mut [T] {
    let (front, rest) = core::mem::take(words).split_at_mut((count * size_of::<T>()).div_ceil(8));
    *words = rest;
    &mut cast_slice_mut(front)[..count]
}

impl<'a> Memory<'a> {
    #[inline(always)] // As for `take`.
    pub fn new(
        mut job_words: &'a mut [u64],
        job_indices: &'a mut [u32],
        mut machine_words: &'a mut [u64],
        search: &'a mut [u64],
    ) -> Self {
        let (jobs, machines) = (job_words.len() / 2, machine_words.len() / MACHINE_WORDS);
        let (job_ids, schedules) = job_indices.split_at_mut(jobs);
        let (best, trial) = schedules.split_at_mut(jobs);
        let (machine_ids, machine_scratch) =
            take(&mut machine_words, 2 * machines).split_at_mut(machines);
        let search_words = search.len().min(MAX_SEARCH_WORDS);
        Self {
            durations: take(&mut job_words, jobs),
            job_ids,
            best,
            trial,
            job_scratch: job_words,
            starts: take(&mut machine_words, machines),
            machine_ids,
            lanes: take(&mut machine_words, machines),
            machine_keys: take(&mut machine_words, 2 * machines),
            machine_scratch,
            heads: take(&mut machine_words, machines),
            bin_words: machine_words,
            search: &mut search[..search_words],
        }
    }

    /// Lays the buffers out in one block of at least [`least_words`].
    pub fn within(mut words: &'a mut [u64], jobs: usize, machines: usize) -> Self {
        let job_words = take(&mut words, 2 * jobs);
        let job_indices = take(&mut words, 3 * jobs);
        let machine_words = take(&mut words, MACHINE_WORDS * machines);
        Self::new(job_words, job_indices, machine_words, words)
    }

    /// The work units for one pass over all jobs and machines.
    pub fn pass_cost(&self) -> u64 {
        20 + self.durations.len() as u64 + 4 * self.starts.len() as u64
    }

    /// How many machines are free by the due date. The others are *late*.
    pub fn early(&self) -> usize {
        self.starts.partition_point(|&start| start <= 0)
    }
}
