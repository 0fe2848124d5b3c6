//! The instances that the peers get, each with this solver's answer and time.

use std::path::Path;

use pds_core::Options;
use pds_test_support::generate::Durations::{Between, Products};
use pds_test_support::{Runner, Space, seeded};
use serde_json::json;

use crate::{kinds, output, timing};

/// Saves the cases in `cases.jsonl`. Durations stay small, since an arc-flow model grows with them.
pub fn run(folder: &Path) {
    let (mut runner, rng, mut records) = (Runner::default(), &mut seeded("peers"), Vec::new());
    for (jobs, machines) in [(20, 4), (50, 6), (100, 10), (200, 16)] {
        for (name, durations) in
            [("1-100", Between(1, 100)), ("90-110", Between(90, 110)), ("products", Products(100))]
        {
            for (due_date, poise) in [("loose", false), ("poised", true)] {
                let instance = kinds::ordinary(rng, durations, jobs, machines, poise);
                let (time, report) =
                    timing::solve(&mut runner, &instance, &Options::new(), Space::Full, 3);
                let mut record = output::case(&format!("{name}, {due_date}"), &instance, &report);
                record["seconds"] = json!(time.as_secs_f64());
                records.push(record);
            }
        }
    }
    output::save(folder, "cases.jsonl", &records);
}
