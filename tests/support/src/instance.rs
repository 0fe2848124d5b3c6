//! A problem that owns its arrays.

use pds_core::{MACHINE_DOWN, Problem};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    pub durations: Vec<i64>,
    pub machine_starts: Vec<i64>,
    pub due_date: i64,
}

impl Instance {
    pub fn new(durations: &[i64], machine_starts: &[i64], due_date: i64) -> Self {
        Self { durations: durations.to_vec(), machine_starts: machine_starts.to_vec(), due_date }
    }

    pub fn problem(&self) -> Problem<'_> {
        Problem {
            durations: &self.durations,
            machine_starts: &self.machine_starts,
            due_date: self.due_date,
        }
    }

    pub fn jobs(&self) -> usize {
        self.durations.len()
    }

    pub fn machines(&self) -> usize {
        self.machine_starts.len()
    }

    /// The same instance, with the machines that are down left out of the list.
    pub fn without_down_machines(&self) -> Self {
        let mut up = self.clone();
        up.machine_starts.retain(|&start| start != MACHINE_DOWN);
        up
    }

    /// The same instance, `ticks` later. Every cost stays the same.
    pub fn shifted(&self, ticks: i64) -> Self {
        Self {
            durations: self.durations.clone(),
            machine_starts: self.machine_starts.iter().map(|start| start + ticks).collect(),
            due_date: self.due_date + ticks,
        }
    }

    /// The same instance in ticks that are `factor` times finer. Every cost grows by that factor.
    pub fn scaled(&self, factor: i64) -> Self {
        let scale = |times: &[i64]| times.iter().map(|time| time * factor).collect();
        Self {
            durations: scale(&self.durations),
            machine_starts: scale(&self.machine_starts),
            due_date: self.due_date * factor,
        }
    }

    /// The product that the documented overflow rule keeps below 2^62.
    pub fn magnitude(&self) -> i128 {
        let total: i128 = self.durations.iter().map(|&duration| i128::from(duration)).sum();
        let distance = self.machine_starts.iter().map(|start| start.abs_diff(self.due_date)).max();
        let longest = self.durations.iter().copied().max().unwrap_or(0);
        let reach = i128::from(distance.unwrap_or(0))
            + total / self.machines() as i128
            + i128::from(longest);
        reach * self.jobs().max(self.machines()) as i128
    }

    /// The instance in full, unless it is too long to read.
    pub(crate) fn describe(&self) -> String {
        if self.jobs() + self.machines() <= 1000 {
            format!("{self:?}")
        } else {
            format!("{} jobs and {} machines", self.jobs(), self.machines())
        }
    }
}
