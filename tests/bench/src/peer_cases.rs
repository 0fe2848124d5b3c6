//! The instances that the peers get, each with this solver's answer and time.

use std::path::Path;

use pds_core::{Options, Question};
use pds_test_support::generate::Durations::{Between, Products};
use pds_test_support::{Instance, Space, oracle, seeded};
use serde_json::json;

use crate::timing::{Caches, Timer};
use crate::{kinds, longest_first, output};

const RUNS: usize = 3;

/// Saves the cases in `cases.jsonl`. Durations stay small, since an arc-flow model grows with them.
pub fn run(folder: &Path) {
    let (mut timer, rng) = (Timer::new(Caches::Warm, RUNS), &mut seeded("peers"));
    let mut records = Vec::new();
    for (jobs, machines) in [(20, 4), (50, 6), (100, 10), (200, 16)] {
        for (name, durations) in
            [("1-100", Between(1, 100)), ("90-110", Between(90, 110)), ("products", Products(100))]
        {
            for (due_date, poise) in [("loose", false), ("poised", true)] {
                let instance = kinds::ordinary(rng, durations, jobs, machines, poise);
                let (time, report) = timer.solve(&instance, &Options::new(), Space::Full);
                let kind = format!("{name}, {due_date}");
                let mut record = output::case(&kind, &instance, report.total_tardiness, &report);
                record["seconds"] = json!(time.as_secs_f64());
                records.push(record);
            }
        }
    }
    output::save(folder, "cases.jsonl", &records);
}

/// The same for the two questions, in the folders `finish` and `machines`. The machines start
/// together, as in the published models.
pub fn questions(folder: &Path) {
    for (objective, question) in
        [("finish", Question::EarliestFinish), ("machines", Question::FewestMachines)]
    {
        let (mut timer, rng) = (Timer::new(Caches::Warm, RUNS), &mut seeded("question peers"));
        let mut records = Vec::new();
        for (jobs, machines) in [(20, 8), (50, 20), (100, 16), (200, 64)] {
            for (name, durations) in [
                ("1-100", Between(1, 100)),
                ("20-100", Between(20, 100)),
                ("products", Products(100)),
            ] {
                let mut instance = Instance::new(&durations.draw(rng, jobs), &vec![0; machines], 0);
                if question == Question::FewestMachines {
                    instance.due_date = kinds::least_due_date(&instance);
                    kinds::add_spare_machines(&mut instance);
                }
                let (time, report) = timer.ask(question, &instance, Space::Full);
                let value = oracle::value(question, &report);
                let mut record = output::case(name, &instance, value, &report);
                record["seconds"] = json!(time.as_secs_f64());
                record["objective"] = json!(objective);
                record["longest_first"] = json!(longest_first::value(question, &instance));
                records.push(record);
            }
        }
        output::save(&folder.join(objective), "cases.jsonl", &records);
    }
}
