//! Large instances against the standard library's sort.

use std::path::Path;
use std::time::Duration;

use pds_core::{Options, Outcome};
use pds_test_support::generate::{Durations, loose, poised};
use pds_test_support::{Instance, Runner, Space, seeded};
use serde_json::json;

use crate::{output, timing};

const RUNS: usize = 5;
const NOTE: &str = "The whole solve, from validation to the written schedule, against \
                    `sort_unstable` on the same (duration, index) pairs. Each time is the fastest \
                    of five.";
/// A name, the longest duration, and whether the due date is poised.
const KINDS: [(&str, i64, bool); 4] = [
    ("1-100, loose", 100, false),
    ("1-100, poised", 100, true),
    ("1-600,000, loose", 600_000, false),
    ("1-600,000, poised", 600_000, true),
];

struct Race {
    solve: Duration,
    sort: Duration,
    proven: bool,
}

impl Race {
    fn run(jobs: usize, machines: usize, top: i64, poise: bool) -> Self {
        let rng = &mut seeded("large");
        let durations = Durations::Between(1, top).draw(rng, jobs);
        let instance = match poise {
            true => poised(rng, durations, machines, jobs / machines / 2),
            false => loose(rng, durations, machines),
        };
        let (solve, report) =
            timing::solve(&mut Runner::default(), &instance, &Options::new(), Space::Full, RUNS);
        let sort = (0..RUNS).map(|_| sort_time(&instance)).min().unwrap();
        Self { solve, sort, proven: report.outcome == Outcome::Optimal }
    }

    fn ratio(&self) -> String {
        format!("{:.2}", self.solve.div_duration_f64(self.sort))
    }
}

fn sort_time(instance: &Instance) -> Duration {
    let mut pairs: Vec<(i64, u32)> = instance.durations.iter().copied().zip(0..).collect();
    timing::clock(|| {
        pairs.sort_unstable();
        &pairs
    })
    .0
}

pub fn against_sort() {
    let columns = ["durations, due date", "proven solve", "sort", "ratio"];
    output::table("A million jobs on 64 machines", NOTE, &columns);
    for (name, top, poise) in KINDS {
        let race = Race::run(1_000_000, 64, top, poise);
        assert!(race.proven, "{name}: the optimum is not proved");
        output::row(name, &[output::time(race.solve), output::time(race.sort), race.ratio()]);
    }
}

/// Prints the table, and saves its times in `growth.jsonl`.
pub fn growth(folder: &Path) {
    let more_jobs = [100_000, 300_000, 1_000_000, 3_000_000, 10_000_000].map(|jobs| (jobs, 64));
    let more_machines = [4, 1000, 10_000, 100_000].map(|machines| (1_000_000, machines));
    let mut columns = vec!["jobs × machines"];
    columns.extend(KINDS.map(|(name, ..)| name));
    let note =
        format!("{NOTE} Cells give nanoseconds a job and, in brackets, the ratio to the sort.");
    output::table("Growth", &note, &columns);
    let mut records = Vec::new();
    for (jobs, machines) in more_jobs.into_iter().chain(more_machines) {
        let cells = KINDS.map(|(name, top, poise)| {
            let race = Race::run(jobs, machines, top, poise);
            let (solve, sort) = (race.solve.as_secs_f64(), race.sort.as_secs_f64());
            records.push(
                json!({"kind": name, "jobs": jobs, "machines": machines, "solve": solve, "sort": sort}),
            );
            let remark = if race.proven { "" } else { ", not proven" };
            format!("{:.1} ({}){remark}", 1e9 * solve / jobs as f64, race.ratio())
        });
        output::row(&format!("{jobs} × {machines}"), &cells);
    }
    output::save(folder, "growth.jsonl", &records);
}
