//! Packs one head into the time before the due date with the least overflow, and proves it.
//!
//! A ladder of cheap rungs comes first. If a gap is left, the open-ended techniques take turns.

pub mod bins;
mod bounds;
mod improve;
mod item_search;
mod random;

use crate::engine::memory::Memory;
use bins::{Bins, Scratch, Shape};
use bounds::{long_items, rounding};
use improve::local_search::LocalSearch;
use improve::resplit;
use improve::swaps::Swaps;
use item_search::ItemSearch;

/// Techniques that can pause anywhere do so after this many units.
const PIECE: u64 = 600;
/// The sweep of swaps is repeated while it removes at least one part in this many of the gap.
const SWEEP_GAIN: i64 = 4;
/// How many sizes, evenly spread by rank, serve as units of the rounding bound.
const ROUNDING_UNITS: usize = 16;

/// What a piece of work came to.
pub enum Step {
    Going,
    /// No packing overflows by less than this.
    Bound(i64),
    /// The items have new bins, and nothing else is up to date.
    Packed,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Rung {
    #[default]
    Weigh,
    Divisor,
    Sweep,
    Turns,
}

#[derive(Clone, Copy)]
enum Technique {
    LocalSearch,
    Rounding,
    ItemSearch,
}

#[derive(Clone, Default)]
pub struct Packer {
    pub shape: Shape,
    /// The overflow of the packing in hand.
    pub overflow: i64,
    /// No packing overflows by less.
    pub bound: i64,
    /// Whether the bound came from a search and not from a formula.
    pub searched: bool,
    rung: Rung,
    linked: bool,
    /// The overflow when the sweep in progress began.
    swept_from: i64,
    units_tried: usize,
    /// Each technique's weighted work. The one with the least goes next.
    clocks: [u64; 3],
    swaps: Swaps,
    local_search: LocalSearch,
    item_search: ItemSearch,
}

impl Packer {
    /// Starts on the first `head` jobs as the best schedule places them.
    pub fn start(&mut self, memory: &mut Memory<'_>, head: usize, bound: i64) {
        *self = Self::default();
        (self.shape, self.bound, self.overflow) = (Shape::new(memory, head), bound, i64::MAX);
        let bins: &mut [u32] = bytemuck::cast_slice_mut(memory.job_scratch);
        for (bin, &machine) in bins.iter_mut().zip(&memory.best[self.shape.jobs.clone()]) {
            *bin = machine.min(self.shape.bins as u32 - 1);
        }
    }

    /// Tells the packer that building a schedule has overwritten the scratch memory.
    pub fn scratch_lost(&mut self) {
        self.item_search = ItemSearch::default();
    }

    /// Does one piece of work towards a packing that overflows by at most `target`, or a bound
    /// above that; returns the units. The target is at least the bound and never rises.
    pub fn advance(&mut self, memory: &mut Memory<'_>, target: i64) -> u64 {
        let (mut bins, mut scratch) = Bins::new(memory, &self.shape);
        let pass = 20 + bins.sizes.len() as u64 + 2 * bins.ends.len() as u64;
        match self.rung {
            Rung::Weigh => {
                self.overflow = bins.weigh();
                self.raise(long_items::bound(&bins), false);
                self.rung = Rung::Divisor;
                pass
            }
            Rung::Divisor => {
                let divisor = rounding::common_divisor(bins.sizes);
                self.rung = Rung::Sweep;
                if divisor > 1 { self.round(&bins, &mut scratch, divisor) } else { 20 }
            }
            Rung::Sweep => {
                if self.swaps.left == 0 {
                    (self.swaps.left, self.swept_from) = (bins.sizes.len(), self.overflow);
                }
                let work = self.swaps.advance(&mut bins, &mut self.overflow, self.bound, PIECE);
                let gain = self.swept_from - self.overflow;
                if self.swaps.left == 0 && gain <= (self.swept_from - self.bound) / SWEEP_GAIN {
                    self.rung = Rung::Turns;
                    self.clocks = [0, 8 * pass, 16 * pass];
                }
                20 + work
            }
            Rung::Turns if !self.linked => {
                self.overflow = bins.weigh();
                bins.link();
                self.linked = true;
                2 * pass
            }
            Rung::Turns => self.take_turn(&mut bins, &mut scratch, target),
        }
    }

    fn take_turn(&mut self, bins: &mut Bins<'_>, scratch: &mut Scratch<'_>, target: i64) -> u64 {
        let mut technique = Technique::LocalSearch;
        for other in [Technique::Rounding, Technique::ItemSearch] {
            if self.clocks[other as usize] < self.clocks[technique as usize] {
                technique = other;
            }
        }
        let (work, weight) = match technique {
            Technique::LocalSearch => {
                let words = scratch.search.len().min(resplit::MAX_WORDS);
                (
                    self.local_search.advance(
                        bins,
                        &mut scratch.search[..words],
                        &mut self.overflow,
                    ),
                    1,
                )
            }
            Technique::Rounding => {
                self.units_tried += 1;
                // Bit reversal visits the median first, then the quartiles, and so on.
                let part = (self.units_tried as u32).reverse_bits();
                let rank = (u64::from(part) * bins.sizes.len() as u64) >> 32;
                self.scratch_lost();
                let work = self.round(bins, scratch, bins.sizes[rank as usize]);
                (work, if self.units_tried == ROUNDING_UNITS { u64::MAX } else { 2 })
            }
            Technique::ItemSearch => {
                let (step, work) = self.item_search.advance(bins, scratch, target, PIECE);
                self.apply(step);
                (work, 8)
            }
        };
        let clock = &mut self.clocks[technique as usize];
        *clock = clock.saturating_add(work.saturating_mul(weight));
        20 + work
    }

    fn apply(&mut self, step: Step) {
        match step {
            Step::Going => {}
            Step::Bound(bound) => self.raise(bound, true),
            Step::Packed => (self.linked, self.overflow) = (false, i64::MAX),
        }
    }

    fn round(&mut self, bins: &Bins<'_>, scratch: &mut Scratch<'_>, unit: i64) -> u64 {
        self.raise(rounding::bound(bins, scratch, unit), false);
        40 + bins.sizes.len() as u64 + 12 * bins.ends.len() as u64
    }

    fn raise(&mut self, bound: i64, searched: bool) {
        if bound > self.bound {
            (self.bound, self.searched) = (bound, searched);
        }
    }
}
