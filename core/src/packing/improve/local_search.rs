//! Chooses which two bins to re-split next.
//!
//! A re-split that gains nothing still moves the misfit to other items or to the other bin, so
//! overflow and slack wander until they meet.

use super::resplit::{Goal, MAX_LIST, resplit};
use crate::packing::bins::Bins;
use crate::packing::random::Random;

/// The shortest lists of sums. Each doubling is used half as often, so all get equal time.
const MIN_LIST: usize = 32;
/// How many of a bin's items look for a partner of the ideal size.
const PARTNER_LOOKUPS: usize = 6;

#[derive(Clone, Default)]
pub struct LocalSearch {
    random: Random,
    /// Where the search for a bin with slack, and for one with overflow, goes on.
    cursors: [usize; 2],
    moves: u32,
}

impl LocalSearch {
    /// Makes one move on linked bins, of which there are at least two; returns the units.
    pub fn advance(&mut self, bins: &mut Bins<'_>, words: &mut [u64], overflow: &mut i64) -> u64 {
        self.moves = self.moves.wrapping_add(1);
        let mut work = 30;
        let over = self.random.below(2) == 0;
        let bin = self.misfit(bins, over, &mut work);
        let other = match self.random.below(4) {
            0 => self.misfit(bins, !over, &mut work),
            1 => bin,
            _ => self.partner(bins, bin, &mut work),
        };
        let other = if other == bin { self.any_but(bins, bin) } else { other };

        let before = bins.ends[bin].max(0) + bins.ends[other].max(0);
        let total = bins.ends[bin] + bins.ends[other];
        let goal = Goal {
            bin,
            other,
            low: total.min(0),
            high: total.max(0),
            aim: if self.random.below(4) == 0 { total } else { 0 },
            few_items: false,
            width: MIN_LIST << self.moves.trailing_zeros().min((MAX_LIST / MIN_LIST).ilog2()),
        };
        work += resplit(bins, words, &mut self.random, &goal);
        *overflow += bins.ends[bin].max(0) + bins.ends[other].max(0) - before;
        work
    }

    fn any_but(&mut self, bins: &Bins<'_>, bin: usize) -> usize {
        let other = self.random.below(bins.ends.len() - 1);
        other + usize::from(other >= bin)
    }

    /// The next bin with overflow, or with slack; any bin if there is none.
    fn misfit(&mut self, bins: &Bins<'_>, over: bool, work: &mut u64) -> usize {
        let cursor = &mut self.cursors[usize::from(over)];
        for _ in 0..bins.ends.len() {
            *cursor = if *cursor + 1 == bins.ends.len() { 0 } else { *cursor + 1 };
            *work += 1;
            if bins.ends[*cursor].signum() == if over { 1 } else { -1 } {
                break;
            }
        }
        *cursor
    }

    /// A bin that holds an item close in size to one that would make `bin` exact.
    fn partner(&mut self, bins: &Bins<'_>, bin: usize, work: &mut u64) -> usize {
        let (mut best, mut least) = (bin, (true, i64::MAX));
        for item in bins.items(bin).take(PARTNER_LOOKUPS) {
            *work += 30;
            let ideal = bins.sizes[item] - bins.ends[bin];
            let low = bins.sizes.partition_point(|&size| size < ideal);
            let run = bins.sizes[low..].partition_point(|&size| size == ideal);
            let place = if run > 0 {
                low + self.random.below(run)
            } else {
                low.saturating_sub(self.random.below(2))
            };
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
