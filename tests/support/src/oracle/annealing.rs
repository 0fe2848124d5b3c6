//! Simulated annealing. It proves nothing, but no bound may be above a cost that it reaches.

use fastrand::Rng;

use crate::Instance;

/// The least cost met in `tries` random moves and swaps, starting from `machine`.
pub fn annealed_cost(rng: &mut Rng, instance: &Instance, machine: &[u32], tries: u32) -> i64 {
    let mut lanes = vec![Vec::new(); instance.machines()];
    for (&duration, &machine) in instance.durations.iter().zip(machine) {
        lanes[machine as usize].push(duration);
    }
    let cost_of = |machine: usize, lane: &mut [i64]| -> i64 {
        lane.sort_unstable();
        let ends = lane.iter().scan(instance.machine_starts[machine], |end, duration| {
            *end += duration;
            Some(*end)
        });
        ends.map(|end| (end - instance.due_date).max(0)).sum()
    };
    let mut costs: Vec<i64> = (0..lanes.len()).map(|at| cost_of(at, &mut lanes[at])).collect();
    let mut least: i64 = costs.iter().sum();
    let heat = instance.durations.iter().sum::<i64>() as f64 / (20 * instance.jobs()) as f64;
    let (mut giver, mut taker) = (Vec::new(), Vec::new());
    for left in (0..tries).rev() {
        let (from, to) = (rng.usize(..lanes.len()), rng.usize(..lanes.len()));
        if from == to || lanes[from].is_empty() {
            continue;
        }
        giver.clone_from(&lanes[from]);
        taker.clone_from(&lanes[to]);
        taker.push(giver.swap_remove(rng.usize(..giver.len())));
        if rng.bool() {
            giver.push(taker.swap_remove(rng.usize(..taker.len())));
        }
        let changed = (cost_of(from, &mut giver), cost_of(to, &mut taker));
        let rise = changed.0 + changed.1 - costs[from] - costs[to];
        let temperature = heat * (f64::from(left) / f64::from(tries)).powi(2);
        if rise as f64 <= -temperature * rng.f64().ln() {
            lanes[from].clone_from(&giver);
            lanes[to].clone_from(&taker);
            (costs[from], costs[to]) = changed;
            least = least.min(costs.iter().sum());
        }
    }
    least
}
