//! Median and worst times at the sizes that controllers send.

use pds_core::{Method, Options, Outcome};
use pds_test_support::generate::Durations;
use pds_test_support::{Space, seeded, setting};

use crate::timing::{Caches, Timer};
use crate::{kinds, output};

const METHODS: [(&str, Method); 3] =
    [("a0", Method::A0), ("paper", Method::Paper), ("auto", Method::Auto)];

pub fn run() {
    let count = setting("PDS_INSTANCES", 200) as usize;
    output::table(
        "Controller sizes",
        &format!(
            "{count} instances of each size, with durations up to 100 or 600,000 and loose or \
             poised due dates, in the 16 KiB search space of `pds_solve` at the default work limit. \
             Each instance counts with the fastest of three runs, so caches are warm."
        ),
        &["jobs × machines, method", "median", "99th percentile", "worst", "proven"],
    );
    let mut timer = Timer::new(Caches::Warm, 3);
    for (jobs, machines) in [(17, 4), (64, 8), (256, 16)] {
        for (name, method) in METHODS {
            let (mut rng, options) = (seeded("controller"), Options::new().method(method));
            let (mut times, mut proven) = (Vec::new(), 0);
            for index in 0..count {
                let durations = Durations::Between(1, [100, 600_000][index / 2 % 2]);
                let instance = kinds::ordinary(&mut rng, durations, jobs, machines, index % 2 == 0);
                let (time, report) = timer.solve(&instance, &options, Space::Stack);
                times.push(time);
                proven += usize::from(report.outcome == Outcome::Optimal);
            }
            times.sort_unstable();
            let ranks = [count / 2, (count * 99).div_ceil(100) - 1, count - 1];
            let mut cells = ranks.map(|rank| output::time(times[rank])).to_vec();
            cells.push(output::percent(proven, count));
            output::row(&format!("{jobs} × {machines}, `{name}`"), &cells);
        }
    }
}
