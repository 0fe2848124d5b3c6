//! How often the optimum is proved at the default work limit.

use std::path::Path;

use pds_core::{Method, Options, Outcome};
use pds_test_support::{Space, oracle, setting};
use serde_json::json;

use crate::kinds::Kind;
use crate::makespan::EFFORT;
use crate::output;
use crate::timing::{self, Caches, Timer};

/// Prints the table, and saves each case that `auto` leaves open in `open.jsonl`.
pub fn run(folder: &Path, kinds: &[Kind]) {
    let count = setting("PDS_INSTANCES", 40) as usize;
    output::table(
        "Proven share",
        &format!(
            "{count} instances of each kind at the default work limit, by search space. The time \
             and the gap are those of the full space. The makespan is the best that `auto` finds \
             with {EFFORT} times that work. It may be too long where the case under it \
             stays open, which flatters the row at it."
        ),
        &["kind", "`paper`", "2 KiB", "16 KiB", "8 MiB", "median time", "largest gap, ticks"],
    );
    let (mut timer, mut open) = (Timer::new(Caches::Warm, 1), Vec::new());
    for kind in kinds {
        let (mut proven, mut times, mut largest_gap) = ([0; 4], Vec::new(), 0);
        for instance in kind.instances(count) {
            let (_, paper) =
                timer.solve(&instance, &Options::new().method(Method::Paper), Space::Least);
            let mut reports = vec![paper];
            for space in Space::ALL {
                let (time, report) = timer.solve(&instance, &Options::new(), space);
                if report.outcome != Outcome::Optimal {
                    let mut record =
                        output::case(kind.name, &instance, report.total_tardiness, &report);
                    record["space"] = json!(format!("{space:?}"));
                    open.push(record);
                }
                if space == Space::Full {
                    times.push(time);
                    largest_gap = largest_gap.max(report.total_tardiness - report.lower_bound);
                }
                reports.push(report);
            }
            for (proven, report) in proven.iter_mut().zip(&reports) {
                *proven += usize::from(report.outcome == Outcome::Optimal);
            }
            oracle::assert_bounds_hold(&instance, &reports);
        }
        let mut cells = proven.map(|proven| output::percent(proven, count)).to_vec();
        cells.push(output::time(timing::median(times)));
        cells.push(largest_gap.to_string());
        output::row(kind.name, &cells);
    }
    output::save(folder, "open.jsonl", &open);
}
