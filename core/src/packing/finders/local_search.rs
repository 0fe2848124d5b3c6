//! Neighbourhood search: chooses which two bins to re-split next, and when to shake.
//!
//! A re-split that gains nothing still moves the misfit to other items or to the other bin, so
//! overflow and slack wander until they meet.

use bytemuck::Zeroable;

use super::resplit::{Attempt, Manner, Resplit, effort_for};
use super::shake::{Next, Shake};
use crate::packing::bins::{Bins, Overflow};
use crate::packing::window::Window;
use crate::tools::ablation::without;
use crate::tools::random::Random;

/// A shake follows this many units without a gain, and so many more for each bin.
const PATIENCE: usize = 4500;
const PATIENCE_A_BIN: usize = 150;
/// The wait is this many times longer where two bins have enough items to fit by themselves: about
/// one for each bit of the sizes, and at least `AMPLE_ITEMS`.
const AMPLE_PATIENCE: usize = 16;
const AMPLE_ITEMS: u8 = 8;
/// After this many moves there may be no perfect packing, so the gap matters too. The wait is then
/// this many times longer while the gap in hand is within half as much again as the best.
const HOPEFUL_MOVES: u32 = 1000;
const DESCENT_PATIENCE: u32 = 16;
/// The wait grows no further with more bins than this, so that it fits in 32 bits.
const MOST_BINS: usize = 1 << 20;
/// One move in this many is coarse.
const COARSE_ODDS: usize = 4;
/// With more items a bin than these, any partner will do for a move, and shakes do not help.
const ANY_PARTNER: usize = 5;
const CROWDED: usize = 16;
/// How many bins a move looks through for a misfit.
const SCAN: usize = 256;
/// How many of a bin's items look for a partner of the ideal size.
const PARTNER_LOOKUPS: usize = 6;

#[derive(Clone, Zeroable)]
pub struct LocalSearch {
    /// The bits of the longest size, in units of the sizes' common divisor.
    range_bits: u8,
    random: Random,
    /// Where the search for a bin with slack, and for one with overflow, goes on.
    cursors: [u32; 2],
    /// The last such bins that a move left behind.
    recent: [u32; 2],
    moves: u32,
    /// Units since the overflow last fell, and after how many of them a shake is due.
    stalled: u32,
    patience: u32,
    resplit: Resplit,
    shake: Shake,
}

impl LocalSearch {
    /// Suits a zeroed search to these bins, whose sizes have this common divisor.
    pub fn prepare(&mut self, bins: &Bins<'_>, divisor: i64) {
        let (items, count) = (bins.sizes.len(), bins.starts.len());
        self.range_bits = (bins.sizes[items - 1] / divisor).ilog2() as u8;
        let ample = 2 * items / count >= self.range_bits.saturating_sub(2).max(AMPLE_ITEMS).into();
        let patience = (PATIENCE + PATIENCE_A_BIN * count.min(MOST_BINS))
            * if ample { AMPLE_PATIENCE } else { 1 };
        self.patience =
            if count > 2 && items / count <= CROWDED { patience as u32 } else { u32::MAX };
    }

    /// Carries on from a packing that came from elsewhere.
    pub fn adopt(&mut self) {
        self.resplit.cancel();
        self.stalled = 0;
    }

    /// Whether the next move may begin a shake.
    pub fn may_shake(&self) -> bool {
        self.stalled > self.patience
    }

    /// Does a piece of a move on linked bins, of which there are at least two.
    #[inline(never)]
    pub fn advance(
        &mut self,
        bins: &mut Bins<'_>,
        words: &mut [u64],
        overflow: &mut Overflow,
        window: &Window,
        work: &mut usize,
    ) {
        let budget = window.budget as usize;
        if self.resplit.is_idle() {
            self.plan(bins, overflow, window, work);
            // A re-split begins with a pass that cannot pause.
            if self.resplit.is_idle() || *work >= budget / 2 {
                return;
            }
        }
        let gain = self.resplit.advance(bins, words, &mut self.random, work, budget);
        if let Overflow::Known(overflow) = *overflow {
            let near_best = overflow - window.target - 1 <= (window.target - window.bound) >> 1;
            let slowing =
                if near_best && self.moves > HOPEFUL_MOVES { DESCENT_PATIENCE } else { 1 };
            self.stalled = self.stalled.saturating_add(*work as u32 / slowing);
        }
        let Some(gain) = gain else { return };
        let attempt = &self.resplit.attempt;
        let Overflow::Known(overflow) = overflow else {
            return self.shake.accept_or_retry(bins, attempt);
        };
        *overflow -= gain;
        if gain > 0 {
            self.stalled = 0;
        }
        for bin in [attempt.bin as usize, attempt.other as usize] {
            if bins.ends[bin] != 0 {
                self.recent[usize::from(bins.ends[bin] > 0)] = bin as u32;
            }
        }
    }

    /// Starts the next re-split, or does the part of a shake that needs none.
    #[inline(never)]
    fn plan(
        &mut self,
        bins: &mut Bins<'_>,
        overflow: &mut Overflow,
        window: &Window,
        work: &mut usize,
    ) {
        if self.may_shake() {
            self.stalled = 0;
            if window.bound == bins.excess.max(0) && !without("shake") {
                self.shake =
                    Shake::new(self.misfit(bins, true, work), bins.ends.len(), &mut self.random);
                *overflow = Overflow::Shaking;
            }
        }
        let next = if *overflow == Overflow::Shaking {
            self.shake.next(bins, self.range_bits, &mut self.random, work, window.budget as usize)
        } else {
            Next::Resplit(self.choose(bins, work))
        };
        match next {
            Next::Pause => {}
            Next::Resplit(attempt) => self.resplit.start(attempt),
            Next::End => *overflow = Overflow::Known(bins.overflow()),
        }
    }

    fn choose(&mut self, bins: &Bins<'_>, work: &mut usize) -> Attempt {
        let (count, over) = (bins.ends.len(), self.random.below(2) == 0);
        let any_partner = bins.sizes.len() / count > ANY_PARTNER;
        let mut bin = self.misfit(bins, over, work);
        let mut other = match self.random.below(4) {
            0 => self.misfit(bins, !over, work),
            1 => bin,
            _ if any_partner => self.misfit(bins, !over, work),
            _ => self.partner(bins, bin, work),
        };
        if other == bin {
            other = (bin + 1 + self.random.below(count - 1)) % count;
        }
        if self.random.below(4) == 0 {
            (bin, other) = (other, bin);
        }
        let leeway = bins.ends[bin] + bins.ends[other];
        // Each rise in the effort is used half as often.
        self.moves = self.moves.wrapping_add(1);
        let effort = effort_for(self.range_bits, leeway, self.moves.trailing_zeros());
        let manner =
            if self.random.below(COARSE_ODDS) == 0 { Manner::Coarse } else { Manner::Fine };
        Attempt { bin: bin as u32, other: other as u32, leeway, effort, manner }
    }

    /// The next bin with overflow, or with slack, or a recent one if none is near.
    fn misfit(&mut self, bins: &Bins<'_>, over: bool, work: &mut usize) -> usize {
        let cursor = &mut self.cursors[usize::from(over)];
        for _ in 0..bins.ends.len().min(SCAN) {
            *cursor = if *cursor as usize + 1 == bins.ends.len() { 0 } else { *cursor + 1 };
            *work += 1;
            let end = bins.ends[*cursor as usize];
            if end != 0 && (end > 0) == over {
                return *cursor as usize;
            }
        }
        self.recent[usize::from(over)] as usize
    }

    /// A bin that holds an item close in size to one that would make `bin` exact.
    fn partner(&mut self, bins: &Bins<'_>, bin: usize, work: &mut usize) -> usize {
        let (mut best, mut least) = (bin, (true, i64::MAX));
        for item in bins.items(bin).take(PARTNER_LOOKUPS) {
            let ideal = bins.sizes[item] - bins.ends[bin];
            let place = bins.near(item, ideal, self.random.below(1 << 24), work);
            let Some(&other) = bins.bin.get(place) else { continue };
            let opposite = bins.ends[other as usize].signum() == -bins.ends[bin].signum();
            let miss = (!opposite, (bins.sizes[place] - ideal).abs());
            if other as usize != bin && miss < least {
                (best, least) = (other as usize, miss);
            }
        }
        best
    }
}
