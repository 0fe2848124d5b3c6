//! What happens to a running line.

use fastrand::Rng;
use pds_core::{MACHINE_DOWN, UNASSIGNED};

use crate::Instance;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A machine comes free later, by up to a quarter of its share of the work.
    Stall,
    /// A machine comes free sooner, by as much.
    EarlyFinish,
    /// A machine goes down, unless it is the last.
    Breakdown,
    /// A new job arrives, as long as one that is there.
    Rush,
}

impl Event {
    pub const ALL: [Self; 4] = [Self::Stall, Self::EarlyFinish, Self::Breakdown, Self::Rush];

    pub fn name(self) -> &'static str {
        match self {
            Self::Stall => "stall",
            Self::EarlyFinish => "early finish",
            Self::Breakdown => "breakdown",
            Self::Rush => "rush job",
        }
    }

    /// Changes the instance, and keeps its `plan` at one entry a job.
    pub fn strike(self, rng: &mut Rng, instance: &mut Instance, plan: &mut Vec<u32>) {
        let starts = &mut instance.machine_starts;
        let up: Vec<usize> =
            (0..starts.len()).filter(|&index| starts[index] != MACHINE_DOWN).collect();
        let share = instance.durations.iter().sum::<i64>() / up.len() as i64;
        let (start, delay) = (&mut starts[up[rng.usize(..up.len())]], rng.i64(1..=1 + share / 4));
        match self {
            Self::Stall => *start += delay,
            Self::EarlyFinish => *start -= delay,
            Self::Breakdown if up.len() > 1 => *start = MACHINE_DOWN,
            Self::Breakdown => {}
            Self::Rush => {
                instance.durations.push(rng.choice(&instance.durations).copied().unwrap_or(1));
                plan.push(UNASSIGNED);
            }
        }
    }
}
