//! The plain question that stands for a line's, and what its bound says of the line.

use bytemuck::{Pod, Zeroable};

use crate::engine::{State, Storage};
use crate::line::layout::Layout;
use crate::types::error::Error;
use crate::types::options::{Options, Question};
use crate::types::problem::Problem;
use crate::types::report::Report;

#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Trial {
    /// For the earliest finish: the machines' starts are their working time from this date.
    pub date: i64,
    /// The solver's last bound on the finish, and the line's that follows from it.
    solver_bound: i64,
    line_bound: i64,
    /// For the fewest machines: of those that fixed jobs hold, how many have a placeholder, and how
    /// many have none.
    pub placeholders: u32,
    uncounted: u32,
}

impl Trial {
    pub fn begin_earliest(
        &mut self,
        line: &mut Layout<'_>,
        state: &mut State,
        date: i64,
    ) -> Result<Report, Error> {
        (self.date, self.solver_bound, self.line_bound) = (date, i64::MIN, i64::MIN);
        line.reduced.aim_at(&line.clock, date);
        self.begin(Question::EarliestFinish, line, state)
    }

    /// A machine that a fixed job holds is in use anyway, so the solver must count it and fill it
    /// first. It gets more room, and a *placeholder* job of that length. As this is longer than any
    /// room, each such machine takes exactly one and has its own room left. One that comes free
    /// after the due date can take no job, and is counted apart.
    pub fn begin_fewest(
        &mut self,
        line: &mut Layout<'_>,
        state: &mut State,
        is_held: &[u8],
    ) -> Result<Report, Error> {
        line.reduced.aim_at(&line.clock, line.header.due_date);
        let (waiting, reduced) = (line.waiting(), &mut line.reduced);
        let length = 1 - reduced.starts.iter().fold(0, |least, &start| start.min(least));
        (self.placeholders, self.uncounted) = (0, 0);
        for (start, _) in reduced.starts.iter_mut().zip(is_held).filter(|(_, held)| **held != 0) {
            if *start > 0 {
                self.uncounted += 1;
            } else {
                *start -= length;
                reduced.durations[waiting + self.placeholders as usize] = length;
                self.placeholders += 1;
            }
        }
        self.begin(Question::FewestMachines, line, state)
    }

    fn begin(
        &self,
        question: Question,
        line: &mut Layout<'_>,
        state: &mut State,
    ) -> Result<Report, Error> {
        let durations = &line.reduced.durations[..line.waiting() + self.placeholders as usize];
        let problem = Problem { durations, machine_starts: line.reduced.starts, due_date: 0 };
        let options = Options::new().work_limit(u64::MAX);
        let checked = line.solver.check_question(question, &problem, &options)?;
        line.solver.begin_question(state, question, &checked)
    }

    /// No plan of the line is on time with fewer machines.
    pub fn fewest(&self, report: &Report) -> i64 {
        report.lower_bound + i64::from(self.uncounted)
    }

    /// No plan of the line ends sooner. In each, some machine ends a waiting job, and none of those
    /// is empty, at least the solver's bound after the date in its own working time.
    pub fn earliest(&mut self, line: &Layout<'_>, report: &Report) -> i64 {
        if line.waiting() > 0 && report.lower_bound != self.solver_bound {
            let (clock, horizon) = (&line.clock, line.header.due_date);
            let ends = line.reduced.machines_up().map(|(machine, free)| {
                let work = clock.work(machine, self.date).saturating_add(report.lower_bound);
                clock.done_at(machine, work.max(free + 1).min(clock.work(machine, horizon)))
            });
            self.line_bound = ends.fold(horizon, i64::min);
            self.solver_bound = report.lower_bound;
        }
        self.line_bound
    }
}
