//! Memory for one solve after another.

use pds_core::{Options, Question, Report, SolverIn, workspace_words};

use crate::{Instance, oracle};

/// A search space. Callers meet the first three.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Space {
    /// 2 KiB, as in firmware.
    Least,
    /// 16 KiB, as in `pds_solve`.
    Stack,
    /// 8 MiB, the most that the solver uses.
    Full,
    /// This many words more than the least.
    Extra(usize),
}

impl Space {
    pub const ALL: [Self; 3] = [Self::Least, Self::Stack, Self::Full];

    /// The words that a solve of `instance` takes with this search space.
    pub fn words(self, instance: &Instance) -> usize {
        let extra_words = match self {
            Self::Least => 0,
            Self::Stack => (14 << 10) / 8,
            Self::Full => (8 << 20) / 8,
            Self::Extra(words) => words,
        };
        workspace_words(instance.jobs(), instance.machines(), extra_words).unwrap()
    }
}

/// A schedule and its report.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    pub report: Report,
    pub machine: Vec<u32>,
    pub start: Vec<i64>,
}

impl Answer {
    /// Reads the best schedule so far, and panics unless it passes [`oracle::check`].
    pub fn read(solver: &mut SolverIn<'_>, instance: &Instance) -> Self {
        let Self { report, machine, start } = Self::unchecked(solver, instance.jobs());
        if let Err(fault) = oracle::check(instance, &machine, &start, &report) {
            panic!("{fault}: {report:?} on {}", instance.describe());
        }
        Self { report, machine, start }
    }

    /// The same for a question, with [`oracle::check_answer`].
    pub fn read_to(question: Question, solver: &mut SolverIn<'_>, instance: &Instance) -> Self {
        let Self { report, machine, start } = Self::unchecked(solver, instance.jobs());
        if let Err(fault) = oracle::check_answer(instance, question, &machine, &start, &report) {
            panic!("{fault}: {question:?} gives {report:?} on {}", instance.describe());
        }
        Self { report, machine, start }
    }

    fn unchecked(solver: &mut SolverIn<'_>, jobs: usize) -> Self {
        let (mut machine, mut start) = (vec![u32::MAX; jobs], vec![i64::MIN; jobs]);
        let report = solver.read(&mut machine, &mut start).unwrap();
        Self { report, machine, start }
    }
}

/// Never clears its memory, so each solve starts on the leftovers of the last.
#[derive(Default)]
pub struct Runner(Vec<u64>);

impl Runner {
    pub fn solver(&mut self, instance: &Instance, space: Space) -> SolverIn<'_> {
        let words = space.words(instance);
        if self.0.len() < words {
            self.0.resize(words, 0xa5a5_a5a5_a5a5_a5a5);
        }
        SolverIn::new(&mut self.0[..words])
    }

    /// Solves, and panics unless the answer passes [`oracle::check`].
    pub fn solve(&mut self, instance: &Instance, options: &Options<'_>, space: Space) -> Answer {
        let mut solver = self.solver(instance, space);
        if let Err(error) = solver.begin(&instance.problem(), options) {
            panic!("{error}: {}", instance.describe());
        }
        solver.step(u64::MAX).unwrap();
        Answer::read(&mut solver, instance)
    }

    /// The same for a question, with [`oracle::check_answer`].
    pub fn ask(
        &mut self,
        question: Question,
        instance: &Instance,
        options: &Options<'_>,
        space: Space,
    ) -> Answer {
        let mut solver = self.solver(instance, space);
        if let Err(error) = solver.begin_question(question, &instance.problem(), options) {
            panic!("{error}: {}", instance.describe());
        }
        solver.step_question(u64::MAX).unwrap();
        Answer::read_to(question, &mut solver, instance)
    }
}
