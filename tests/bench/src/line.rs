//! What the layer for a running line adds to a large solve.

use std::hint::black_box;
use std::time::Duration;

use pds_core::{Break, Line, LineSolver, Options, Outcome, Plan, line_workspace_words};
use pds_test_support::{Instance, Space};

use crate::large::{KINDS, instance};
use crate::output;
use crate::timing::{Caches, Timer};

const JOBS: usize = 1_000_000;
const MACHINES: usize = 64;
const BREAKS: i64 = 100;
const RUNS: usize = 7;
const NOTE: &str = "A million jobs on 64 machines, with 100 breaks spread over the work. The due \
                    date is put off by the breaks before it, so the solver meets the plain problem. \
                    A replan comes halfway to it, after a stall. Cells give nanoseconds a job and, \
                    in brackets, the ratio to the plain solve.";

struct Timed {
    time: Duration,
    tardiness: i64,
    machine: Vec<u32>,
    start: Vec<i64>,
}

fn solve(instance: &Instance, line: &Line<'_>, options: &Options<'_>) -> Timed {
    let words = line_workspace_words(None, JOBS, MACHINES, MACHINES * BREAKS as usize, 1 << 20);
    let (mut memory, mut machine, mut start) =
        (vec![1; words.unwrap()], vec![1; JOBS], vec![1; JOBS]);
    let (time, report) = Caches::Warm.fastest(RUNS, || {
        let plan = Plan::new(&mut machine, &mut start);
        LineSolver::new(&mut memory).solve(black_box(&instance.problem()), line, options, plan)
    });
    let report = report.unwrap();
    assert_eq!(report.outcome, Outcome::Optimal);
    Timed { time, tardiness: report.total_tardiness, machine, start }
}

pub fn run() {
    let columns = ["durations, due date", "plain", "breaks", "each machine's own", "replan"];
    output::table("A running line", NOTE, &columns);
    for (name, top, poise) in KINDS {
        let (mut instance, options) = (instance(JOBS, MACHINES, top, poise), Options::new());
        let (plain, report) =
            Timer::new(Caches::Warm, RUNS).solve(&instance, &options, Space::Full);

        // Each break follows `period` of work.
        let period = instance.durations.iter().sum::<i64>() / MACHINES as i64 / BREAKS;
        let (length, first) = (period / 8, *instance.machine_starts.iter().max().unwrap());
        let times =
            (1..=BREAKS).map(|n| first + n * (period + length)).map(|end| (end - length, end));
        instance.due_date += ((instance.due_date - first) / period).min(BREAKS) * length;
        let mut breaks: Vec<Break> =
            times.clone().map(|(begin, end)| Break::new(begin, end)).collect();
        let for_each =
            |(begin, end)| (0..MACHINES as u32).map(move |at| Break::of_machine(begin, end, at));
        let own: Vec<Break> = times.flat_map(for_each).collect();

        let common = solve(&instance, &Line::new().breaks(&breaks), &options);
        let own = solve(&instance, &Line::new().breaks(&own), &options);
        let costs = [common.tardiness, own.tardiness];
        assert_eq!(costs, [report.total_tardiness; 2], "the breaks changed the problem");
        let now = instance.due_date / 2;
        breaks.push(Break::of_machine(now, now + 10 * top, 0));
        let line = Line::new().breaks(&breaks).now(now).initial_start(&common.start);
        let replan = solve(&instance, &line, &options.initial_machine(&common.machine));

        let mut cells = vec![output::per_job(plain, JOBS)];
        cells.extend([common, own, replan].map(|Timed { time, .. }| {
            format!("{} ({:.2})", output::per_job(time, JOBS), time.div_duration_f64(plain))
        }));
        output::row(name, &cells);
    }
}
