//! Exhaustive search that does not tell equal jobs apart, for many jobs of few durations.

use crate::Instance;

/// The least total tardiness. With `c` jobs of each duration it takes `O(m Π c²)`.
///
/// A set of jobs is a number whose digits count its jobs of each duration.
pub fn counted_optimum(instance: &Instance) -> i64 {
    let mut sorted = instance.durations.clone();
    sorted.sort_unstable();
    // For each set: its parts, and the set without one longest job together with that job.
    let (mut parts, mut shorter) = (vec![vec![0]], vec![(0, 0)]);
    for equal in sorted.chunk_by(i64::eq) {
        let place = parts.len();
        for set in place..place * (equal.len() + 1) {
            let with_all = parts[set % place].iter().map(|part| part + set / place * place);
            parts.push(parts[set - place].iter().copied().chain(with_all).collect());
            shorter.push((set - place, equal[0]));
        }
    }

    let mut best = vec![i64::MAX; parts.len()];
    best[0] = 0;
    for start in &instance.machine_starts {
        let (mut end, mut alone) = (vec![start - instance.due_date], vec![0]);
        for &(others, duration) in &shorter[1..] {
            end.push(end[others] + duration);
            alone.push(alone[others] + (end[others] + duration).max(0));
        }
        for (set, parts) in parts.iter().enumerate().rev() {
            let costs = parts.iter().map(|&part| best[set - part].saturating_add(alone[part]));
            best[set] = costs.min().unwrap();
        }
    }
    best[parts.len() - 1]
}
