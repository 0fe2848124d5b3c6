//! Packs one head into the time before the due date with the least overflow, and proves it.
//!
//! A ladder of cheap rungs comes first. If a gap is left, the open-ended techniques take turns.
//! They are never inlined into one another, so that only one's frame is on the stack at a time.

pub mod bins;
mod bounds;
mod improve;
mod item_search;
mod patterns;
mod random;
#[cfg(test)]
pub mod tests;

use bytemuck::Zeroable;

use crate::engine::memory::Memory;
use bins::{Bins, Scratch, Shape};
use bounds::{long_items, rounding};
use improve::local_search::LocalSearch;
use improve::resplit;
use improve::swaps::Swaps;
use item_search::ItemSearch;
use patterns::Patterns;

/// Up to this much search space, the solver is taken to run in a scan cycle: it keeps every piece
/// of work short, and does without patterns.
const SMALL_SEARCH_WORDS: usize = 1024;
/// Techniques that can pause anywhere do so after this many units, in a small space and otherwise.
const PIECE: [u64; 2] = [250, 2000];
/// How many sizes, evenly spread by rank, serve as units of the rounding bound.
const ROUNDING_UNITS: u32 = 16;
/// How many passes' worth of local search come before the first turn of each technique.
const HEAD_STARTS: [u64; 4] = [0, 8, 16, 32];
/// Local search does its best early, so its share of the work shrinks after every so many units,
/// down to this fraction.
const LOCAL_SEARCH_FADE: u64 = 4_000_000;
const LOCAL_SEARCH_WEIGHT: u64 = 8;
const ROUNDING_WEIGHT: u64 = 2;
/// The item search gets this much less work than local search, unless it is the only complete
/// search and the items are few enough for it to end.
const ITEM_SEARCH_WEIGHT: u64 = 8;
const FEW_ITEMS: usize = 24;

/// What a search is asked: find a packing that overflows by at most `target`, or raise `bound`.
/// The target is at least the bound. A search that has begun keeps to the lowest target it saw.
pub struct Window {
    pub bound: i64,
    pub target: i64,
    /// Pause after about this many units.
    pub budget: u64,
}

/// What a piece of a search came to.
pub enum Step {
    Going,
    /// No packing overflows by less than this.
    Bound(i64),
    /// The items have new bins, and nothing else is up to date.
    Packed,
}

#[derive(Clone, Copy, Zeroable, PartialEq)]
#[repr(u8)]
enum Rung {
    Weigh,
    Divisor,
    DivisorBound,
    Sweep,
    Link,
    Turns,
}

#[derive(Clone, Copy)]
enum Technique {
    LocalSearch,
    Rounding,
    ItemSearch,
    Patterns,
}

#[derive(Clone, Zeroable)]
pub struct Packer {
    pub shape: Shape,
    /// The overflow of the packing in hand, or `i64::MAX` while there is none.
    pub overflow: i64,
    /// No packing overflows by less.
    pub bound: i64,
    /// Whether the bound came from a search and not from a formula.
    pub searched: bool,
    rung: Rung,
    divisor: i64,
    units_tried: u32,
    /// Each technique's weighted work. The one with the least goes next.
    clocks: [u64; 4],
    swaps: Swaps,
    local_search: LocalSearch,
    item_search: ItemSearch,
    patterns: Patterns,
}

impl Packer {
    /// Starts on the first `head` jobs as the best schedule places them.
    #[inline(never)]
    pub fn start(&mut self, memory: &mut Memory<'_>, head: usize, bound: i64) {
        bytemuck::write_zeroes(self);
        (self.shape, self.bound, self.overflow) = (Shape::new(memory, head), bound, i64::MAX);
        let bins: &mut [u32] = bytemuck::cast_slice_mut(memory.job_scratch);
        for (bin, &machine) in bins.iter_mut().zip(&memory.best[self.shape.empty..head]) {
            *bin = machine.min(self.shape.bins as u32 - 1);
        }
        self.rung = Rung::Weigh;
        self.clocks = HEAD_STARTS.map(|passes| passes * memory.pass_cost());
    }

    /// Whether the next piece of work may make the packing in hand worse.
    pub fn may_worsen(&self) -> bool {
        self.local_search.may_shake(self.shape.bins) || self.patterns.may_worsen()
    }

    /// Tells the packer that its scratch memory has been overwritten.
    pub fn scratch_lost(&mut self) {
        self.item_search = ItemSearch::zeroed();
    }

    /// Does one piece of work towards a packing that overflows by at most `target`, or a bound
    /// above that; returns the units. The target is at least the bound and never rises.
    #[inline(never)]
    pub fn advance(&mut self, memory: &mut Memory<'_>, target: i64) -> u64 {
        let pass = memory.pass_cost();
        let (mut bins, mut scratch) = Bins::new(memory, &self.shape);
        let budget = PIECE[usize::from(scratch.search.len() > SMALL_SEARCH_WORDS)];
        match self.rung {
            Rung::Weigh => {
                self.overflow = bins.weigh();
                self.raise(long_items::bound(&bins), false);
                self.rung = Rung::Divisor;
                pass / 2
            }
            Rung::Divisor => {
                self.divisor = rounding::common_divisor(bins.sizes);
                self.local_search.range = bins.sizes[bins.sizes.len() - 1] / self.divisor;
                self.rung = if self.divisor > 1 { Rung::DivisorBound } else { Rung::Sweep };
                if self.divisor > 1 { pass / 2 } else { 20 }
            }
            Rung::DivisorBound => {
                self.rung = Rung::Sweep;
                self.round(&bins, &mut scratch, self.divisor)
            }
            Rung::Sweep => {
                let mut work = 20;
                if !self.swaps.advance(&mut bins, &mut self.overflow, self.bound, &mut work, budget)
                {
                    self.rung = Rung::Link;
                }
                work
            }
            Rung::Link => {
                self.overflow = bins.weigh();
                bins.link();
                self.local_search.adopt();
                self.rung = Rung::Turns;
                pass
            }
            Rung::Turns => self.take_turn(
                &mut bins,
                &mut scratch,
                &Window { bound: self.bound, target, budget },
            ),
        }
    }

    fn take_turn(
        &mut self,
        bins: &mut Bins<'_>,
        scratch: &mut Scratch<'_>,
        window: &Window,
    ) -> u64 {
        let mut technique = Technique::LocalSearch;
        for other in [Technique::Rounding, Technique::ItemSearch, Technique::Patterns] {
            if self.clocks[other as usize] < self.clocks[technique as usize] {
                technique = other;
            }
        }
        let (words, clock) = (scratch.search.len(), self.clocks[technique as usize]);
        let small = words <= SMALL_SEARCH_WORDS;
        // Local search has the front of the search space, and all of it once patterns have given up.
        let part = if self.patterns.is_off() { words } else { words / 4 };
        let share = if small { resplit::MIN_WORDS } else { part.min(resplit::MAX_WORDS) };
        let mut work = 30;
        let fade = (1 + clock / LOCAL_SEARCH_FADE).min(LOCAL_SEARCH_WEIGHT);
        // A technique that has no weight is done.
        let (step, weight) = match technique {
            Technique::LocalSearch => {
                let words = &mut scratch.search[..share];
                self.local_search.advance(bins, words, &mut self.overflow, self.bound, &mut work);
                (Step::Going, Some(fade))
            }
            Technique::Rounding => {
                self.units_tried += 1;
                // Bit reversal visits the median first, then the quartiles, and so on.
                let part = u64::from(self.units_tried.reverse_bits());
                let unit = bins.sizes[((part * bins.sizes.len() as u64) >> 32) as usize];
                work += self.round(bins, scratch, unit);
                (Step::Going, (self.units_tried < ROUNDING_UNITS).then_some(ROUNDING_WEIGHT))
            }
            Technique::ItemSearch => {
                let step = self.item_search.advance(bins, scratch, window, &mut work);
                let only_hope = self.patterns.is_off() && bins.sizes.len() <= FEW_ITEMS;
                (step, Some(fade * if only_hope { 1 } else { ITEM_SEARCH_WEIGHT }))
            }
            Technique::Patterns => {
                let words = if small { &mut [] } else { &mut scratch.search[share..] };
                let step = self.patterns.advance(bins, words, window, &mut work);
                (step, (!self.patterns.is_off()).then_some(self.patterns.weight()))
            }
        };
        match step {
            Step::Going => {}
            Step::Bound(bound) => self.raise(bound, true),
            Step::Packed => (self.rung, self.overflow) = (Rung::Link, i64::MAX),
        }
        self.clocks[technique as usize] = weight.map_or(u64::MAX, |weight| clock + work * weight);
        work
    }

    fn round(&mut self, bins: &Bins<'_>, scratch: &mut Scratch<'_>, unit: i64) -> u64 {
        self.raise(rounding::bound(bins, scratch, unit), false);
        self.scratch_lost();
        40 + bins.sizes.len() as u64 + 12 * bins.ends.len() as u64
    }

    fn raise(&mut self, bound: i64, searched: bool) {
        if bound > self.bound {
            (self.bound, self.searched) = (bound, searched);
        }
    }
}
