//! Method `auto` with an old plan: mends that plan, and lets the closer do what mending cannot.
//!
//! No schedule is offered before it has been brought close to the old plan, so every schedule that
//! a caller can read moves few jobs.

use super::closer::{Closer, Offers};
use super::first::{list_all, list_at_home};
use super::incumbent::Incumbent;
use super::meter::Meter;
use crate::memory::{Ends, Memory, Times};
use crate::replan::levels::Levels;
use crate::replan::polish::{Polish, Progress};
use crate::replan::queues::Queues;
use crate::replan::shed::Shed;
use crate::replan::ties::Ties;
use crate::spread::Spread;

/// A sweep pauses after this many units, or this part of a pass if that is more.
const PIECE: usize = 80;
const PIECES_A_PASS: usize = 4;
/// Shedding, and a polish, take at most this part of the work that is left.
const SHED_PART: u64 = 4;
const POLISH_PART: u64 = 8;
/// The closer may find many schedules that are soon outdone, and their polish must not cost it the
/// proof. So once this much work is used, it takes only so many units and passes.
const EARLY_WORK: u64 = 6_000_000;
const BRIEF_UNITS: u64 = 10_000;
const BRIEF_PASSES: u64 = 8;
/// The closer has this many passes' worth of work, or half of what is left, to get the old plan
/// down to the cost of A0. Then A0 itself is brought close to it.
const CLOSER_PASSES: u64 = 1 << 9;

#[derive(Clone, Copy)]
enum Task {
    /// Begin with the levels of A0, which the lanes describe.
    FromA0,
    /// Begin with the trial schedule, which is good but may be far from the old plan.
    FromTrial,
    Level(Levels),
    /// Place those of so many jobs that have no machine.
    Place(Spread, u32),
    /// This task and the polish each end by their `deadline`, a count of work.
    Shed {
        shed: Shed,
        deadline: u64,
    },
    Tie(Ties),
    Polish {
        polish: Polish,
        deadline: u64,
    },
    /// From the work `a0_due` on, A0 helps out if the best schedule still costs more.
    Close {
        a0_due: u64,
    },
    Done,
}

/// An offer of the trial schedule takes two pieces of work, and comes before the task.
#[derive(Clone, Copy)]
enum Offer {
    None,
    Count,
    Measure,
}

#[derive(Clone)]
pub struct Replanner {
    task: Task,
    offer: Offer,
    /// How many moves the schedule on offer makes, once they are counted.
    moved: u32,
    /// Whether the old plan has been mended, so that schedules now come from the closer.
    mended: bool,
    closer_has_run: bool,
    /// The cost of the first schedule, which no answer may exceed.
    first_cost: i64,
}

fn piece(times: Times<'_>) -> usize {
    PIECE.max(times.pass() / PIECES_A_PASS)
}

impl Replanner {
    pub fn new(best: &Incumbent, meter: &Meter) -> Self {
        let task = if meter.accepts(best.gap()) { Task::Done } else { Task::FromA0 };
        Self {
            task,
            offer: Offer::None,
            moved: 0,
            mended: false,
            closer_has_run: false,
            first_cost: best.cost(),
        }
    }

    pub fn is_done(&self) -> bool {
        matches!((self.task, self.offer), (Task::Done, Offer::None))
    }

    pub fn closer_has_run(&self) -> bool {
        self.closer_has_run
    }

    /// Does one piece of work; returns the units.
    #[inline(never)]
    pub fn advance(
        &mut self,
        memory: &mut Memory<'_>,
        closer: &mut Closer,
        best: &mut Incumbent,
        meter: &Meter,
    ) -> u64 {
        let pass = memory.input.times().pass_cost();
        let allowed = best.bound().saturating_add(meter.gap).min(self.first_cost);
        match self.offer {
            Offer::Count => {
                self.moved = memory.plan.moves(memory.spare.trial().machine);
                self.offer = Offer::Measure;
            }
            Offer::Measure => {
                best.offer_replan(memory, self.moved, allowed);
                self.offer = Offer::None;
            }
            Offer::None => {
                return match self.task {
                    Task::Close { .. } => self.close(memory, closer, best, meter, allowed),
                    Task::Polish { .. } => self.polish(memory, meter, allowed).max(1) as u64,
                    _ => self.mend(memory, meter).max(1) as u64,
                };
            }
        }
        pass
    }

    /// Works on the trial schedule.
    #[inline(never)]
    fn mend(&mut self, memory: &mut Memory<'_>, meter: &Meter) -> usize {
        let (times, plan) = (memory.input.times(), &memory.plan);
        let (pass, mut work) = (times.pass(), 0);
        let budget = piece(times);
        if let Task::FromA0 = self.task {
            let sorter = &mut memory.spare.new_trial().sorter;
            self.task = Task::Level(Levels::like_a0(times, memory.lanes, sorter));
            return 8 * times.starts.len();
        }
        let trial = memory.spare.trial();
        match &mut self.task {
            Task::FromTrial => {
                let ends = Ends::new(memory.lanes, times.starts);
                self.task = Task::Level(Levels::of_trial(times.durations, ends, trial));
                work = pass;
            }
            Task::Level(levels) => {
                if levels.advance(times, plan, trial, &mut work, budget) {
                    self.task = if self.mended || levels.split == 0 {
                        Task::Tie(Ties { done: 0 })
                    } else {
                        Task::Place(Spread::Weigh, levels.split)
                    };
                }
            }
            Task::Place(spread, head) => {
                let part = times.part(*head as usize, times.early());
                if spread.advance(part, trial, &mut work, budget) {
                    let deadline = meter.deadline(u64::MAX, SHED_PART);
                    self.task = Task::Shed { shed: Shed::new(*head), deadline };
                }
            }
            Task::Shed { shed, deadline } => {
                if shed.advance(times, trial, &mut work, budget) || meter.work >= *deadline {
                    self.task = Task::Tie(Ties { done: 0 });
                }
            }
            Task::Tie(ties) => {
                let places = memory.store.lend_links();
                if ties.advance(times.durations, plan, trial, places, &mut work, budget) {
                    self.begin_polish(meter, times);
                }
            }
            Task::FromA0 | Task::Polish { .. } | Task::Close { .. } | Task::Done => {}
        }
        work
    }

    #[inline(never)] // Keeps its frame apart from that of `mend`.
    fn polish(&mut self, memory: &mut Memory<'_>, meter: &Meter, allowed: i64) -> usize {
        let Task::Polish { polish, deadline } = &mut self.task else { return 0 };
        let (times, plan, mut work) = (memory.input.times(), &memory.plan, 0);
        // The last schedule gets a whole allowance on top, as far as the limit leaves it.
        let last = self.mended && polish.is_within(allowed);
        let spare = meter.limit.saturating_sub(*deadline) / POLISH_PART;
        let more = if last { Polish::allowance(times).min(spare) } else { 0 };
        let hurry = meter.work >= *deadline + more;
        let queues = &mut Queues::new(times, plan, memory.spare.trial(), memory.store.lend_links());
        match polish.advance(queues, allowed, hurry, &mut work, piece(times)) {
            Progress::Going => {}
            Progress::Better => self.offer = Offer::Count,
            Progress::Done { is_within_allowed } => {
                let a0_due = meter.deadline(CLOSER_PASSES * times.pass_cost(), 2);
                self.task = if is_within_allowed { Task::Done } else { Task::Close { a0_due } };
                (self.offer, self.mended) = (Offer::Count, true);
            }
        }
        work
    }

    #[inline(never)] // Keeps a large temporary off the frame of the caller.
    fn begin_polish(&mut self, meter: &Meter, times: Times<'_>) {
        let early = EARLY_WORK.min(meter.limit / POLISH_PART).saturating_sub(meter.work);
        let brief = BRIEF_UNITS + BRIEF_PASSES * times.pass_cost();
        let deadline = meter.deadline(Polish::allowance(times).min(early.max(brief)), POLISH_PART);
        self.task = Task::Polish { polish: Polish::new(times, !self.mended), deadline };
    }

    /// Gives the closer a turn, unless the best schedule is good enough or A0 has to help out.
    fn close(
        &mut self,
        memory: &mut Memory<'_>,
        closer: &mut Closer,
        best: &mut Incumbent,
        meter: &Meter,
        allowed: i64,
    ) -> u64 {
        let pass = memory.input.times().pass_cost();
        let a0_is_due = matches!(self.task, Task::Close { a0_due } if meter.work >= a0_due);
        if allowed == self.first_cost {
            // The first schedule has turned out to be within the gap.
            list_at_home(memory);
            (self.task, self.offer) = (Task::Done, Offer::Count);
        } else if best.cost() <= allowed {
            memory.plan.copy_to(memory.spare.new_trial().machine);
            self.begin_polish(meter, memory.input.times());
        } else if best.cost() > best.a0_cost && a0_is_due && closer.can_pause() {
            list_all(memory);
            self.task = Task::FromTrial;
        } else {
            self.closer_has_run = true;
            let work = closer.advance(memory, best, Offers::Hold);
            if closer.take_held() {
                self.task = Task::FromTrial;
            }
            return work;
        }
        pass
    }
}
