//! A dynamic program over machine loads, for more jobs than exhaustive search takes.

use crate::Instance;

/// The least total tardiness on two or three machines, in `O(n total^(m-1))`.
///
/// Jobs are added shortest first, so each goes last on its machine. `table[second][first]` is the
/// least cost with those loads on the first two machines and the rest on the last.
pub fn dynamic_optimum(instance: &Instance) -> i64 {
    let free: Vec<i64> = instance.machine_starts.iter().map(|at| at - instance.due_date).collect();
    assert!(matches!(free.len(), 2 | 3), "the table has one or two dimensions");
    let mut durations: Vec<usize> = instance.durations.iter().map(|&time| time as usize).collect();
    durations.sort_unstable();
    let total: usize = durations.iter().sum();
    let rows = if free.len() == 3 { total + 1 } else { 1 };
    let mut table: Vec<_> = (0..rows).map(|second| vec![i64::MAX; total + 1 - second]).collect();
    table[0][0] = 0;

    let plus = |cost: i64, machine: usize, load: usize| {
        cost.saturating_add((free[machine] + load as i64).max(0))
    };
    let mut placed = 0;
    for duration in durations {
        placed += duration;
        for second in (0..rows.min(placed + 1)).rev() {
            for first in (0..=placed - second).rev() {
                let mut least = plus(table[second][first], free.len() - 1, placed - first - second);
                if first >= duration {
                    least = least.min(plus(table[second][first - duration], 0, first));
                }
                if second >= duration {
                    least = least.min(plus(table[second - duration][first], 1, second));
                }
                table[second][first] = least;
            }
        }
    }
    table.into_iter().flatten().min().unwrap()
}
