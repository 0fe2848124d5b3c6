//! From the caller's numbering to the solver's: jobs shortest first, machines earliest first.

pub mod radix;

use bytemuck::cast_slice_mut;

use crate::Problem;
use crate::engine::memory::Memory;

/// Copies the problem into `memory`, sorted, with times measured from the due date.
pub fn rank(memory: &mut Memory<'_>, problem: &Problem<'_>) {
    sort_with_ids(problem.durations, memory.durations, memory.job_ids, memory.job_scratch);
    let scratch = &mut memory.machine_keys[..memory.starts.len()];
    sort_with_ids(problem.machine_starts, memory.starts, memory.machine_ids, scratch);
    for start in memory.starts.iter_mut() {
        *start -= problem.due_date;
    }
}

/// Writes `values` to `sorted` in ascending order, ties in input order, and their indices to `ids`.
///
/// A value and its index share one word: validation keeps `count * range` below 2^63.
fn sort_with_ids(values: &[i64], sorted: &mut [i64], ids: &mut [u32], scratch: &mut [u64]) {
    let least = values.iter().copied().min().unwrap_or(0);
    let shift = radix::index_bits(values.len());
    let keys: &mut [u64] = cast_slice_mut(sorted);
    for (index, (key, value)) in keys.iter_mut().zip(values).enumerate() {
        *key = value.abs_diff(least) << shift | index as u64;
    }
    radix::sort(keys, scratch, ids, shift);
    for (key, id) in keys.iter_mut().zip(ids) {
        *id = radix::index(*key, shift) as u32;
        *key = (*key >> shift).wrapping_add_signed(least);
    }
}

/// Writes the caller's assignment to the trial schedule.
pub fn translate(memory: &mut Memory<'_>, machine: &[u32]) {
    for (rank, &id) in memory.machine_ids.iter().enumerate() {
        memory.machine_scratch[id as usize] = rank as u32;
    }
    for (trial, &id) in memory.trial.iter_mut().zip(memory.job_ids.iter()) {
        *trial = memory.machine_scratch[machine[id as usize] as usize];
    }
}
