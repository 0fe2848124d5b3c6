//! A sweep that trades items of overflowing bins for shorter ones from bins with slack.
//!
//! The sizes are sorted, so the partner that would remove a bin's overflow exactly is found by
//! bisection. No lists are needed, which makes this the fast path for large inputs.

use crate::packing::bins::Bins;

/// How many items on each side of the ideal partner are tried.
const NEIGHBOURS: usize = 6;
/// Units for one bisection and its neighbours, apart from the halvings.
const LOOKUP_COST: u64 = 24;

#[derive(Clone, Default)]
pub struct Swaps {
    /// The sweep has yet to visit the items below this.
    pub left: usize,
}

impl Swaps {
    /// Sweeps on for about `budget` units or until `overflow` falls to `floor`; returns the units.
    pub fn advance(
        &mut self,
        bins: &mut Bins<'_>,
        overflow: &mut i64,
        floor: i64,
        budget: u64,
    ) -> u64 {
        let lookup_cost = LOOKUP_COST + u64::from(bins.sizes.len().max(1).ilog2().pow(2) / 4);
        let mut work = 1;
        while self.left > 0 && work < budget && *overflow > floor {
            self.left -= 1;
            work += 1;
            if bins.ends[bins.bin[self.left] as usize] > 0 {
                *overflow -= trade(bins, self.left);
                work += lookup_cost;
            }
        }
        work
    }
}

/// Makes the best trade of `item` near the ideal one, and returns the gain.
fn trade(bins: &mut Bins<'_>, item: usize) -> i64 {
    let (size, from) = (bins.sizes[item], bins.bin[item] as usize);
    let over = bins.ends[from];
    let ideal = bins.sizes[..item].partition_point(|&other| other < size - over);
    // Different items with one ideal size look at different members of a long run of that size.
    let run = bins.sizes[ideal..item].partition_point(|&other| other == size - over);
    let centre = ideal
        + if run > NEIGHBOURS {
            item.wrapping_mul(NEIGHBOURS + 1) as u32 as usize % run
        } else {
            0
        };
    let (mut best, mut most) = (item, 0);
    for other in centre.saturating_sub(NEIGHBOURS)..item.min(centre + NEIGHBOURS) {
        let (moved, slack) = (size - bins.sizes[other], -bins.ends[bins.bin[other] as usize]);
        let gain = moved.min(over) - (moved - slack.max(0)).max(0);
        if gain > most {
            (best, most) = (other, gain);
        }
    }
    let moved = size - bins.sizes[best];
    bins.ends[from] -= moved;
    bins.ends[bins.bin[best] as usize] += moved;
    bins.bin.swap(item, best);
    most
}
