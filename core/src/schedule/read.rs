//! Writes the best schedule out in the caller's numbering and time.

use crate::memory::{Ends, Input, Plan};
use crate::tools::radix::{self, index_bits};

/// With fewer jobs than this the outputs stay in the cache.
const MANY_JOBS: usize = 1 << 16;

/// `zero` is the caller's time that the starts are measured from.
pub fn write_out(
    input: &Input<'_>,
    plan: &Plan<'_>,
    mut ends: Ends<'_>,
    zero: i64,
    machine: &mut [u32],
    start: &mut [i64],
) {
    let jobs = input.durations.iter().zip(plan.ids()).zip(plan.machines());
    let Some(bits) = machine_bits(input) else {
        for ((&duration, id), rank) in jobs {
            let end = &mut ends[rank as usize];
            (machine[id], start[id]) = (input.machine_ids[rank as usize], zero + *end);
            *end += duration;
        }
        return;
    };
    // Nearly every write misses the cache, so each job gets one: its start above its machine.
    for (rank, &id) in input.machine_ids.iter().enumerate() {
        ends[rank] = ends[rank] << bits | i64::from(id);
    }
    for ((&duration, id), rank) in jobs {
        let end = &mut ends[rank as usize];
        start[id] = *end;
        *end += duration << bits;
    }
    for (machine, start) in machine.iter_mut().zip(start) {
        (*machine, *start) = (radix::index(*start as u64, bits) as u32, zero + (*start >> bits));
    }
}

/// The bits that a machine takes, if the jobs are many and every end fits in the rest of a word.
fn machine_bits(input: &Input<'_>) -> Option<u32> {
    let jobs = input.durations.len();
    if cfg!(target_os = "none") || jobs < MANY_JOBS {
        return None;
    }
    let bits = index_bits(*input.machine_ids.iter().max()? as usize + 1);
    let distance = input.starts.first()?.abs().max(input.starts.last()?.abs());
    let farthest = input.durations[jobs - 1].checked_mul(jobs as i64)?.checked_add(distance)?;
    (farthest <= i64::MAX >> bits).then_some(bits)
}
