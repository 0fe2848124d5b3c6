//! The exact re-split of two bins: subset sum by meeting in the middle.
//!
//! Each half of the items gives a sorted list of its distinct subset sums. Equal sums merge, so
//! small numbers and repeated sizes cost no more than their range.

use bytemuck::{Pod, Zeroable};

use crate::engine::memory::take;
use crate::packing::bins::{Bins, NONE};
use crate::packing::random::Random;

/// The most items that one re-split may move; half of them fill a subset's mask.
const MAX_ITEMS: usize = 64;
/// Words for the sample of items.
const SAMPLE_WORDS: usize = MAX_ITEMS / 2;
/// Longer lists cost more than they find.
pub const MAX_LIST: usize = 4096;
/// The words that lists of the greatest length need.
pub const MAX_WORDS: usize = SAMPLE_WORDS + 3 * 2 * MAX_LIST;

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
struct Subset {
    sum: i64,
    mask: u32,
    /// Decides between equally good subsets; higher wins.
    score: i32,
}

/// What to aim for.
pub struct Goal {
    /// The bin whose end is set, and the bin that takes the rest.
    pub bin: usize,
    pub other: usize,
    /// Ends in this range are perfect; otherwise nearer is better.
    pub low: i64,
    pub high: i64,
    /// Where in the range to look first.
    pub aim: i64,
    /// Whether ties go to few items in `bin`. If not they go to change.
    pub few_items: bool,
    /// The most sums in a list.
    pub width: usize,
}

/// Re-splits a random sample of the two bins' items, never for the worse; returns the units.
pub fn resplit(
    bins: &mut Bins<'_>,
    mut words: &mut [u64],
    random: &mut Random,
    goal: &Goal,
) -> u64 {
    let sample: &mut [u32] = take(&mut words, MAX_ITEMS);
    let width = goal.width.min(words.len() / 6);
    let [mut left, mut right, mut spare] = [(); 3].map(|()| take::<Subset>(&mut words, width));
    let (count, mut work) = draw(bins, sample, random, goal);

    // Sums above this leave `bin` further from the range than it is now.
    let distance = |end: i64| (goal.low - end).max(end - goal.high).max(0);
    let mut end = bins.ends[goal.bin];
    let limit = goal.high + distance(end) - bins.starts[goal.bin];
    (left[0], right[0]) = (Subset::default(), Subset::default());
    let (mut left_length, mut right_length, mut used) = (1, 1, 0);
    while used < count && 2 * left_length <= width {
        let (item, noise) = (sample[used] as usize, random.below(64) as i32);
        let inside = bins.bin[item] as usize == goal.bin;
        let score = match (goal.few_items, inside) {
            (true, _) => noise - 512,
            (false, true) => 16 - noise,
            (false, false) => noise - 16,
        };
        let added = Subset { sum: bins.sizes[item], mask: 1 << (used / 2), score };
        end -= if inside { added.sum } else { 0 };
        let length = extend(&left[..left_length], spare, added, limit);
        (left, right, spare) = (right, spare, left);
        (left_length, right_length) = (right_length, length);
        used += 1;
        work += 20 + 3 * length as u64;
    }
    let (even, odd) = (&left[..left_length], &right[..right_length]);
    let (even, odd) = if used % 2 == 0 { (even, odd) } else { (odd, even) };
    let (masks, sum) = meet(even, odd, goal.aim - end, |sum| distance(end + sum));

    for (place, &item) in sample[..count].iter().enumerate() {
        let chosen = masks[place % 2] >> (place / 2) & 1 == 1;
        let bin = if chosen { goal.bin } else { goal.other };
        bins.push(item as usize, if place < used { bin } else { bins.bin[item as usize] as usize });
    }
    bins.ends[goal.other] -= end + sum - bins.ends[goal.bin];
    bins.ends[goal.bin] = end + sum;
    work + 4 * (left_length + right_length) as u64
}

/// Takes up to `MAX_ITEMS` items off the two lists, in random order; returns how many, and the units.
fn draw(bins: &mut Bins<'_>, sample: &mut [u32], random: &mut Random, goal: &Goal) -> (usize, u64) {
    let (mut count, mut seen) = (0, 0);
    for (bin, quota) in [(goal.bin, MAX_ITEMS / 2), (goal.other, MAX_ITEMS)] {
        let (base, before) = (count, seen);
        let mut item = core::mem::replace(&mut bins.first[bin], NONE);
        while item != NONE {
            let next = bins.next[item as usize];
            seen += 1;
            if count < quota {
                sample[count] = item;
                count += 1;
            } else {
                // Reservoir sampling; the loser goes back on the list.
                if let Some(place) = sample[..quota].get_mut(base + random.below(seen - before)) {
                    core::mem::swap(place, &mut item);
                }
                bins.push(item as usize, bin);
            }
            item = next;
        }
    }
    for place in 1..count {
        sample.swap(place, random.below(place + 1));
    }
    (count, 40 + 6 * seen as u64)
}

/// Merges `list` with itself plus `item` into `out`, up to `limit`; returns the new length.
fn extend(list: &[Subset], out: &mut [Subset], item: Subset, limit: i64) -> usize {
    let with = |subset: Subset| Subset {
        sum: subset.sum + item.sum,
        mask: subset.mask | item.mask,
        score: subset.score + item.score,
    };
    let (mut old, mut new, mut length) = (0, 0, 0);
    // The item is not empty, so `new` never overtakes `old`.
    while let Some(&a) = list.get(old) {
        let b = with(list[new]);
        let take_new = (b.sum < a.sum) | (b.sum == a.sum) & (b.score > a.score);
        out[length] = core::hint::select_unpredictable(take_new, b, a);
        old += usize::from(a.sum <= b.sum);
        new += usize::from(b.sum <= a.sum);
        length += 1;
    }
    for subset in list[new..].iter().map(|&subset| with(subset)).take_while(|b| b.sum <= limit) {
        out[length] = subset;
        length += 1;
    }
    length
}

/// The masks and sum of the best pair of subsets, from those whose sums lie next to `aim`.
fn meet(
    even: &[Subset],
    odd: &[Subset],
    aim: i64,
    distance: impl Fn(i64) -> i64,
) -> ([u32; 2], i64) {
    let (mut best, mut least, mut score) = (([0; 2], 0), i64::MAX, 0);
    let (mut up, mut down) = (0, odd.len() - 1);
    while let (Some(a), Some(b)) = (even.get(up), odd.get(down)) {
        let sum = a.sum + b.sum;
        let miss = distance(sum);
        if miss <= least && (miss < least || a.score + b.score > score) {
            (best, least, score) = (([a.mask, b.mask], sum), miss, a.score + b.score);
        }
        up += usize::from(sum <= aim);
        down = down.wrapping_sub(usize::from(sum > aim));
    }
    best
}
