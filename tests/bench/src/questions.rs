//! The earliest finish and the fewest machines: how often they are proved, how good, and how fast.

use std::path::Path;

use pds_core::{Options, Question};
use pds_test_support::generate::Durations::{Between, HeavyTail, Products};
use pds_test_support::generate::loose;
use pds_test_support::{Space, oracle, seeded, setting};
use serde_json::{Value, json};

use crate::kinds::{Kind, add_spare_machines, least_due_date};
use crate::timing::{self, Caches, Timer};
use crate::{longest_first, output};

/// Prints a table for each question, and saves the cases left open in `open-questions.jsonl`.
pub fn share(folder: &Path, kinds: &[Kind]) {
    let (count, mut open) = (setting("PDS_INSTANCES", 40) as usize, Vec::new());
    for (question, title, unit, method) in [
        (
            Question::EarliestFinish,
            "Earliest finish",
            "ticks",
            "Longest first gives each job to the machine that is free first (LPT).",
        ),
        (
            Question::FewestMachines,
            "Fewest machines",
            "machines",
            "Every other due date is the first at which the kind's machines have room for the total \
             work, and the rest are up to a fifth later; as many machines again stand by. Longest \
             first gives each job to the earliest machine with room (first-fit decreasing).",
        ),
    ] {
        output::table(
            title,
            &format!(
                "The share proven of {count} instances of each kind at the default work limit, by \
                 search space. The other columns are those at 8 MiB. {method} The last two columns \
                 say how often it is worse than pds, and by how much on average over all instances."
            ),
            &[
                "kind",
                "16 KiB",
                "8 MiB",
                "median time",
                &format!("largest gap, {unit}"),
                "longest first is worse",
                "mean excess",
            ],
        );
        for kind in kinds {
            if let Some(name) = kind.name_without_due_date() {
                output::row(&name, &measure(question, *kind, count, &mut open));
            }
        }
    }
    output::save(folder, "open-questions.jsonl", &open);
}

fn measure(question: Question, kind: Kind, count: usize, open: &mut Vec<Value>) -> Vec<String> {
    let (mut timer, rng) = (Timer::new(Caches::Warm, 1), &mut seeded("question dates"));
    let (mut proven, mut times, mut largest_gap) = ([0; 2], Vec::new(), 0);
    let (mut beaten, mut excess) = (0, 0.0);
    for (index, mut instance) in kind.without_due_dates(count).enumerate() {
        if question == Question::FewestMachines {
            let least = least_due_date(&instance);
            instance.due_date = least + if index % 2 == 0 { 0 } else { rng.i64(0..=least / 5) };
            add_spare_machines(&mut instance);
        }
        let by_hand = longest_first::value(question, &instance);
        let runs = [Space::Stack, Space::Full].map(|space| timer.ask(question, &instance, space));
        let values = runs.map(|(_, report)| oracle::value(question, &report));
        let best = values.into_iter().fold(by_hand, i64::min);
        for (proven, (_, report)) in proven.iter_mut().zip(&runs) {
            assert!(report.lower_bound <= best, "{best} is below {report:?} on {instance:?}");
            *proven += usize::from(report.proof.is_some());
        }
        let ((time, report), value) = (runs[1], values[1]);
        if report.proof.is_none() {
            let mut record = output::case(kind.name, &instance, value, &report);
            record["question"] = json!(format!("{question:?}"));
            open.push(record);
        }
        times.push(time);
        largest_gap = largest_gap.max(value - report.lower_bound);
        beaten += usize::from(value < by_hand);
        excess += 100.0 * (by_hand - value) as f64 / value as f64 / count as f64;
    }
    let mut cells = proven.map(|proven| output::percent(proven, count)).to_vec();
    cells.push(output::time(timing::median(times)));
    cells.extend([largest_gap.to_string(), output::percent(beaten, count)]);
    cells.push(format!("{excess:.2} %"));
    cells
}

pub fn growth() {
    output::table(
        "The questions on a million jobs and 64 machines",
        "Each whole solve at the default work limit, as the fastest of three. In brackets is its \
         ratio to the tardiness solve of the same jobs with a loose due date. For the fewest \
         machines, the due date is a quarter later than the total work needs.",
        &["durations", "tardiness", "earliest finish", "fewest machines"],
    );
    let (mut timer, rng) = (Timer::new(Caches::Warm, 3), &mut seeded("large questions"));
    for (name, durations) in [
        ("1-100", Between(1, 100)),
        ("1-600,000", Between(1, 600_000)),
        ("90-110", Between(90, 110)),
        ("500,000-600,000", Between(500_000, 600_000)),
        ("2-5 products", Products(100_000)),
        ("heavy tail", HeavyTail(100_000)),
    ] {
        let durations = durations.draw(rng, 1_000_000);
        let mut instance = loose(rng, durations, 64);
        let (plain, report) = timer.solve(&instance, &Options::new(), Space::Full);
        let mut cells = vec![output::time(plain) + &output::gap(report.total_tardiness, &report)];
        instance.due_date = least_due_date(&instance) * 5 / 4;
        for question in [Question::EarliestFinish, Question::FewestMachines] {
            let (time, report) = timer.ask(question, &instance, Space::Full);
            let ratio = time.div_duration_f64(plain);
            let gap = output::gap(oracle::value(question, &report), &report);
            cells.push(format!("{} ({ratio:.1}){gap}", output::time(time)));
        }
        output::row(name, &cells);
    }
}
