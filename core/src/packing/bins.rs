//! The packing in hand: the head's jobs (*items*) in the early machines' rooms (*bins*).

use bytemuck::{Zeroable, cast_slice_mut};

use crate::engine::memory::{Memory, take};

/// Ends a list of items.
pub const NONE: u32 = u32::MAX;

/// Items this near in rank share a few cache lines.
const CLOSE: usize = 32;

/// Which jobs and machines are being packed.
#[derive(Clone, Zeroable)]
pub struct Shape {
    /// The items are the jobs below `head`, less the first `empty`, which fit anywhere.
    pub empty: usize,
    pub head: usize,
    pub bins: usize,
    /// Total size less total room. For every packing this equals overflow less slack.
    pub excess: i64,
}

impl Shape {
    pub fn new(memory: &Memory<'_>, head: usize) -> Self {
        let (durations, bins) = (&memory.durations[..head], memory.early());
        Self {
            empty: durations.partition_point(|&duration| duration == 0),
            head,
            bins,
            excess: durations.iter().chain(&memory.starts[..bins]).sum(),
        }
    }
}

pub struct Bins<'a> {
    /// Each item's size: positive and ascending.
    pub sizes: &'a [i64],
    /// Each bin's room, negated, so the largest bin comes first.
    pub starts: &'a [i64],
    pub excess: i64,
    /// Each item's bin.
    pub bin: &'a mut [u32],
    /// Each bin's load less its room: overflow if positive, slack if negative.
    pub ends: &'a mut [i64],
    /// Each bin's items as a list through `next`; valid after [`Self::link`].
    pub first: &'a mut [u32],
    pub next: &'a mut [u32],
}

/// Memory that the packing's techniques may use until the next schedule is built.
pub struct Scratch<'a> {
    pub job_indices: &'a mut [u32],
    pub machine_words: &'a mut [u64],
    pub machine_indices: &'a mut [u32],
    /// This alone outlasts building a schedule.
    pub search: &'a mut [u64],
}

impl<'a> Bins<'a> {
    pub fn new(memory: &'a mut Memory<'_>, shape: &Shape) -> (Self, Scratch<'a>) {
        let items = shape.head - shape.empty;
        let (bin, next) = cast_slice_mut(&mut memory.job_scratch[..items]).split_at_mut(items);
        let mut words = &mut *memory.bin_words;
        let bins = Self {
            sizes: &memory.durations[shape.empty..shape.head],
            starts: &memory.starts[..shape.bins],
            excess: shape.excess,
            bin,
            ends: take(&mut words, shape.bins),
            first: take(&mut words, shape.bins),
            next,
        };
        let scratch = Scratch {
            job_indices: memory.trial,
            machine_words: memory.machine_keys,
            machine_indices: memory.machine_scratch,
            search: memory.search,
        };
        (bins, scratch)
    }

    /// Recomputes the ends from the items' bins, and returns the overflow.
    pub fn weigh(&mut self) -> i64 {
        self.ends.copy_from_slice(self.starts);
        for (&size, &bin) in self.sizes.iter().zip(&*self.bin) {
            self.ends[bin as usize] += size;
        }
        self.overflow()
    }

    pub fn overflow(&self) -> i64 {
        self.ends.iter().map(|&end| end.max(0)).sum()
    }

    /// An item of this size, picked among equals by `pick`, or else a place next to that size. It is
    /// found sooner if it lies close to `hint`.
    pub fn near(&self, hint: usize, size: i64, pick: usize, work: &mut u64) -> usize {
        let mut range = hint.saturating_sub(CLOSE)..self.sizes.len().min(hint + CLOSE);
        if size <= self.sizes[range.start] || size > self.sizes[range.end - 1] {
            range = 0..self.sizes.len();
        }
        // Long arrays miss the cache.
        *work += 8 + u64::from(range.len().ilog2().pow(2) / 5);
        let first = range.start + self.sizes[range].partition_point(|&other| other < size);
        // Doubling finds most of a run without another trip through the array.
        let mut run = 1;
        while self.sizes.get(first + run - 1) == Some(&size) {
            run *= 2;
        }
        if run > 1 {
            first + (pick.wrapping_mul(11) & (run / 2 - 1))
        } else {
            first.saturating_sub(pick % 2)
        }
    }

    /// Rebuilds the lists from the items' bins.
    pub fn link(&mut self) {
        self.first.fill(NONE);
        for item in 0..self.sizes.len() {
            self.push(item, self.bin[item] as usize);
        }
    }

    /// Puts an item that is on no list at the front of `bin`'s. The ends are not touched.
    pub fn push(&mut self, item: usize, bin: usize) {
        self.bin[item] = bin as u32;
        self.next[item] = core::mem::replace(&mut self.first[bin], item as u32);
    }

    /// The items in `bin`.
    pub fn items(&self, bin: usize) -> impl Iterator<Item = usize> {
        let listed = |item: u32| (item != NONE).then_some(item as usize);
        core::iter::successors(listed(self.first[bin]), move |&item| listed(self.next[item]))
    }
}
