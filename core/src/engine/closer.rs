//! Method `auto` after the paper's part: closes the heads one by one.
//!
//! A head is closed once its bound reaches the cost of the best schedule. Packings only steer the
//! search; a cost counts when a real schedule has been built and measured.

use bytemuck::Zeroable;

use super::incumbent::Incumbent;
use super::memory::Memory;
use crate::Proof;
use crate::packing::Packer;
use crate::reduction::heads::Heads;
use crate::reduction::rebuild::Rebuild;

/// A better packing that proves nothing waits this many passes' worth of work for a schedule.
const REBUILD_PATIENCE: u64 = 40;
/// A head's first turn, in passes. Then a head with a lower bound takes over, for twice as long.
const FIRST_TURN: u64 = 200;

#[derive(Clone, Copy, Zeroable)]
#[repr(u8)]
enum Phase {
    ChooseHead,
    Pack,
    Build,
    Measure,
    Bisect,
}

#[derive(Clone, Zeroable)]
pub struct Closer {
    phase: Phase,
    /// The head in hand, and the least bound of the others.
    head: usize,
    others_bound: i64,
    /// The work on this head, and how much it may have before it yields.
    turn_work: u64,
    turn: u64,
    /// The least overflow that has been turned into a schedule, and the work since.
    built_overflow: i64,
    unbuilt_work: u64,
    searched: bool,
    packer: Packer,
    rebuild: Rebuild,
}

impl Closer {
    /// What to credit if the gap is now closed.
    pub fn proof(&self) -> Proof {
        if self.searched { Proof::Search } else { Proof::Packing }
    }

    /// Does one piece of work while the best schedule costs more than the bound; returns the units.
    pub fn advance(&mut self, memory: &mut Memory<'_>, heads: &Heads, best: &mut Incumbent) -> u64 {
        let pass = memory.pass_cost();
        let shape = &self.packer.shape;
        match self.phase {
            Phase::ChooseHead => {
                self.choose_head(memory, heads, pass);
                pass
            }
            Phase::Pack => self.pack(memory, best, pass),
            Phase::Build => {
                self.rebuild.build(memory, shape);
                self.phase = Phase::Measure;
                2 * pass
            }
            Phase::Measure => {
                best.offer_trial(memory);
                let promised = memory.heads[self.head].base.saturating_add(self.built_overflow);
                let kept = best.cost() <= promised;
                self.phase = if kept { Phase::Pack } else { Phase::Bisect };
                pass
            }
            Phase::Bisect => {
                let more = self.rebuild.bisect(memory, shape);
                self.phase = if more { Phase::Build } else { Phase::Pack };
                pass
            }
        }
    }

    fn choose_head(&mut self, memory: &mut Memory<'_>, heads: &Heads, pass: u64) {
        (self.head, self.others_bound) = heads.weakest(memory);
        let head = memory.heads[self.head];
        self.packer.start(memory, heads.on_time + self.head, head.bound - head.base);
        self.turn = self.turn.max(FIRST_TURN * pass);
        (self.turn_work, self.unbuilt_work, self.built_overflow) = (0, 0, i64::MAX);
        self.phase = Phase::Pack;
    }

    fn pack(&mut self, memory: &mut Memory<'_>, best: &mut Incumbent, pass: u64) -> u64 {
        let head = memory.heads[self.head];
        let packer = &mut self.packer;
        let to_beat = self.built_overflow.min(best.cost() - head.base);
        let yields = self.turn_work >= self.turn && self.others_bound < head.bound;
        if packer.overflow < to_beat {
            let urgent = packer.overflow <= packer.bound || yields || packer.may_worsen();
            if urgent || self.unbuilt_work >= REBUILD_PATIENCE * pass {
                (self.built_overflow, self.unbuilt_work) = (packer.overflow, 0);
                self.rebuild = Rebuild::new(&packer.shape, packer.overflow);
                self.phase = Phase::Build;
                packer.scratch_lost();
                return 1;
            }
        } else if yields || packer.bound >= to_beat {
            if yields {
                self.turn = self.turn.saturating_mul(2);
            }
            self.phase = Phase::ChooseHead;
            return 1;
        }

        let work = packer.advance(memory, to_beat.min(packer.overflow) - 1);
        self.turn_work += work;
        self.unbuilt_work += work;
        let bound = head.base.saturating_add(packer.bound);
        if bound > head.bound {
            memory.heads[self.head].bound = bound;
            self.searched |= packer.searched;
            best.raise_bound(bound.min(self.others_bound));
        }
        work
    }
}
