//! The state machine of a question. It drives the solver through the trials and the replan.

use bytemuck::Zeroable;

use super::best::Best;
use super::progress::{Phase, Progress};
use super::trial::Trial;
use crate::engine::{State, Storage};
use crate::line::check::Checked;
use crate::line::layout::{Layout, take_record};
use crate::line::reduce::begin_solver;
use crate::types::error::Error;
use crate::types::options::Options;
use crate::types::report::{Outcome, Report};

/// The solver is stepped by this many units, whatever the caller's steps, so slicing changes nothing.
const PIECE: u64 = 64;
/// The units for each job and machine, to restart the solver or to measure a schedule.
const PASS_UNITS: u64 = 32;

pub struct Inquiry<'a> {
    line: Layout<'a>,
    state: &'a mut State,
    progress: &'a mut Progress,
    best: Best<'a>,
}

impl<'a> Inquiry<'a> {
    pub fn new(mut line: Layout<'a>, state: &'a mut State) -> Self {
        let mut words = core::mem::take(&mut line.question);
        let progress = take_record(&mut words);
        Self { best: Best::new(words, line.header), line, state, progress }
    }

    /// Builds the first plan and bound.
    pub fn begin(&mut self, input: &Checked<'_>) -> Result<Report, Error> {
        let fixed_finish = self.best.note_fixed_jobs(&self.line, input.line.now);
        *self.progress = Progress::new(input, &self.line, fixed_finish);
        self.begin_trial(self.line.header.due_date)?;
        if self.line.header.has_old_plan {
            self.best.offer_old_plan(&self.line);
            self.weigh_offer();
        }
        // As in any solve, the first schedule is not counted.
        self.progress.work = 0;
        self.progress.end_trials_when_due(self.line.header);
        Ok(self.progress.report())
    }

    /// Spends about `work` units.
    pub fn step(&mut self, work: u64) -> Result<Report, Error> {
        let pause = self.progress.work.saturating_add(work);
        while self.progress.work < pause && self.progress.is_running() {
            match (self.progress.phase, self.next_date()) {
                (Phase::Trials, Some(date)) => self.begin_trial(date),
                (Phase::BeginReplan, _) => self.begin_replan(),
                _ => self.step_solver(),
            }?;
            self.progress.end_trials_when_due(self.line.header);
        }
        Ok(self.progress.report())
    }

    /// In a bisection, the date to try next, once it is known whether the trial's can be met.
    fn next_date(&self) -> Option<i64> {
        let Progress { least, bound, seeks_date, .. } = *self.progress;
        let bisects = seeks_date && self.line.clock.differs();
        let is_decided = !(bound..least).contains(&self.progress.trial.date);
        (bisects && is_decided).then(|| bound + (least - 1 - bound) / 2)
    }

    fn begin_trial(&mut self, date: i64) -> Result<(), Error> {
        let Progress { trial, seeks_date, .. } = self.progress;
        let report = if *seeks_date {
            trial.begin_earliest(&mut self.line, self.state, date)
        } else {
            trial.begin_fewest(&mut self.line, self.state, self.best.is_held)
        }?;
        self.follow_restart(&report)
    }

    /// Starts from the old plan towards one that is on time: by the date that the gap allows, or
    /// on the machines of the best plan.
    fn begin_replan(&mut self) -> Result<(), Error> {
        let (line, progress) = (&mut self.line, &mut *self.progress);
        if progress.seeks_date {
            let date = progress.allowed().max(progress.least).min(line.header.due_date);
            line.reduced.aim_at(&line.clock, date);
        } else {
            line.reduced.aim_at(&line.clock, line.header.due_date);
            self.best.stop_idle_machines(line);
        }
        let options = Options::new().work_limit(progress.work_limit - progress.work);
        let report = begin_solver(line, self.state, &options)?;
        (progress.phase, progress.trial) = (Phase::Replan, Trial::zeroed());
        self.follow_restart(&report)
    }

    fn step_solver(&mut self) -> Result<(), Error> {
        let before = self.state.work();
        let report = self.line.solver.step_question(self.state, PIECE)?;
        self.progress.spend(report.work - before);
        self.follow(&report)
    }

    fn follow_restart(&mut self, report: &Report) -> Result<(), Error> {
        self.progress.score_read = i64::MAX;
        self.count_a_pass();
        self.follow(report)
    }

    /// Takes what is new in the solver's report, and its schedule if that has improved.
    fn follow(&mut self, report: &Report) -> Result<(), Error> {
        let score = self.score(report);
        if self.progress.phase == Phase::Trials {
            self.progress.raise_bound(&self.line, report);
        } else if report.outcome != Outcome::Running {
            self.progress.phase = Phase::Done;
        }
        if score < self.progress.score_read {
            self.progress.score_read = score;
            let jobs = self.line.waiting() + self.progress.trial.placeholders as usize;
            let Best { offered, times, .. } = &mut self.best;
            self.line.solver.read(self.state, &mut offered[..jobs], &mut times[..jobs])?;
            self.weigh_offer();
        }
        Ok(())
    }

    /// What the solver is lowering at present. A replan is of no use while it is late.
    fn score(&self, report: &Report) -> i64 {
        let is_late = report.total_tardiness > 0;
        match self.progress.phase {
            Phase::Trials if self.progress.seeks_date => report.finish,
            Phase::Trials => report.machines_used as i64 + i64::from(is_late),
            _ if is_late => i64::MAX,
            _ => report.moved as i64,
        }
    }

    /// Keeps the offered plan if it is better than the best.
    fn weigh_offer(&mut self) {
        let figures = self.best.measure_offered(&mut self.line, self.progress.fixed_finish);
        if self.progress.consider(figures) {
            self.best.accept_offered();
        }
        self.count_a_pass();
    }

    fn count_a_pass(&mut self) {
        let size = u64::from(self.line.header.jobs) + u64::from(self.line.header.machines);
        self.progress.spend(PASS_UNITS * size);
    }
}
