//! The rules of a line, simulated tick by tick, and the optimum by exhaustive search.

use pds_core::{MACHINE_DOWN, Outcome, Question, UNASSIGNED};
use pds_test_support::oracle;

use super::case::{Answer, Case};

/// The line once the jobs that have begun or go first are placed.
pub struct Remainder {
    /// For each machine that is up, when it is free.
    free: Vec<Option<i64>>,
    /// Whether it has a fixed job that is not done.
    held: Vec<bool>,
    fixed: Vec<usize>,
    /// The other jobs, by their starts.
    waiting: Vec<usize>,
}

impl Case {
    fn works(&self, machine: usize, tick: i64) -> bool {
        !self.breaks.iter().any(|&(begin, end, only)| {
            (begin..end).contains(&tick) && only.is_none_or(|only| only as usize == machine)
        })
    }

    pub fn resume(&self, machine: usize, tick: i64) -> i64 {
        (tick..).find(|&tick| self.works(machine, tick)).unwrap()
    }

    /// The end and the tardiness of a job that starts at `tick` or as soon after as it can.
    pub fn run(&self, job: usize, machine: usize, tick: i64) -> (i64, i64) {
        let start = self.resume(machine, tick);
        let end = (0..self.durations[job]).fold(start, |tick, _| self.resume(machine, tick) + 1);
        let late = (self.due..end).filter(|&tick| self.works(machine, tick)).count() as i64;
        (end, if self.question == Some(Question::EarliestFinish) { 0 } else { late })
    }

    fn home(&self, job: usize) -> Option<usize> {
        let old = self.old_machine.as_ref()?[job];
        (old != UNASSIGNED).then_some(old as usize)
    }

    /// The jobs that have begun, in order.
    fn begun(&self) -> Vec<usize> {
        let (Some(old_start), Some(now)) = (&self.old_start, self.now) else { return vec![] };
        let mut begun = vec![];
        for machine in 0..self.starts.len() {
            let mut queue: Vec<usize> =
                (0..self.durations.len()).filter(|&job| self.home(job) == Some(machine)).collect();
            queue.sort_by_key(|&job| (old_start[job], self.durations[job] > 0));
            let mut free = i64::MIN;
            for job in queue {
                let start = old_start[job];
                if !(free..now).contains(&start) || !self.works(machine, start) {
                    break;
                }
                free = self.run(job, machine, start).0;
                if free > now && self.starts[machine] == MACHINE_DOWN {
                    break;
                }
                begun.push(job);
            }
        }
        begun
    }

    /// Asserts that a plan keeps every rule, and has the figures that it states.
    pub fn check_plan(&self, answer: &Answer) -> Remainder {
        self.check_figures(answer);
        let rest = self.check_fixed_jobs(answer);
        for (machine, &free) in rest.free.iter().enumerate() {
            let is_here = |&job: &usize| answer.machine[job] as usize == machine;
            let queue: Vec<usize> = rest.waiting.iter().copied().filter(is_here).collect();
            let mut free = free;
            for &job in &queue {
                assert_eq!(Some(answer.start[job]), free.map(|free| self.resume(machine, free)));
                free = Some(answer.end[job]);
            }
            self.check_order(answer, &queue);
        }
        rest
    }

    fn check_figures(&self, answer: &Answer) {
        for job in 0..self.durations.len() {
            let figures = self.run(job, answer.machine[job] as usize, answer.start[job]);
            assert_eq!((answer.end[job], answer.tardiness[job]), figures, "job {job}");
        }
        assert_eq!(answer.report.total_tardiness, answer.tardiness.iter().sum());
        let moves = self.old_machine.as_ref().map_or(0, |old| oracle::moves(old, &answer.machine));
        assert_eq!(answer.report.moved, moves);
    }

    /// Checks the jobs that have begun or go first.
    fn check_fixed_jobs(&self, answer: &Answer) -> Remainder {
        let (jobs, now) = (self.durations.len(), self.now.unwrap_or(i64::MIN));
        let on = |job: usize| answer.machine[job] as usize;
        let up = |&start: &i64| (start != MACHINE_DOWN).then_some(start.max(now));
        let mut free: Vec<Option<i64>> = self.starts.iter().map(up).collect();
        let mut fixed = self.begun();
        for &job in &fixed {
            let old = (self.home(job), self.old_start.as_ref().unwrap()[job]);
            assert_eq!((Some(on(job)), answer.start[job]), old, "job {job} had begun");
            free[on(job)] = free[on(job)].map(|free| free.max(answer.end[job]));
        }
        // For the earliest finish, jobs that take no time go where they can start soonest.
        let seeks_date = self.question == Some(Question::EarliestFinish);
        let empty = (0..jobs).filter(|&job| seeks_date && self.durations[job] == 0);
        let first = self.first.iter().map(|&job| (job as usize, self.home(job as usize)));
        for (job, home) in first.chain(empty.map(|job| (job, None))) {
            if !fixed.contains(&job) {
                let home = home.filter(|&home| free[home].is_some());
                let allowed = (0..free.len()).filter(|&at| home.is_none_or(|home| home == at));
                let soonest = allowed.filter_map(|at| Some((self.resume(at, free[at]?), at))).min();
                assert_eq!(Some((answer.start[job], on(job))), soonest, "job {job} goes first");
                free[on(job)] = Some(answer.end[job]);
                fixed.push(job);
            }
        }
        let mut held = vec![false; free.len()];
        for &job in fixed.iter().filter(|&&job| answer.end[job] > now || answer.start[job] >= now) {
            held[on(job)] = true;
        }

        let mut waiting: Vec<usize> = (0..jobs).filter(|job| !fixed.contains(job)).collect();
        waiting.sort_by_key(|&job| (answer.start[job], self.durations[job] > 0));
        Remainder { free, held, fixed, waiting }
    }

    fn check_order(&self, answer: &Answer, queue: &[usize]) {
        let timed = queue.iter().copied().filter(|&job| self.durations[job] > 0);
        let (on_time, tardy): (Vec<_>, Vec<_>) = timed.partition(|&job| answer.tardiness[job] == 0);
        assert!(self.question.is_some() || tardy.is_sorted_by_key(|&job| self.durations[job]));
        if let Some(old_start) = &self.old_start {
            let stays = |job: usize| self.home(job) == Some(answer.machine[job] as usize);
            let place = |&job: &usize| if stays(job) { (0, old_start[job]) } else { (1, 0) };
            assert!(on_time.is_sorted_by_key(place), "jobs that are on time keep their order");
        }
    }

    /// The figure that was asked for, of the waiting jobs on these machines. A plan that is too late
    /// for the fewest machines counts one more than there are.
    fn value(&self, answer: &Answer, rest: &Remainder, machine: &[usize]) -> i64 {
        let mut finish = rest.fixed.iter().map(|&job| answer.end[job]).max();
        let mut tardiness: i64 = rest.fixed.iter().map(|&job| answer.tardiness[job]).sum();
        let (mut free, mut used) = (rest.free.clone(), rest.held.clone());
        let mut places: Vec<_> =
            rest.waiting.iter().copied().zip(machine.iter().copied()).collect();
        places.sort_by_key(|&(job, _)| self.durations[job]);
        for (job, machine) in places {
            let (end, late) = self.run(job, machine, free[machine].unwrap());
            (free[machine], used[machine]) = (Some(end), true);
            (finish, tardiness) = (finish.max(Some(end)), tardiness + late);
        }
        let starts = (0..free.len()).filter_map(|at| Some(self.resume(at, free[at]?)));
        match self.question {
            None => tardiness,
            Some(Question::EarliestFinish) => finish.or(starts.min()).unwrap(),
            Some(_) if tardiness > 0 => starts.count() as i64 + 1,
            Some(_) => used.iter().filter(|&&used| used).count() as i64,
        }
    }

    /// Checks the plan, its figure and its bound. Returns the figure and the optimum.
    pub fn check_against_every_plan(&self, answer: &Answer) -> (i64, i64) {
        let (rest, report) = (self.check_plan(answer), answer.report);
        let up: Vec<usize> = (0..rest.free.len()).filter(|&at| rest.free[at].is_some()).collect();
        let choice = |code: usize| -> Vec<usize> {
            let digit = |place: usize| up[code / up.len().pow(place as u32) % up.len()];
            (0..rest.waiting.len()).map(digit).collect()
        };
        let choices = (0..up.len().pow(rest.waiting.len() as u32)).map(choice);
        let optimum = choices.map(|machine| self.value(answer, &rest, &machine)).min().unwrap();
        let stated = match self.question {
            None => report.total_tardiness,
            Some(question) => oracle::value(question, &report),
        };
        let own: Vec<usize> =
            rest.waiting.iter().map(|&job| answer.machine[job] as usize).collect();
        assert_eq!(stated, self.value(answer, &rest, &own));
        if self.question.is_some() && !answer.end.is_empty() {
            assert_eq!(Some(&report.finish), answer.end.iter().max());
        }
        assert!(report.lower_bound <= optimum, "the optimum is {optimum}");
        match report.outcome {
            Outcome::Optimal => assert_eq!(stated, report.lower_bound),
            Outcome::TooFewMachines => assert_eq!(optimum, up.len() as i64 + 1),
            Outcome::GapReached => assert!(stated - report.lower_bound <= self.gap),
            _ => {}
        }
        (stated, optimum)
    }
}
