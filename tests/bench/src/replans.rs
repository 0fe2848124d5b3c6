//! What a replan costs beside the first solve, as the job count grows.

use pds_core::Options;
use pds_test_support::generate::{Durations, Event, loose};
use pds_test_support::{Instance, Runner, Space, seeded};

use crate::output;
use crate::timing::{Caches, Timer};

pub fn growth() {
    let mut columns = vec!["jobs, durations", "first solve"];
    columns.extend(Event::ALL.map(Event::name));
    output::table(
        "Replanning large lines",
        "One event strikes the best plan for 64 machines and a loose due date. Cells give \
         nanoseconds a job for the whole solve, as the fastest of three at the default work limit, \
         and in brackets the jobs moved.",
        &columns,
    );
    let (mut timer, rng) = (Timer::new(Caches::Warm, 3), &mut seeded("large replans"));
    for (range, top) in [("1-100", 100), ("1-600,000", 600_000)] {
        for jobs in [1000, 10_000, 100_000, 1_000_000] {
            let durations = Durations::Between(1, top).draw(rng, jobs);
            let first = loose(rng, durations, 64);
            let plan = Runner::default().solve(&first, &Options::new(), Space::Full).machine;
            let mut cell = |line: &Instance, old: Option<&[u32]>| {
                let options = old.map_or(Options::new(), |old| Options::new().initial_machine(old));
                let (time, report) = timer.solve(line, &options, Space::Full);
                let moves = old.map_or(String::new(), |_| format!(" ({})", report.moved));
                output::per_job(time, jobs) + &moves + &output::gap(report.total_tardiness, &report)
            };
            let mut cells = vec![cell(&first, None)];
            for event in Event::ALL {
                let (mut line, mut old) = (first.clone(), plan.clone());
                event.strike(rng, &mut line, &mut old);
                cells.push(cell(&line, Some(&old)));
            }
            output::row(&format!("{jobs}, {range}"), &cells);
        }
    }
}
