//! The complete search that closes one bin after another, for few items a bin or few sizes.
//!
//! It first runs plainly. If that does not end soon, it finds prices and starts again with them.

mod stock;
mod subgradient;
#[cfg(test)]
mod tests;
mod tree;

use bytemuck::Zeroable;

use super::bound::{Bound, Step};
use crate::packing::bins::Bins;
use crate::packing::window::Window;
use crate::tools::ablation::without;
use crate::tools::carve::take;
use stock::{Kind, Stock, Walk};
use subgradient::{MAX_SPAN, Subgradient, solve_relaxation};
use tree::{Progress, Slot, Tree};

/// Each is numbered in a byte, and a pass over sizes or bins must fit in a short piece of work.
const MAX_ITEMS: usize = 255;
const MAX_KINDS: usize = 64;
const MAX_BINS: usize = 64;
/// With more than this for the sizes times the items a bin, the contents are too many to try.
const MAX_VARIETY: usize = 200;
/// The pieces of work that the plain search gets where prices can help.
const PLAIN_PIECES: u16 = 100;
/// They can with up to this many items a bin, or with many equal items.
const FEW_A_BIN: usize = 3;

#[derive(Clone, Copy, PartialEq, Zeroable)]
#[repr(u8)]
enum Phase {
    Start,
    /// Finds each bin's cheapest content, then the bound that follows, then better prices.
    Relax,
    Evaluate,
    MovePrices,
    Search,
    /// The bins that are closed or in hand leave the rest to one other, within the target.
    Write,
}

#[derive(Clone, Zeroable)]
pub struct BinSearch {
    /// The lowest target since the start: branches were cut by it, so the bound may claim no more.
    target: i64,
    /// The pieces of plain search so far.
    pieces: u16,
    priced: bool,
    /// How many distinct sizes there are.
    kinds: u8,
    /// The bin in hand.
    bin: u8,
    phase: Phase,
    walk: Walk,
}

impl BinSearch {
    /// Prepares a zeroed search, and returns the words that it needs if it suits these bins.
    pub fn prepare(&mut self, bins: &Bins<'_>) -> Option<usize> {
        let (items, count) = (bins.sizes.len(), bins.starts.len());
        if items > MAX_ITEMS || count > MAX_BINS || without("bin search") {
            return None;
        }
        let (mut kinds, mut last) = (0, 0);
        for &size in bins.sizes {
            (kinds, last) = (kinds + usize::from(size != last), size);
        }
        self.kinds = kinds as u8;
        let bytes = size_of::<Subgradient>()
            + kinds * size_of::<Kind>()
            + count * size_of::<Slot>()
            + items;
        (kinds <= MAX_KINDS && kinds * items <= MAX_VARIETY * count).then_some(bytes.div_ceil(8))
    }

    /// Does one piece of work on at least two bins. `words` must last from piece to piece.
    #[inline(never)]
    pub fn advance(
        &mut self,
        bins: &mut Bins<'_>,
        mut words: &mut [u64],
        window: &Window,
        work: &mut usize,
    ) -> Step {
        let (items, kinds, count) = (bins.sizes.len(), usize::from(self.kinds), bins.starts.len());
        debug_assert!(!self.priced || bins.sizes[items - 1].max(-bins.starts[0]) < MAX_SPAN);
        let subgradient: &mut Subgradient = &mut take(&mut words, 1)[0];
        self.target = self.target.min(window.target);
        let tree = &mut Tree {
            slots: take(&mut words, count),
            stock: Stock {
                kinds: take(&mut words, kinds),
                picks: take(&mut words, items),
                walk: &mut self.walk,
            },
            starts: bins.starts,
            excess: bins.excess,
            target: self.target,
            priced: self.priced,
            bin: self.bin.into(),
            units: window.budget as isize - *work as isize,
        };
        let (units, mut step) = (tree.units, Step::Going);
        self.phase = match self.phase {
            Phase::Start => {
                *subgradient = Subgradient::zeroed();
                self.target = window.target.min(tree.start(bins.sizes));
                if self.priced {
                    Phase::Relax
                } else {
                    tree.begin();
                    Phase::Search
                }
            }
            Phase::Relax if solve_relaxation(tree) => Phase::Evaluate,
            Phase::Relax => Phase::Relax,
            Phase::Evaluate => {
                step = Step::Bound(subgradient.evaluate(tree));
                if subgradient.has_converged() {
                    tree.begin();
                    Phase::Search
                } else {
                    Phase::MovePrices
                }
            }
            Phase::MovePrices => {
                subgradient.move_prices(tree);
                Phase::Relax
            }
            Phase::Search => match tree.go_on() {
                Progress::Found => Phase::Write,
                Progress::Exhausted => {
                    step = Step::Bound(Bound::refuting(self.target));
                    Phase::Start
                }
                Progress::Paused => {
                    self.pieces = self.pieces.saturating_add(1);
                    // With many distinct sizes a bin, nothing is scarce enough to have a price.
                    let scarce = items <= FEW_A_BIN * count || 2 * items >= 3 * kinds;
                    let span = bins.sizes[items - 1].max(-bins.starts[0]);
                    let due = self.pieces == PLAIN_PIECES && scarce && span < MAX_SPAN;
                    let due = due && !without("subgradient");
                    self.priced |= due;
                    if due { Phase::Start } else { Phase::Search }
                }
            },
            Phase::Write => {
                if let Some(overflow) = tree.write(bins.bin) {
                    (self.target, step) = (overflow - 1, Step::Packed);
                }
                Phase::Search
            }
        };
        *work += (units - tree.units) as usize;
        self.bin = tree.bin as u8;
        step
    }
}
