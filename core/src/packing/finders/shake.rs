//! Ruin and recreate, for when no two bins can improve: pour some bins into one *pile* and refill them.
//!
//! Each refill takes as few items as fit exactly, so the short items stay behind for the last
//! bins, and many short items can make up any sum. A shake aims at a packing without waste, and
//! may end worse than it began.

use bytemuck::Zeroable;

use super::resplit::{Attempt, Manner, effort_for};
use crate::packing::bins::{Bins, NONE};
use crate::tools::random::Random;

/// At most this many misfits are poured.
const MISFITS: u8 = 32;
/// Up to this many other bins are poured, and in one shake of `BIG_ODDS` `BIG` times as many.
const OTHERS: usize = 7;
const BIG: usize = 4;
const BIG_ODDS: usize = 16;
/// Each of those is the most crowded of up to this many.
const CANDIDATES: usize = 24;
/// A refill that misses is tried again this often, with one more item each time.
const RETRIES: u8 = 5;
/// The range of the items that a first attempt may take.
const LEAST_CAP: i64 = 3;
const MOST_CAP: i64 = 64;
/// Among this many items, a refill may take any number.
const FEW_ITEMS: usize = 14;

/// What a shake does next.
pub enum Next {
    Pause,
    Resplit(Attempt),
    End,
}

#[derive(Clone, Zeroable)]
pub struct Shake {
    /// The largest of the bins that have been poured.
    pile: u32,
    /// How many bins have been looked at for a misfit.
    seen: u32,
    /// The bins below this may still be empty. They are refilled smallest first.
    unfilled: u32,
    /// How many more misfits and other bins may be poured, and out of how many each other is chosen.
    misfits: u8,
    others: u8,
    candidates: u8,
    /// The attempts that the last of the unfilled bins has had.
    retries: u8,
}

impl Shake {
    /// Starts a shake around the misfit `pile`.
    pub fn new(pile: usize, bins: usize, random: &mut Random) -> Self {
        let others = (1 + random.below(OTHERS)) * if random.below(BIG_ODDS) == 0 { BIG } else { 1 };
        Self {
            pile: pile as u32,
            seen: 0,
            unfilled: bins as u32,
            misfits: MISFITS,
            others: others as u8,
            candidates: 1 + random.below(CANDIDATES) as u8,
            retries: 0,
        }
    }

    /// Pours one bin, or plans an attempt at a refill among sizes of `range_bits` bits.
    pub fn next(
        &mut self,
        bins: &mut Bins<'_>,
        range_bits: u8,
        random: &mut Random,
        work: &mut usize,
        budget: usize,
    ) -> Next {
        let Some(bin) = self.next_to_pour(bins, random, work, budget / 3) else {
            return self.plan(bins, range_bits, work);
        };
        let from = bin.max(self.pile);
        if bin != self.pile {
            self.pile = self.pile.min(bin);
            *work += 4 * pour(bins, from, self.pile) as usize;
        }
        Next::Pause
    }

    fn next_to_pour(
        &mut self,
        bins: &Bins<'_>,
        random: &mut Random,
        work: &mut usize,
        budget: usize,
    ) -> Option<u32> {
        let perfect = bins.excess.min(0)..=bins.excess.max(0);
        while let Some(end) = bins.ends.get(self.seen as usize)
            && self.misfits > 0
        {
            self.seen += 1;
            *work += 1;
            if !perfect.contains(end) {
                self.misfits -= 1;
                return Some(self.seen - 1);
            }
        }
        self.others = self.others.checked_sub(1)?;
        // Bins that hold many items, or some of the leeway, have most to give.
        let (mut best, mut most) = (self.pile, 0);
        for _ in 0..self.candidates {
            let bin = random.below(bins.ends.len());
            if bin != self.pile as usize {
                let items = bins.count(bin);
                let worth = items + usize::from(items > 0 && bins.ends[bin] != 0);
                if worth > most {
                    (best, most) = (bin as u32, worth);
                }
                *work += 3 + items;
            }
            if *work >= budget {
                break;
            }
        }
        Some(best)
    }

    fn plan(&mut self, bins: &Bins<'_>, range_bits: u8, work: &mut usize) -> Next {
        let pile = self.pile as usize;
        // `spare` is what the pile will be off by once the unfilled bins fit exactly.
        let (mut bin, mut left, mut spare) = (0, 0, bins.ends[pile]);
        for other in 0..self.unfilled as usize {
            let retried = self.retries > 0 && other + 1 == self.unfilled as usize;
            if other != pile && (retried || bins.first[other] == NONE) {
                (bin, left, spare) = (other, left + 1, spare + bins.ends[other]);
            }
        }
        let items = bins.count(pile);
        *work += self.unfilled as usize + items;
        if left == 0 || items == 0 {
            return Next::End;
        }
        self.unfilled = bin as u32 + 1;
        let leeway = if spare.signum() == bins.excess.signum() { spare / left } else { 0 };
        let effort = effort_for(range_bits, leeway, self.retries.into());
        let manner = if items <= FEW_ITEMS || self.retries == RETRIES {
            self.retries = RETRIES;
            Manner::Fine
        } else {
            let mean = (bins.ends[pile] - bins.starts[pile]) / items as i64;
            Manner::Few((-bins.starts[bin] / mean).clamp(LEAST_CAP, MOST_CAP) as u8 + self.retries)
        };
        Next::Resplit(Attempt { bin: bin as u32, other: self.pile, leeway, effort, manner })
    }

    /// Accepts the attempt if it fits or is the last; if not, it will be tried again.
    pub fn accept_or_retry(&mut self, bins: &Bins<'_>, attempt: &Attempt) {
        let perfect = attempt.leeway.min(0)..=attempt.leeway.max(0);
        if perfect.contains(&bins.ends[attempt.bin as usize]) || self.retries == RETRIES {
            (self.unfilled, self.retries) = (attempt.bin, 0);
        } else {
            self.retries += 1;
        }
    }
}

/// Moves all items of `bin` to `pile`, and returns how many that then holds.
fn pour(bins: &mut Bins<'_>, bin: u32, pile: u32) -> u32 {
    let mut item = bins.first[bin as usize];
    while item != NONE {
        bins.bin[item as usize] = pile;
        item = bins.next[item as usize];
    }
    let empty = bins.starts[bin as usize];
    bins.ends[pile as usize] += core::mem::replace(&mut bins.ends[bin as usize], empty) - empty;
    bins.merge(bin, pile).0
}
