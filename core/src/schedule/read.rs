//! Writes the best schedule out in the caller's numbering and time.

use crate::engine::memory::Memory;
use crate::paper::balance;

pub fn write_out(memory: &mut Memory<'_>, due_date: i64, machine: &mut [u32], start: &mut [i64]) {
    balance::clear(memory);
    let jobs = memory.durations.iter().zip(memory.job_ids.iter());
    for ((&duration, &id), &rank) in jobs.zip(memory.best.iter()) {
        let lane = &mut memory.lanes[rank as usize];
        machine[id as usize] = memory.machine_ids[rank as usize];
        start[id as usize] = due_date + lane.end;
        lane.end += duration;
    }
}
