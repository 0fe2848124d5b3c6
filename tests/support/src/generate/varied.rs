//! Mixtures of every kind of instance, weighted towards the hard ones.

use fastrand::Rng;

use super::{Durations, loose, poised, with_late_machines};
use crate::{Instance, oracle};

/// An instance of this size with no duration above `top`. Some machines may be late.
pub fn varied(rng: &mut Rng, jobs: usize, machines: usize, top: i64) -> Instance {
    let durations = Durations::any(rng, top).draw(rng, jobs);
    around(rng, durations, machines, top)
}

/// An instance of 2 to 7 distinct durations and up to 60 jobs, small enough for
/// [`oracle::counted_optimum`].
pub fn few_durations(rng: &mut Rng) -> Instance {
    let (distinct, most_each) = [(2, 30), (3, 13), (4, 7), (5, 4), (6, 3), (7, 2)][rng.usize(..6)];
    let (top, mut durations) = ([20, 100, 1000, 600_000][rng.usize(..4)], Vec::new());
    for duration in Durations::any(rng, top).draw(rng, distinct) {
        durations.resize(durations.len() + rng.usize(1 + most_each / 2..=most_each), duration);
    }
    let machines = rng.usize(3..=durations.len() / 2);
    around(rng, durations, machines, top)
}

fn around(rng: &mut Rng, durations: Vec<i64>, machines: usize, top: i64) -> Instance {
    let jobs = durations.len();
    let late = if rng.u8(..3) == 0 { rng.usize(..machines) } else { 0 };
    let early = machines - late;
    let mut instance = if rng.u8(..5) == 0 {
        loose(rng, durations, early)
    } else {
        // The late machines take some of the jobs that would otherwise be in the head.
        let levels = rng.usize(..=(jobs / early).saturating_sub(1));
        let mut instance = poised(rng, durations, early, levels);
        instance.due_date += if rng.u8(..3) == 0 { rng.i64(-top..=top) / early as i64 } else { 0 };
        instance
    };
    if rng.u8(..4) == 0 {
        let mean = instance.machine_starts.iter().sum::<i64>() / early as i64;
        instance.machine_starts.fill(mean);
    }
    with_late_machines(rng, instance, late)
}

/// An instance of 12 to 60 jobs on 2 to 12 machines.
pub fn medium(rng: &mut Rng) -> Instance {
    let (jobs, machines) = (rng.usize(12..=60), rng.usize(2..=12));
    let top = [12, 100, 100, 1000, 600_000][rng.usize(..5)];
    varied(rng, jobs, machines, top)
}

/// An instance of up to 112 jobs whose late machines join in over several levels of tardy jobs.
pub fn staggered(rng: &mut Rng) -> Instance {
    let (early, late, levels) = (rng.usize(2..=8), rng.usize(1..=8), rng.usize(2..=5));
    let jobs = (early + late) * levels + early * rng.usize(1..=4);
    let top = [20, 100, 1000][rng.usize(..3)];
    let durations = Durations::any(rng, top).draw(rng, jobs);
    let latest = 1 + levels as i64 * durations.iter().max().unwrap();
    let mut instance = loose(rng, durations, early + late);
    instance.machine_starts[early..].fill_with(|| instance.due_date + rng.i64(1..=latest));
    instance
}

/// An instance for exhaustive search, at any scale and anywhere on the time axis.
pub fn small(rng: &mut Rng, jobs: usize) -> Instance {
    let machines = if rng.u8(..8) == 0 { rng.usize(1..=8) } else { rng.usize(2..=4) };
    let top = [1, 3, 6, 10, 20, 40, 100, 1000, 1_000_000, 1 << 40][rng.usize(..10)];
    let mut instance = varied(rng, jobs, machines, top);
    match rng.u8(..10) {
        0 | 1 => instance.due_date = oracle::exhaustive_makespan(&instance) - rng.i64(0..=1),
        2 => instance.machine_starts.fill_with(|| instance.due_date + rng.i64(-3 * top..=top)),
        _ => {}
    }
    match rng.u8(..12) {
        0 => instance.shifted(-instance.due_date - rng.i64(0..=top)),
        1 => instance.shifted(1_800_000_000_000_000_000),
        2 => instance.scaled(rng.i64(2..=1000)),
        3 => at_overflow_limit(rng, &instance),
        _ => instance,
    }
}

/// Scales an instance as far as the overflow rule allows, roughens it so that its times have no
/// common divisor, and may move it to either end of the time axis.
pub fn at_overflow_limit(rng: &mut Rng, instance: &Instance) -> Instance {
    let count = instance.jobs().max(instance.machines()) as i128;
    // The mean load was rounded down, by less than one of the old ticks.
    let factor = ((1 << 62) - 1) / (instance.magnitude() + count);
    let mut huge = instance.shifted(-instance.due_date).scaled(factor as i64);
    if rng.bool() {
        huge.durations.iter_mut().for_each(|time| *time -= rng.i64(0..=3).min(*time));
    }
    let first = huge.machine_starts.iter().fold(0, |first, &start| start.min(first));
    let last = huge.machine_starts.iter().fold(0, |last, &start| start.max(last));
    let total: i64 = huge.durations.iter().sum();
    huge.shifted([0, i64::MIN - first, i64::MAX - last - total][rng.usize(..3)])
}
