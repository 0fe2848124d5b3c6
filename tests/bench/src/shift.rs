//! Replanning beside solving afresh, through a whole shift.

use pds_core::{MACHINE_DOWN, Options, Report};
use pds_test_support::generate::{Durations, Event};
use pds_test_support::{Answer, Instance, Rng, Runner, Space, oracle, seeded, setting};

use crate::output;

const JOBS: usize = 256;
const MACHINES: usize = 16;
/// Times are seconds.
const HOUR: i64 = 3600;
const SHIFT: i64 = 8 * HOUR;
const DURATIONS: Durations = Durations::Between(HOUR / 12, HOUR);
const EVENTS: usize = 16;
const BETWEEN_EVENTS: i64 = 25 * 60;

/// What followed an event: the report of the replan, then that of a solve without the old plan.
struct Replan {
    now: i64,
    event: Event,
    jobs: usize,
    reports: [Report; 2],
}

/// Takes the jobs that have started off the list, and returns the machines of the others.
fn move_on(line: &mut Instance, plan: &Answer, now: i64) -> Vec<u32> {
    line.machine_starts.iter_mut().for_each(|free| *free = now.max(*free));
    let (mut durations, mut machines) = (Vec::new(), Vec::new());
    for (job, &duration) in line.durations.iter().enumerate() {
        if plan.start[job] < now {
            let free = &mut line.machine_starts[plan.machine[job] as usize];
            *free = (plan.start[job] + duration).max(*free);
        } else {
            durations.push(duration);
            machines.push(plan.machine[job]);
        }
    }
    line.durations = durations;
    machines
}

fn play(rng: &mut Rng, runner: &mut Runner) -> Vec<Replan> {
    let mut line = Instance::new(&DURATIONS.draw(rng, JOBS), &[0; MACHINES], SHIFT);
    let mut plan = runner.solve(&line, &Options::new(), Space::Full);
    let mut events = Event::ALL.repeat(EVENTS / Event::ALL.len());
    rng.shuffle(&mut events);
    let times = (1..).map(|index| index * BETWEEN_EVENTS);
    let replans = events.into_iter().zip(times).map(|(event, now)| {
        let mut old = move_on(&mut line, &plan, now);
        for free in line.machine_starts.iter_mut().filter(|free| **free == MACHINE_DOWN) {
            *free = now + HOUR;
        }
        event.strike(rng, &mut line, &mut old);
        line.machine_starts.iter_mut().for_each(|free| *free = now.max(*free));

        plan = runner.solve(&line, &Options::new().initial_machine(&old), Space::Full);
        assert_eq!(plan.report.moved, oracle::moves(&old, &plan.machine));
        let mut afresh = runner.solve(&line, &Options::new(), Space::Full);
        afresh.report.moved = oracle::moves(&old, &afresh.machine);
        let reports = [plan.report, afresh.report];
        oracle::assert_bounds_hold(&line, &reports);
        Replan { now, event, jobs: line.jobs(), reports }
    });
    replans.collect()
}

/// A figure of the replan and of the solve afresh, each as the mean over `replans`.
fn means(replans: &[&Replan], decimals: usize, figure: fn(&Report) -> f64) -> String {
    let [replan, afresh] = [0, 1].map(|side| {
        replans.iter().map(|replan| figure(&replan.reports[side])).sum::<f64>()
            / replans.len() as f64
    });
    format!("{replan:.decimals$} / {afresh:.decimals$}")
}

fn figures(count: usize, replans: &[&Replan]) -> Vec<String> {
    let decimals = usize::from(replans.len() > 1);
    vec![
        count.to_string(),
        means(replans, decimals, |report| report.moved as f64),
        means(replans, decimals, |report| report.total_tardiness as f64),
        means(replans, 0, |report| report.work as f64 / 1000.0),
        means(replans, 0, |report| if report.proof.is_some() { 100.0 } else { 0.0 }),
    ]
}

pub fn run() {
    let count = setting("PDS_INSTANCES", 20) as usize;
    let (mut runner, rng) = (Runner::default(), &mut seeded("shift"));
    let replans: Vec<Replan> = (0..count).flat_map(|_| play(rng, &mut runner)).collect();
    let columns = |count| ["event", count, "moves", "tardiness, s", "work, thousands", "proven, %"];
    output::table(
        "A shift",
        &format!(
            "{JOBS} jobs of 5 to 60 minutes, in seconds, on {MACHINES} machines, all due after 8 \
             hours. Something happens every 25 minutes, and jobs leave the list as they start. A \
             machine that broke down is promised, at the next event, for an hour later. Cells give \
             the replan, which the line then follows, and a solve of the same jobs without the old \
             plan. Both have 8 MiB and the default work limit."
        ),
        &columns("jobs left"),
    );
    for replan @ &Replan { now, event, jobs, .. } in &replans[..EVENTS] {
        let label = format!("{}:{:02} {}", now / HOUR, now % HOUR / 60, event.name());
        output::row(&label, &figures(jobs, &[replan]));
    }
    let note = format!("The means over {count} such shifts, as replan / afresh.");
    output::table("Many shifts", &note, &columns("replans"));
    for event in Event::ALL.map(Some).into_iter().chain([None]) {
        let wanted = |replan: &&Replan| event.is_none_or(|event| event == replan.event);
        let some: Vec<&Replan> = replans.iter().filter(wanted).collect();
        output::row(event.map_or("all", Event::name), &figures(some.len(), &some));
    }
}
