//! A line that owns its arrays, and how to solve it.

use pds_core::{
    Break, Error, Line, LineSolver, Options, Outcome, Plan, Problem, Question, Report,
    line_workspace_words,
};

#[derive(Clone, Debug, Default)]
pub struct Case {
    pub question: Option<Question>,
    pub durations: Vec<i64>,
    pub starts: Vec<i64>,
    pub due: i64,
    pub breaks: Vec<(i64, i64, Option<u32>)>,
    pub old_machine: Option<Vec<u32>>,
    pub old_start: Option<Vec<i64>>,
    pub now: Option<i64>,
    pub first: Vec<u32>,
    pub gap: i64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    pub machine: Vec<u32>,
    pub start: Vec<i64>,
    pub end: Vec<i64>,
    pub tardiness: Vec<i64>,
    pub report: Report,
}

impl Case {
    pub fn new(durations: &[i64], starts: &[i64], due: i64) -> Self {
        Self { durations: durations.to_vec(), starts: starts.to_vec(), due, ..Self::default() }
    }

    /// Makes this the old plan.
    pub fn follow(mut self, machine: &[u32], start: &[i64]) -> Self {
        (self.old_machine, self.old_start) = (Some(machine.to_vec()), Some(start.to_vec()));
        self
    }

    /// The least memory, which holds leftovers.
    pub fn memory(&self) -> Vec<u64> {
        let (jobs, machines) = (self.durations.len(), self.starts.len());
        let words = line_workspace_words(self.question, jobs, machines, self.breaks.len(), 0);
        vec![0x5a5a_5a5a_5a5a_5a5a; words.unwrap()]
    }

    pub fn begin(&self, solver: &mut LineSolver<'_>, work_limit: u64) -> Result<Report, Error> {
        let pause = |&(begin, end, machine): &(i64, i64, Option<u32>)| {
            machine.map_or(Break::new(begin, end), |machine| Break::of_machine(begin, end, machine))
        };
        let breaks: Vec<Break> = self.breaks.iter().map(pause).collect();
        let line = Line::new().breaks(&breaks).first(&self.first);
        let line = self.now.map_or(line, |now| line.now(now));
        let line = self.old_start.as_ref().map_or(line, |start| line.initial_start(start));
        let options = Options::new().gap(self.gap).work_limit(work_limit);
        let options = self.old_machine.as_ref().map_or(options, |old| options.initial_machine(old));
        let (durations, machine_starts) = (&self.durations[..], &self.starts[..]);
        let problem = Problem { durations, machine_starts, due_date: self.due };
        match self.question {
            None => solver.begin(&problem, &line, &options),
            Some(question) => solver.begin_question(question, &problem, &line, &options),
        }
    }

    pub fn read(&self, solver: &mut LineSolver<'_>) -> Answer {
        let jobs = self.durations.len();
        let (mut machine, [mut start, mut end, mut tardiness]) =
            (vec![u32::MAX; jobs], [(); 3].map(|()| vec![i64::MIN; jobs]));
        let plan = Plan::new(&mut machine, &mut start).end(&mut end).tardiness(&mut tardiness);
        let report = solver.read(plan).unwrap();
        Answer { machine, start, end, tardiness, report }
    }

    pub fn try_solve(&self) -> Result<Answer, Error> {
        let mut memory = self.memory();
        let solver = &mut LineSolver::new(&mut memory);
        self.begin(solver, Options::DEFAULT_WORK_LIMIT)?;
        let report = solver.step_question(u64::MAX)?;
        let answer = self.read(solver);
        assert!(report == answer.report && report.outcome != Outcome::Running);
        Ok(answer)
    }

    pub fn solve(&self) -> Answer {
        self.try_solve().unwrap()
    }
}
