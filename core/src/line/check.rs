//! Checks a line before anything is written, and rules out overflow.

use super::input::{Break, Line};
use super::layout::line_workspace_words;
use crate::types::error::Error;
use crate::types::options::{Method, Options, Question};
use crate::types::problem::{MACHINE_DOWN, Problem, UNASSIGNED};

/// A quarter of the solver's limit. A plain problem made from a line reaches at most four times as
/// far: a date may lie the total duration beyond the span, and a placeholder takes the span again.
const LIMIT: u64 = 1 << 60;

/// Repeats in `first` are sought among this many jobs at a time, with a bit for each on the stack.
const WINDOW: usize = if cfg!(target_os = "none") { 256 } else { 1 << 15 };

/// Input that has passed [`check`].
pub struct Checked<'a> {
    pub(super) question: Option<Question>,
    pub(super) problem: &'a Problem<'a>,
    pub(super) line: &'a Line<'a>,
    pub(super) options: &'a Options<'a>,
    /// The first and the last of the times that were given.
    pub(super) earliest: i64,
    pub(super) latest: i64,
    /// No job of a plan ends later.
    pub(super) horizon: i64,
}

impl Checked<'_> {
    /// A job's machine in the old plan, or `UNASSIGNED`.
    pub(super) fn home(&self, job: usize) -> u32 {
        self.options.initial_machine.map_or(UNASSIGNED, |machine| machine[job])
    }

    /// A job's start in the old plan, if it has a machine there and the starts were given.
    pub(super) fn old_start(&self, job: usize) -> Option<i64> {
        self.line.initial_start.filter(|_| self.home(job) != UNASSIGNED).map(|start| start[job])
    }

    fn include(&mut self, time: i64) {
        (self.earliest, self.latest) = (self.earliest.min(time), self.latest.max(time));
    }

    /// Finds the span and the horizon.
    fn measure(&mut self) -> Result<(), Error> {
        let (Problem { durations, machine_starts, due_date }, line) = (self.problem, self.line);
        for &start in machine_starts.iter().filter(|&&start| start != MACHINE_DOWN) {
            self.include(start.max(line.now));
        }
        if self.earliest > self.latest {
            return Err(Error::NoMachines);
        }
        if self.question != Some(Question::EarliestFinish) {
            self.include(*due_date);
        }
        for pause in line.breaks {
            self.include(pause.begin);
            self.include(pause.end);
        }
        for job in 0..line.initial_start.map_or(0, <[i64]>::len) {
            if let Some(start) = self.old_start(job).filter(|&start| start != Line::NO_START) {
                self.include(start);
            }
        }

        let (mut total, mut all_bits) = (0u64, 0);
        for &duration in *durations {
            (total, all_bits) = (total.wrapping_add(duration as u64), all_bits | duration);
        }
        if all_bits < 0 {
            let job = durations.iter().take_while(|&&duration| duration >= 0).count();
            return Err(Error::NegativeDuration(job));
        }
        // The total can have wrapped only if one job alone breaks the rule, as half its bits show.
        let work = total.max(all_bits as u64 / 2);
        let extent = self.latest.abs_diff(self.earliest).saturating_add(work).saturating_add(1);
        self.horizon = self.latest.saturating_add_unsigned(total);
        let count = (durations.len() + machine_starts.len()) as u64;
        let is_inside = i64::MIN < self.earliest && self.horizon < i64::MAX;
        if is_inside && extent.saturating_mul(count) < LIMIT {
            Ok(())
        } else {
            Err(Error::Overflow)
        }
    }
}

/// Checks everything that a line in so many `words` depends on.
pub fn check<'a>(
    words: usize,
    question: Option<Question>,
    problem: &'a Problem<'a>,
    line: &'a Line<'a>,
    options: &'a Options<'a>,
) -> Result<Checked<'a>, Error> {
    problem.check_counts(usize::MAX, usize::MAX)?;
    let (jobs, machines) = (problem.durations.len(), problem.machine_starts.len());
    let needed = line_workspace_words(question, jobs, machines, line.breaks.len(), 0);
    if needed.is_none_or(|needed| needed > words) {
        return Err(Error::WorkspaceTooSmall);
    }
    options.check(problem)?;
    if question.is_some() && options.method != Method::Auto {
        return Err(Error::WrongQuestion);
    }
    let assigned = options.initial_machine.map_or(0, <[u32]>::len);
    if line.initial_start.is_some_and(|start| start.len() != jobs || assigned != jobs) {
        return Err(Error::WrongLength);
    }
    let known = Break::ALL_MACHINES..machines as i64;
    let wrong = |pause: &Break| pause.end < pause.begin || !known.contains(&pause.machine);
    if let Some(index) = line.breaks.iter().position(wrong) {
        return Err(Error::BadBreak(index));
    }
    check_first(line.first, jobs)?;

    let (earliest, latest) = (i64::MAX, i64::MIN);
    let mut checked = Checked { question, problem, line, options, earliest, latest, horizon: 0 };
    checked.measure()?;
    Ok(checked)
}

/// Refuses the first entry that names no job, or one that was named before.
#[inline(never)] // Keeps the bits off the stack while the solver runs.
fn check_first(first: &[u32], jobs: usize) -> Result<(), Error> {
    let mut sound = first.iter().take_while(|&&job| (job as usize) < jobs).count();
    for window in 0..jobs.div_ceil(WINDOW) {
        let mut named = [0u8; WINDOW / 8];
        let is_new = |job: &usize| {
            let (byte, bit) = (&mut named[job % WINDOW / 8], 1 << (job % 8));
            job / WINDOW != window || core::mem::replace(byte, *byte | bit) & bit == 0
        };
        sound = first[..sound].iter().map(|&job| job as usize).take_while(is_new).count();
    }
    if sound == first.len() { Ok(()) } else { Err(Error::BadFirst(sound)) }
}
