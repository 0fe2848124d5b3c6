//! The packing with equal items and equal bins merged.
//!
//! Equal items are a *kind*, equal bins a *class*, and the content of one bin is a *pattern*.

use bytemuck::{Pod, Zeroable};

use crate::tools::carve::take;

/// Sizes and rooms, summed and scaled, stay below 2 to this power. The rest of a word is headroom
/// for the simplex method's trial prices.
const MAGNITUDE_BITS: u32 = 54;
/// Up to this many kinds, with at least this many items a kind, are *few*.
pub const FEW_KINDS: usize = 12;
const ITEMS_A_KIND: usize = 4;

/// A kind of item or a class of bin.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Row {
    /// The size or the room, scaled.
    pub size: i64,
    pub price: i64,
    /// A kind's total size with all shorter kinds, scaled.
    pub suffix_sum: i64,
    /// How many there are, and the index of the first.
    pub count: u32,
    pub first: u32,
}

impl Row {
    /// As many rows as `words` hold, but no more than can be numbered in 16 bits.
    pub fn all_in(mut words: &mut [u64]) -> &mut [Self] {
        let count = (words.len() / (size_of::<Self>() / 8)).min(u16::MAX.into());
        take(&mut words, count)
    }
}

/// So many of one kind in a pattern.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Entry {
    pub row: u32,
    pub count: u32,
}

/// The rows are the kinds, longest first, and then the classes, largest first.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Model {
    pub kinds: usize,
    pub rows: usize,
    pub items: usize,
    pub bins: usize,
    /// A tick is 2 to this power of the scaled units, so that prices can be fractions of a tick.
    pub scale: u64,
    /// The total size, in ticks.
    pub total: i64,
    /// Total size less total room, scaled.
    pub excess: i64,
}

impl Model {
    /// Fills `rows` from the ascending sizes and starts of a packing problem, unless the rows are too
    /// few or the numbers too large.
    pub fn new(sizes: &[i64], starts: &[i64], rows: &mut [Row]) -> Option<Self> {
        let (kinds, total) = merge(sizes.iter().rev().copied(), rows)?;
        let (classes, room) = merge(starts.iter().map(|start| -start), &mut rows[kinds..])?;
        // At least 1, so that every size can be halved.
        let scale = (MAGNITUDE_BITS - 1).checked_sub(total.max(room).ilog2() + 1)? + 1;
        let model = Self {
            kinds,
            rows: kinds + classes,
            items: sizes.len(),
            bins: starts.len(),
            scale: scale.into(),
            total,
            excess: (total - room) << scale,
        };
        rows[..model.rows].iter_mut().for_each(|row| row.size = model.scaled(row.size));
        // Items are numbered from the shortest.
        let (mut first, mut suffix_sum) = (0, 0);
        for kind in rows[..kinds].iter_mut().rev() {
            suffix_sum += kind.size * i64::from(kind.count);
            (kind.first, kind.suffix_sum) = (first, suffix_sum);
            first += kind.count;
        }
        Some(model)
    }

    /// Whether these are a few products in quantity, with counts whose products do not overflow.
    pub fn has_few_kinds(&self) -> bool {
        self.kinds <= FEW_KINDS
            && (ITEMS_A_KIND * self.kinds..1 << 28).contains(&self.items)
            && self.bins < 1 << 24
    }

    pub fn tick(&self) -> i64 {
        1 << self.scale
    }

    pub fn scaled(&self, ticks: i64) -> i64 {
        debug_assert!(ticks.abs() >> (u64::from(MAGNITUDE_BITS) - self.scale) == 0, "out of range");
        ticks << self.scale
    }

    /// A scaled amount in whole ticks, rounded up.
    pub fn ticks(&self, amount: i64) -> i64 {
        -(-amount >> self.scale)
    }

    pub fn classes(&self) -> usize {
        self.rows - self.kinds
    }
}

/// Makes a row of each run of equal values; returns how many rows there are, and the values' sum.
fn merge(values: impl Iterator<Item = i64>, rows: &mut [Row]) -> Option<(usize, i64)> {
    let (mut length, mut first, mut sum) = (0, 0, 0);
    for size in values {
        match rows[..length].last_mut() {
            Some(row) if row.size == size => row.count += 1,
            _ => {
                *rows.get_mut(length)? = Row { size, count: 1, first, ..Row::default() };
                length += 1;
            }
        }
        (first, sum) = (first + 1, sum + size);
    }
    Some((length, sum))
}

/// Upper limits, scaled.
#[derive(Clone, Copy, Zeroable)]
pub struct Allowance {
    pub overflow: i64,
    pub slack: i64,
    pub reduced_cost: i64,
}

impl Allowance {
    /// Whether a pattern whose load exceeds its room by `end` is within the limits.
    pub fn admits(&self, end: i64, reduced_cost: i64) -> bool {
        (reduced_cost <= self.reduced_cost) & (end <= self.overflow) & (-end <= self.slack)
    }

    /// Takes a pattern out of the limits, or with `sign` -1 gives it back.
    pub fn spend(&mut self, end: i64, reduced_cost: i64, sign: i64) {
        self.overflow -= sign * end.max(0);
        self.slack -= sign * (-end).max(0);
        self.reduced_cost -= sign * reduced_cost;
    }
}
