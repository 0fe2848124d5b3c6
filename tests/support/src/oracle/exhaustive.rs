//! Tries every split of the jobs among the machines, in `O(m 3^n)`.

use crate::Instance;

/// The least total tardiness.
pub fn exhaustive_optimum(instance: &Instance) -> i64 {
    best_split(instance, instance.due_date, u64::saturating_add).try_into().unwrap()
}

/// The earliest due date, from the first machine's start on, that leaves no job tardy.
pub fn exhaustive_makespan(instance: &Instance) -> i64 {
    let first = *instance.machine_starts.iter().min().unwrap();
    first.checked_add_unsigned(best_split(instance, first, u64::max)).unwrap()
}

/// The least value of `join` over how long after `due_date` each job ends.
fn best_split(instance: &Instance, due_date: i64, join: impl Fn(u64, u64) -> u64) -> u64 {
    let mut durations = instance.durations.clone();
    durations.sort_unstable();
    let sets = 1usize << durations.len();
    let (mut end, mut alone, mut best) = (vec![0; sets], vec![0; sets], vec![0; sets]);
    for (machine, &start) in instance.machine_starts.iter().enumerate() {
        end[0] = i128::from(start) - i128::from(due_date);
        for set in 1..sets {
            let longest = set.ilog2() as usize;
            let others = set - (1 << longest);
            end[set] = end[others] + i128::from(durations[longest]);
            alone[set] = join(alone[others], end[set].max(0).try_into().unwrap());
        }
        if machine == 0 {
            best.copy_from_slice(&alone);
            continue;
        }
        // Of the last machine's row, only the set of all jobs is read.
        let least_set = if machine + 1 == instance.machines() { sets - 1 } else { 0 };
        for set in (least_set..sets).rev() {
            let (mut taken, mut least) = (set, best[set]);
            while taken > 0 {
                least = least.min(join(best[set - taken], alone[taken]));
                taken = (taken - 1) & set;
            }
            best[set] = least;
        }
    }
    best[sets - 1]
}
