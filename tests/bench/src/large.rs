//! Large instances against the standard library's sort and a plain copy.

use std::hint::black_box;
use std::path::Path;
use std::time::Duration;

use pds_core::{Options, Outcome};
use pds_test_support::generate::{Durations, loose, poised};
use pds_test_support::{Instance, Space, seeded};
use serde_json::json;

use crate::output;
use crate::timing::{Caches, SWEPT_MIB, Timer};

const RUNS: usize = 5;
const NOTE: &str = "The whole solve, from validation to the written schedule, against \
                    `sort_unstable` on the same (duration, index) pairs. Each time is the fastest \
                    of five.";
/// A name, the longest duration, and whether the due date is poised.
pub const KINDS: [(&str, i64, bool); 4] = [
    ("1-100, loose", 100, false),
    ("1-100, poised", 100, true),
    ("1-600,000, loose", 600_000, false),
    ("1-600,000, poised", 600_000, true),
];

pub fn instance(jobs: usize, machines: usize, top: i64, poise: bool) -> Instance {
    let rng = &mut seeded("large");
    let durations = Durations::Between(1, top).draw(rng, jobs);
    match poise {
        true => poised(rng, durations, machines, jobs / machines / 2),
        false => loose(rng, durations, machines),
    }
}

struct Race {
    solve: Duration,
    sort: Duration,
    proven: bool,
}

impl Race {
    fn run(instance: &Instance, caches: Caches) -> Self {
        let (solve, report) =
            Timer::new(caches, RUNS).solve(instance, &Options::new(), Space::Full);
        let sort = (0..RUNS).map(|_| sort_time(instance, caches)).min().unwrap();
        Self { solve, sort, proven: report.outcome == Outcome::Optimal }
    }

    fn ratio(&self) -> String {
        format!("{:.2}", self.solve.div_duration_f64(self.sort))
    }
}

fn sort_time(instance: &Instance, caches: Caches) -> Duration {
    let mut pairs: Vec<(i64, u32)> = instance.durations.iter().copied().zip(0..).collect();
    caches.clock(|| black_box(&mut pairs).sort_unstable()).0
}

/// A copy of as many bytes as the durations, the machines and the starts take.
fn copy_time(jobs: usize, caches: Caches) -> Duration {
    let from = vec![1u8; jobs * (2 * size_of::<i64>() + size_of::<u32>())];
    let mut to = from.clone();
    caches.fastest(RUNS, || black_box(&mut to).copy_from_slice(black_box(&from))).0
}

pub fn against_sort() {
    let note = format!(
        "{NOTE} Times are nanoseconds a job, and every solve is proven. The copy moves the 20 bytes \
         a job of input and output. For cold caches, {SWEPT_MIB} MiB of other memory is read and \
         written before each run."
    );
    let columns =
        ["jobs, durations, due date", "solve", "sort", "copy", "solve / sort", "solve / copy"];
    for (title, caches) in [("warm", Caches::Warm), ("cold", Caches::Cold)] {
        output::table(&format!("Large instances on 64 machines, {title} caches"), &note, &columns);
        for millions in [1, 10] {
            let jobs = millions * 1_000_000;
            let copy = copy_time(jobs, caches);
            for (name, top, poise) in KINDS {
                let race = Race::run(&instance(jobs, 64, top, poise), caches);
                assert!(race.proven, "{name}: the optimum is not proved");
                let mut cells =
                    [race.solve, race.sort, copy].map(|time| output::per_job(time, jobs)).to_vec();
                cells.extend([race.ratio(), format!("{:.0}", race.solve.div_duration_f64(copy))]);
                output::row(&format!("{millions} million, {name}"), &cells);
            }
        }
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
            let race = Race::run(&instance(jobs, machines, top, poise), Caches::Warm);
            let (solve, sort) = (race.solve.as_secs_f64(), race.sort.as_secs_f64());
            records.push(
                json!({"kind": name, "jobs": jobs, "machines": machines, "solve": solve, "sort": sort}),
            );
            let remark = if race.proven { "" } else { ", not proven" };
            format!("{} ({}){remark}", output::per_job(race.solve, jobs), race.ratio())
        });
        output::row(&format!("{jobs} × {machines}"), &cells);
    }
    output::save(folder, "growth.jsonl", &records);
}
