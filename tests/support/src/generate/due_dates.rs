//! Machine starts and due dates for given durations.

use fastrand::Rng;

use crate::Instance;

/// A due date anywhere from a fifth to nine tenths of the mean load.
pub fn loose(rng: &mut Rng, durations: Vec<i64>, machines: usize) -> Instance {
    let load = durations.iter().sum::<i64>() / machines as i64;
    let due_date = rng.i64(load / 5..=load - load / 10);
    let machine_starts = (0..machines).map(|_| rng.i64(0..=due_date / 2)).collect();
    Instance { durations, machine_starts, due_date }
}

/// A due date that leaves room, within a tick a machine, for all but `levels` jobs a machine.
/// The Ω bound then asks for a perfect packing, which makes these the hard instances.
pub fn poised(rng: &mut Rng, durations: Vec<i64>, machines: usize, levels: usize) -> Instance {
    let mut sorted = durations.clone();
    sorted.sort_unstable();
    let head: i64 = sorted.iter().rev().skip(levels * machines).sum();
    let spread = head / machines as i64 / 2;
    let machine_starts: Vec<i64> = (0..machines).map(|_| rng.i64(0..=spread)).collect();
    let level = (head + machine_starts.iter().sum::<i64>()) / machines as i64;
    Instance { durations, machine_starts, due_date: level + rng.i64(0..=1) }
}

/// Adds machines that come free at the due date or up to two of the longest job after it.
pub fn with_late_machines(rng: &mut Rng, mut instance: Instance, count: usize) -> Instance {
    let longest = instance.durations.iter().copied().max().unwrap_or(1);
    for _ in 0..count {
        let latest = [0, 2, longest / 4, longest, longest, 2 * longest][rng.usize(..6)];
        instance.machine_starts.push(instance.due_date + rng.i64(0..=latest));
    }
    rng.shuffle(&mut instance.machine_starts);
    instance
}
