//! The complete search that needs no search space: each item, longest first, into each bin.
//!
//! It is the last resort that makes the solver complete, and it is quick where a few long items
//! settle the overflow. Its rules:
//!
//! - Bins with equal slack are interchangeable, so one of them is tried.
//! - An item in a full bin is all overflow and costs no more anywhere else, so full bins are
//!   tried only when every bin is full.
//! - Equal items can be placed in any order, so they take ever smaller slacks.
//! - Slack that even the shortest item would overrun by more than the target allows is lost, and
//!   overflow is slack plus the excess.

use bytemuck::cast_slice_mut;

use super::Step;
use super::bins::{Bins, Scratch};

#[derive(Clone, Default)]
pub struct ItemSearch {
    /// How many items are placed, or `None` before the first call.
    placed: Option<usize>,
    overflow: i64,
    /// The next item must take less slack than this.
    below: i64,
}

impl ItemSearch {
    /// Looks for about `budget` units for a packing that overflows by at most `target`, which
    /// must not rise between calls.
    pub fn advance(
        &mut self,
        bins: &mut Bins<'_>,
        scratch: &mut Scratch<'_>,
        target: i64,
        budget: u64,
    ) -> (Step, u64) {
        let (sizes, count) = (bins.sizes, bins.starts.len());
        let ends: &mut [i64] = cast_slice_mut(&mut scratch.machine_words[..count]);
        let path = &mut scratch.job_indices[..sizes.len()];
        let mut placed = self.placed.unwrap_or_else(|| {
            ends.copy_from_slice(bins.starts);
            (self.overflow, self.below) = (0, i64::MAX);
            0
        });
        let mut work = 0;
        while work < budget {
            work += 8 + 3 * count as u64 / 2;
            let left = sizes.len() - placed;
            let spare = target - self.overflow;
            let (mut choice, mut most, mut lost, mut open) = (0, 0, 0, false);
            for (bin, &end) in ends.iter().enumerate() {
                let slack = (-end).max(0);
                open |= slack > 0;
                lost += if left == 0 || sizes[0] - slack > spare { slack } else { 0 };
                if slack < self.below && slack > most {
                    (choice, most) = (bin, slack);
                }
            }
            let alive = spare >= 0 && lost + bins.excess <= target;
            if alive && (left == 0 || !open) {
                path[..left].fill(0);
                bins.bin.copy_from_slice(path);
                self.placed = None;
                return (Step::Packed, work + sizes.len() as u64);
            }
            if alive && most > 0 && sizes[left - 1] - most <= spare {
                let item = left - 1;
                path[item] = choice as u32;
                ends[choice] += sizes[item];
                self.overflow += ends[choice].max(0);
                let twin = item > 0 && sizes[item - 1] == sizes[item];
                self.below = if twin { most + 1 } else { i64::MAX };
                placed += 1;
            } else if placed == 0 {
                return (Step::Bound(target + 1), work);
            } else {
                let end = &mut ends[path[left] as usize];
                self.overflow -= (*end).max(0);
                *end -= sizes[left];
                self.below = -*end;
                placed -= 1;
            }
        }
        self.placed = Some(placed);
        (Step::Going, work)
    }
}
