//! The cost of a schedule and the paper's figures for it.

use bytemuck::{Pod, Zeroable};

use crate::engine::memory::Memory;

/// One machine of the schedule last measured.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Lane {
    /// When its last job ends. Any stage, and a read between steps, may overwrite this.
    pub end: i64,
    /// Time between its last on-time job and the due date (`R_i`).
    pub reserve: i64,
    /// Tardiness of its first tardy job (`Δ_i`).
    pub overrun: i64,
    /// How many of its jobs are tardy.
    pub tardy: u32,
    /// Its first tardy job, if it has one.
    pub first_tardy: u32,
}

/// The figures of a whole schedule. All but the tardiness leave out the late machines.
#[derive(Clone, Copy, Zeroable)]
pub struct Balance {
    /// Saturates, since a caller's assignment may cost more than any list schedule.
    pub tardiness: i64,
    /// The fewest tardy jobs on a machine (`q`). Such machines form `I_R`, the others `I_Δ`.
    pub levels: u32,
    /// `ΣR` over `I_R`.
    pub reserve: i64,
    /// `ΣΔ` over `I_Δ`.
    pub overrun: i64,
}

impl Balance {
    /// Whether the machines have equally many tardy jobs.
    pub fn uniform(&self) -> bool {
        self.overrun == 0
    }
}

/// Sets each lane's end to its machine's start.
pub fn clear(memory: &mut Memory<'_>) {
    for (lane, &start) in memory.lanes.iter_mut().zip(memory.starts.iter()) {
        lane.end = start;
    }
}

/// Measures the trial schedule, with each machine running shortest first.
pub fn measure(memory: &mut Memory<'_>) -> Balance {
    for (lane, &end) in memory.lanes.iter_mut().zip(memory.starts.iter()) {
        *lane = Lane { end, reserve: 0, overrun: 0, tardy: 0, first_tardy: 0 };
    }
    let mut balance = Balance::zeroed();
    for (job, (&duration, &machine)) in memory.durations.iter().zip(&*memory.trial).enumerate() {
        let lane = &mut memory.lanes[machine as usize];
        lane.end += duration;
        if lane.end > 0 {
            if lane.tardy == 0 {
                (lane.reserve, lane.overrun) = (duration - lane.end, lane.end);
                lane.first_tardy = job as u32;
            }
            lane.tardy += 1;
            balance.tardiness = balance.tardiness.saturating_add(lane.end);
        }
    }
    let early = memory.early();
    let lanes = &mut memory.lanes[..early];
    balance.levels = lanes.iter().map(|lane| lane.tardy).min().unwrap_or(0);
    for lane in lanes {
        if lane.tardy == 0 {
            lane.reserve = -lane.end;
        }
        if lane.tardy == balance.levels {
            balance.reserve += lane.reserve;
        } else {
            balance.overrun += lane.overrun;
        }
    }
    balance
}
