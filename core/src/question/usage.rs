//! How long a schedule takes, and on how many machines.

use bytemuck::cast_slice_mut;

use crate::memory::{Times, Trial};

pub struct Usage {
    /// The last end of a job, or with no job the earliest start.
    pub finish: i64,
    /// How many machines have a job, and how many there are up to the last of those.
    pub busy: u32,
    pub prefix: u32,
}

/// Empty jobs must be on the first machine, so that any other is busy only if it ends later.
pub fn measure(times: Times<'_>, trial: &mut Trial<'_>) -> Usage {
    let ends = &mut cast_slice_mut(trial.sorter.copy)[..times.starts.len()];
    times.weigh(trial.machine, ends);
    let mut usage = Usage { finish: times.starts[0], busy: 0, prefix: 0 };
    for (machine, (&end, &start)) in ends.iter().zip(times.starts).enumerate() {
        if end > start || machine == 0 && times.empty_jobs() > 0 {
            usage = Usage {
                finish: usage.finish.max(end),
                busy: usage.busy + 1,
                prefix: machine as u32 + 1,
            };
        }
    }
    usage
}
