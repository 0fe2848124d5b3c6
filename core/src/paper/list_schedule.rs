//! A0: each job, shortest first, goes to the machine that is free first.

use crate::engine::memory::Memory;
use crate::order::radix;

/// Assigns the jobs from `first` on in the trial schedule, after the ends that the lanes hold.
///
/// Starts and durations both ascend, so the ends of these jobs do too. Machines that have had a
/// job therefore wait in a plain queue, which is merged with the sorted ones that have not.
pub fn complete(memory: &mut Memory<'_>, first: usize) {
    let machines = memory.lanes.len();
    let (lanes, queue) = (&mut *memory.lanes, &mut *memory.machine_scratch);
    let (waiting, scratch) = memory.machine_keys.split_at_mut(machines);
    let shift = radix::index_bits(machines);
    let earliest = lanes.iter().map(|lane| lane.end).min().unwrap_or(0);
    for (machine, (key, lane)) in waiting.iter_mut().zip(lanes.iter()).enumerate() {
        *key = lane.end.abs_diff(earliest) << shift | machine as u64;
    }
    radix::sort(waiting, scratch, queue, shift);

    let after = |place: usize| if place + 1 == machines { 0 } else { place + 1 };
    let (mut started, mut front, mut back) = (0, 0, 0);
    for (&duration, trial) in memory.durations[first..].iter().zip(&mut memory.trial[first..]) {
        let machine = match waiting.get(started).map(|&key| radix::index(key, shift)) {
            Some(fresh) if started == 0 || lanes[fresh].end <= lanes[queue[front] as usize].end => {
                started += 1;
                fresh
            }
            _ => {
                let queued = queue[front] as usize;
                front = after(front);
                queued
            }
        };
        lanes[machine].end += duration;
        *trial = machine as u32;
        queue[back] = machine as u32;
        back = after(back);
    }
}
