//! Saves moves, round by round: sends up to three jobs home, then wins the cost back by the best
//! moves and swaps. A round that needs more moves than it saved is undone.
//!
//! Before that, rounds that send nothing home can lower a cost that is still too high.

use bytemuck::Zeroable;

use super::queues::{Move, NO_JOB, Queues, are_long};
use super::scan::{FOCUS, Scan, Wanted};
use crate::memory::Times;
use crate::tools::random::Random;

/// The most jobs that a round carries, and the most that it begins by sending home.
const CARRIES: usize = 8;
const SENT_HOME: usize = 3;
/// How many random jobs a round looks at to find those after the first.
const PROBES: u8 = 100;
/// The polish ends after this many rounds without a gain, and so many more for each move. The first
/// pair is for a schedule that may soon be outdone, and the second for a final one.
const PATIENCE: [(u32, u32); 2] = [(8, 1), (12, 4)];
/// It also ends after so many units and passes. The second pair is for long queues, where a round
/// takes long and saves a small part of the moves.
const ALLOWANCE: [(u64, u64); 2] = [(4_000_000, 24), (500_000, 2)];
/// The schedule is worth offering once gains have paused for this many rounds.
const LULL: u32 = 6;

#[derive(Clone, Copy, PartialEq, Zeroable)]
#[repr(u8)]
enum Phase {
    Count,
    Link,
    Weigh,
    /// Between rounds, where the schedule is the best so far.
    Rest,
    Carry,
    Scan,
    Undo,
}

pub enum Progress {
    Going,
    /// The trial schedule is better than when this was last said.
    Better,
    Done {
        is_within_allowed: bool,
    },
}

#[derive(Clone, Copy, Zeroable)]
#[repr(C, packed(4))] // The state has no bytes to spare.
struct Figures {
    cost: i64,
    /// The moves that could be taken back.
    moves: i32,
}

#[derive(Clone, Copy, Zeroable)]
pub struct Polish {
    phase: Phase,
    /// Whether rounds lower the cost, and do not yet save moves.
    lowering: bool,
    unoffered: bool,
    now: Figures,
    before_round: Figures,
    /// The job, or while lowering the machine, that the last round began with.
    cursor: u32,
    fruitless: u32,
    random: Random,
    /// How many more jobs the round may send home, and look at for that.
    to_send: u8,
    probes: u8,
    /// The round's moves. Each that has been carried out is replaced by its way back.
    log: [Move; CARRIES],
    logged: u8,
    carried: u8,
    /// The first machines that the round has touched.
    focus: [u32; FOCUS],
    focused: u8,
    scan: Scan,
}

impl Polish {
    /// The most work that a polish is worth.
    pub fn allowance(times: Times<'_>) -> u64 {
        let (units, passes) = ALLOWANCE[usize::from(are_long(times))];
        units + passes * times.pass_cost()
    }

    pub fn new(times: Times<'_>, lower: bool) -> Self {
        let lowering = lower && !are_long(times);
        Self { phase: Phase::Count, lowering, unoffered: true, ..Self::zeroed() }
    }

    pub fn is_within(&self, allowed: i64) -> bool {
        self.now.cost <= allowed
    }

    /// Does one piece of work. Any cost up to `allowed` is as good as any other. With `hurry` the
    /// polish ends as soon as it can.
    #[inline(never)]
    pub fn advance(
        &mut self,
        queues: &mut Queues<'_>,
        allowed: i64,
        hurry: bool,
        work: &mut usize,
        budget: usize,
    ) -> Progress {
        while *work < budget {
            *work += 4;
            match self.phase {
                Phase::Count => {
                    (self.now.moves, self.phase) = (queues.strays(), Phase::Link);
                    *work += budget.max(queues.times.pass());
                }
                Phase::Link => {
                    queues.link();
                    self.phase = Phase::Weigh;
                    *work += budget.max(queues.times.pass());
                }
                Phase::Weigh => {
                    (self.now.cost, self.phase) = (queues.weigh(), Phase::Rest);
                    *work += budget.max(2 * queues.times.pass());
                    if self.lowering {
                        return Progress::Better;
                    }
                }
                Phase::Rest => {
                    if hurry || self.is_spent(queues, allowed) {
                        return Progress::Done { is_within_allowed: self.is_within(allowed) };
                    } else if self.unoffered && self.fruitless >= LULL + self.now.moves as u32 / 8 {
                        self.unoffered = false;
                        return Progress::Better;
                    }
                    self.begin_round(queues);
                }
                Phase::Carry if self.carried < self.logged => {
                    self.carry(queues, self.carried, work);
                    self.carried += 1;
                }
                Phase::Carry if self.to_send > 0 && self.probes > 0 => self.probe(queues),
                Phase::Carry => {
                    let full = usize::from(self.logged) + 2 > CARRIES || self.now.cost == i64::MAX;
                    if self.need(allowed) <= 0 || full {
                        self.end_round(allowed);
                    } else {
                        let offset = self.random.below(queues.times.starts.len());
                        (self.scan, self.phase) = (Scan::new(offset as u32), Phase::Scan);
                    }
                }
                Phase::Scan if hurry => self.end_round(allowed),
                Phase::Scan => self.scan_on(queues, allowed, work),
                Phase::Undo if self.carried > 0 => {
                    self.carried -= 1;
                    self.carry(queues, self.carried, work);
                }
                Phase::Undo => (self.now, self.phase) = (self.before_round, Phase::Rest),
            }
        }
        Progress::Going
    }

    /// Ends the lowering when its time has come, and says whether all is over.
    fn is_spent(&mut self, queues: &Queues<'_>, allowed: i64) -> bool {
        let is_final = self.is_within(allowed);
        if self.lowering && (is_final || self.fruitless as usize >= queues.times.starts.len()) {
            (self.lowering, self.fruitless) = (false, 0);
        }
        let (rounds, each) = PATIENCE[usize::from(is_final)];
        let patience = rounds + each.saturating_mul(self.now.moves as u32).min(1 << 30);
        !self.lowering && (self.now.moves == 0 || self.fruitless >= patience)
    }

    /// Moves the cursor on, and begins a round there if one can begin.
    fn begin_round(&mut self, queues: &Queues<'_>) {
        let count = if self.lowering { queues.times.starts.len() } else { queues.machine.len() };
        self.cursor = if self.cursor as usize + 1 >= count { 0 } else { self.cursor + 1 };
        (self.logged, self.carried, self.focused, self.to_send) = (0, 0, 0, 0);
        if self.lowering {
            self.touch(self.cursor);
        } else if let Some(home) = queues.way_home(self.cursor) {
            self.note(Move { job: self.cursor, to: home });
            let more = if self.fruitless > 0 { self.random.below(SENT_HOME) } else { 0 };
            (self.to_send, self.probes) = (more as u8, PROBES);
        } else {
            return;
        }
        (self.before_round, self.phase) = (self.now, Phase::Carry);
    }

    /// Sends a random job home too, if it is away and has to do with the round's machines.
    fn probe(&mut self, queues: &Queues<'_>) {
        let job = self.random.below(queues.machine.len());
        self.probes -= 1;
        if let Some(home) = queues.way_home(job as u32)
            && (self.focus().contains(&home) || self.focus().contains(&queues.machine[job]))
        {
            self.note(Move { job: job as u32, to: home });
            self.to_send -= 1;
        }
    }

    fn scan_on(&mut self, queues: &Queues<'_>, allowed: i64, work: &mut usize) {
        // A final polish looks beyond the round's own machines once those have run dry.
        let dry = self.fruitless >= self.before_round.moves as u32;
        let wanted = Wanted {
            need: self.need(allowed),
            wide: self.lowering || dry && self.before_round.cost <= allowed,
            spare_moves: if self.lowering { 2 } else { self.before_round.moves - self.now.moves },
            barred: if self.lowering { Move::NONE } else { self.log[0] },
            focus: &self.focus[..self.focused.into()],
        };
        if !self.scan.advance(queues, &wanted, work) {
            return;
        }
        let Some(change) = self.scan.best() else { return self.end_round(allowed) };
        for part in change.into_iter().filter(|part| part.job != NO_JOB) {
            self.note(part);
        }
        self.phase = Phase::Carry;
    }

    /// How much the round has yet to gain.
    fn need(&self, allowed: i64) -> i64 {
        self.now.cost - if self.lowering { allowed } else { allowed.max(self.before_round.cost) }
    }

    /// Keeps a round that is no worse, so that the search can drift among equal schedules.
    fn end_round(&mut self, allowed: i64) {
        let rank = |figures: Figures| (figures.cost.max(allowed), figures.moves);
        let (now, before) = (rank(self.now), rank(self.before_round));
        self.phase =
            if now <= before && self.now.cost < i64::MAX { Phase::Rest } else { Phase::Undo };
        let gained = self.phase == Phase::Rest && now < before;
        self.fruitless = if gained { 0 } else { self.fruitless + 1 };
        self.unoffered |= gained;
    }

    /// Carries the job of this entry of the log, which then holds the way back.
    fn carry(&mut self, queues: &mut Queues<'_>, entry: u8, work: &mut usize) {
        let forth = self.log[usize::from(entry)];
        let from = queues.machine[forth.job as usize];
        self.log[usize::from(entry)].to = from;
        self.now.moves += queues.added_moves(forth);
        self.now.cost = queues.carry(forth, self.now.cost, work);
        self.touch(from);
        self.touch(forth.to);
        *work += 10;
    }

    fn note(&mut self, next: Move) {
        self.log[usize::from(self.logged)] = next;
        self.logged += 1;
    }

    fn focus(&self) -> &[u32] {
        &self.focus[..self.focused.into()]
    }

    fn touch(&mut self, machine: u32) {
        if usize::from(self.focused) < FOCUS && !self.focus().contains(&machine) {
            self.focus[usize::from(self.focused)] = machine;
            self.focused += 1;
        }
    }
}
