//! The re-split of two bins: a subset sum over a sample of their items.
//!
//! Equal items go in bundles of 1, 2, 4 and so on, whose subsets make up every count. So a few
//! numbers stand for thousands of items. While a re-split is under way both bins' items are on one
//! list, but every item's bin and every end stay true.

use bytemuck::Zeroable;
use bytemuck::checked::from_bytes_mut;

use super::subset_sums::{Bundle, Goal, MAX_NUMBERS, SubsetSums};
use crate::packing::bins::{Bins, NONE};
use crate::tools::carve::take;
use crate::tools::random::Random;

/// The words of search space that a re-split needs, and the most that it gains from.
pub const MIN_WORDS: usize = 128;
pub const MAX_WORDS: usize = 8192;
/// The range of efforts: the bits in the number of splits that are considered.
const MIN_EFFORT: u32 = 10;
const MAX_EFFORT: u32 = 32;
/// Among short sizes the one good split may be an extreme one, which needs all items in the sample.
/// So a low effort is raised in leaps of this many bits more, up to this.
const LEAP_BITS: u32 = 4;
const LEAP_EFFORT: u32 = 22;
/// An effort has this many bits more than the sizes, since their sums spread wider.
const SPREAD_BITS: u32 = 3;
/// Up to this many sizes are a few products in quantity.
const FEW_KINDS: usize = 16;
/// A fine search looks at about two to this power sums next to its aim.
const NEAR_BITS: u32 = 6;
/// At most this part of the search space holds bundles, in sixteenths. The rest is the table.
const BUNDLE_SIXTEENTHS: usize = 6;
/// The units for each item in a pass over the list, and for each bundle that is drawn.
const ITEM_COST: usize = 2;
const BUNDLE_COST: usize = 4;

/// Which splits are looked at.
#[derive(Clone, Copy, PartialEq, Zeroable)]
#[repr(u8)]
pub enum Manner {
    /// Those that come about as near as the nearest can be expected to.
    Fine,
    /// Any that are no worse than the present one. This finds a gain where no split comes near.
    Coarse,
    /// Fine ones that give the bin at most so many bundles, out of a large sample.
    Few(u8),
}

/// Which bins to re-split, and to what end.
#[derive(Clone, Copy, Zeroable)]
pub struct Attempt {
    /// The bin whose end is set, and the bin that takes the rest.
    pub bin: u32,
    pub other: u32,
    /// Ends between 0 and this are perfect, and are looked for near 0.
    pub leeway: i64,
    pub effort: u8,
    pub manner: Manner,
}

/// An effort that is likely to hit one of `leeway + 1` sums among sizes of `range_bits` bits, raised
/// by `more`.
pub fn effort_for(range_bits: u8, leeway: i64, more: u32) -> u8 {
    let bits = u32::from(range_bits).saturating_sub((leeway.abs() + 1).ilog2());
    let least = (MIN_EFFORT + LEAP_BITS * more).min(LEAP_EFFORT);
    ((bits + SPREAD_BITS).max(least) + more).min(MAX_EFFORT) as u8
}

#[derive(Clone, Copy, PartialEq, Zeroable)]
#[repr(u8)]
enum Phase {
    Idle,
    Merge,
    Draw,
    Aim,
    Search,
    Deal,
}

#[derive(Clone, Zeroable)]
pub struct Resplit {
    pub attempt: Attempt,
    /// The items of both bins, and their distinct sizes.
    items: u32,
    kinds: u32,
    /// The first item on the list that the draw has not reached.
    undrawn: u32,
    /// The search space that it began with, which may have grown since.
    words: u16,
    bundles: u8,
    phase: Phase,
}

impl Resplit {
    pub fn start(&mut self, attempt: Attempt) {
        (self.attempt, self.phase) = (attempt, Phase::Merge);
    }

    /// Drops the re-split under way. The lists must be rebuilt.
    pub fn cancel(&mut self) {
        self.phase = Phase::Idle;
    }

    pub fn is_idle(&self) -> bool {
        self.phase == Phase::Idle
    }

    /// Goes on for about `budget` units. Once the bins are split anew, which is never for the
    /// worse, returns by how much their overflow fell.
    pub fn advance(
        &mut self,
        bins: &mut Bins<'_>,
        words: &mut [u64],
        random: &mut Random,
        work: &mut usize,
        budget: usize,
    ) -> Option<i64> {
        if self.phase == Phase::Merge {
            self.words = words.len() as u16;
            words[..size_of::<SubsetSums>() / 8].fill(0);
        }
        let mut words = &mut words[..self.words.into()];
        let sums: &mut SubsetSums = from_bytes_mut(take(&mut words, size_of::<SubsetSums>()));
        let capacity =
            MAX_NUMBERS.min(words.len() * BUNDLE_SIXTEENTHS / 16 / (size_of::<Bundle>() / 8));
        let sample: &mut [Bundle] = take(&mut words, capacity);
        loop {
            match self.phase {
                Phase::Idle | Phase::Merge => {
                    (self.items, self.kinds) = bins.merge(self.attempt.other, self.attempt.bin);
                    *work += 2 * ITEM_COST * self.items as usize;
                    (self.undrawn, self.bundles) = (bins.first[self.attempt.bin as usize], 0);
                    self.phase = Phase::Draw;
                }
                Phase::Draw => {
                    let present = self.draw(bins, sample, random, work, budget);
                    sums.goal.present += present;
                }
                Phase::Aim => {
                    self.aim(bins, &mut sample[..self.bundles.into()], &mut sums.goal, random);
                    *work += 30 + BUNDLE_COST * usize::from(self.bundles);
                    self.phase = Phase::Search;
                }
                Phase::Search => {
                    let (sample, table) =
                        (&sample[..self.bundles.into()], bytemuck::cast_slice_mut(words));
                    let (spent, ended) =
                        sums.advance(sample, table, budget.saturating_sub(*work).max(20) as u32);
                    *work += spent as usize;
                    if ended {
                        self.phase = Phase::Deal;
                    }
                }
                Phase::Deal => {
                    *work += 2 * ITEM_COST * self.items as usize;
                    self.phase = Phase::Idle;
                    return Some(self.deal(bins, &sample[..self.bundles.into()], sums));
                }
            }
            // A pass over the list cannot pause, so it starts a piece unless it is short.
            if *work + 2 * ITEM_COST * self.items as usize >= budget {
                return None;
            }
        }
    }

    /// Bundles the items of evenly spaced sizes. Returns the total of those that are in the bin,
    /// as far as this piece has come.
    #[inline(never)]
    fn draw(
        &mut self,
        bins: &Bins<'_>,
        sample: &mut [Bundle],
        random: &mut Random,
        work: &mut usize,
        budget: usize,
    ) -> i64 {
        let (attempt, kinds) = (&mut self.attempt, self.kinds.max(1) as usize);
        // With few sizes the wanted counts may be far off, so the search may cost as much as the
        // passes over the list do.
        if kinds <= FEW_KINDS {
            attempt.effort =
                attempt.effort.max((2 * (self.items | 1).ilog2()).min(MAX_EFFORT) as u8);
        }
        let most = match attempt.manner {
            Manner::Few(_) => sample.len(),
            Manner::Fine | Manner::Coarse => sample.len().min(attempt.effort.into()),
        };
        // Where some sizes have few items, the others can do with more than their share.
        let depth = if most > kinds { most / kinds + random.below(4) * random.below(4) } else { 1 };
        let (mut count, mut credit, mut present) =
            (usize::from(self.bundles), random.below(kinds), 0);
        let mut item = self.undrawn as usize;
        loop {
            let Some(&size) = bins.sizes.get(item).filter(|_| count < most) else {
                self.phase = Phase::Aim;
                break;
            };
            credit += most;
            let end = if credit >= kinds { most.min(count + depth) } else { count };
            credit %= kinds;
            let mut full = 1;
            while bins.sizes.get(item) == Some(&size) {
                *work += ITEM_COST;
                if count == end {
                    item = bins.next[item] as usize;
                    continue;
                }
                let bundle = &mut sample[count];
                *bundle = Bundle { size: 0, first: item as u32, length: 0 };
                while bundle.length < full && bins.sizes.get(item) == Some(&size) {
                    (bundle.size, bundle.length) = (bundle.size + size, bundle.length + 1);
                    if bins.bin[item] == attempt.bin {
                        present += size;
                    }
                    item = bins.next[item] as usize;
                }
                *work += ITEM_COST * bundle.length as usize;
                (count, full) = (count + 1, full.saturating_mul(2));
            }
            if *work >= budget {
                break;
            }
        }
        (self.undrawn, self.bundles) = (item as u32, count as u8);
        present
    }

    /// Shuffles the sample, and completes a goal that has only its present sum.
    #[inline(never)]
    fn aim(&self, bins: &Bins<'_>, sample: &mut [Bundle], goal: &mut Goal, random: &mut Random) {
        let Attempt { bin, leeway, effort, manner, .. } = self.attempt;
        let (mut longest, present, count) = (1, goal.present, sample.len());
        for place in 0..count {
            longest = sample[place].size.max(longest);
            sample.swap(place, random.below(place + 1));
        }
        let aim = present - bins.ends[bin as usize];
        let cap = if let Manner::Few(cap) = manner { cap.into() } else { u16::MAX };
        let offset = random.below(1 << 31) as i64;
        *goal = Goal { aim, leeway, present, offset, blur: 0, cap, effort: effort.into() };
        let coarse = goal.miss(present).max(leeway.abs());
        let fine = longest >> (count as u32).min(effort.into()).saturating_sub(NEAR_BITS);
        let tolerance =
            if manner == Manner::Coarse { coarse } else { coarse.min(fine.max(leeway.abs())) };
        goal.blur = i64::BITS - tolerance.leading_zeros();
    }

    /// Moves the bundles as the best subset says, and gives each bin its own list again.
    fn deal(&self, bins: &mut Bins<'_>, sample: &[Bundle], sums: &SubsetSums) -> i64 {
        let pair = [self.attempt.other, self.attempt.bin];
        let (other, bin) = (pair[0] as usize, pair[1] as usize);
        let mut gain = 0;
        if let Some((mut chosen, growth)) = sums.best() {
            for bundle in sample {
                let (mut item, taken) = (bundle.first as usize, chosen & 1 == 1);
                for _ in 0..bundle.length {
                    bins.bin[item] = pair[usize::from(taken)];
                    item = bins.next[item] as usize;
                }
                chosen >>= 1;
            }
            for (bin, growth) in [(bin, growth), (other, -growth)] {
                gain += bins.ends[bin].max(0) - (bins.ends[bin] + growth).max(0);
                bins.ends[bin] += growth;
            }
        }
        let mut item = core::mem::replace(&mut bins.first[bin], NONE);
        let mut tails = [NONE; 2];
        while item != NONE {
            let side = usize::from(bins.bin[item as usize] == pair[1]);
            *bins.link_after(tails[side], pair[side]) = item;
            tails[side] = item;
            item = core::mem::replace(&mut bins.next[item as usize], NONE);
        }
        gain
    }
}
