//! The packing with equal items and equal bins merged.
//!
//! A *pattern* is the content of one bin. Give each kind of item any price, and each class of bin
//! the greatest `price of a pattern - its overflow`. A pattern's *regret* is how far it falls short
//! of its class's price. Then, for every packing and in exact integers,
//!
//! ```text
//! overflow = (prices of all items - prices of all bins) + (regrets of its patterns)
//! ```
//!
//! Regrets are never negative, so the first bracket, the *floor*, is a bound.

use bytemuck::{Pod, Zeroable};

use crate::packing::bins::Bins;

/// Sizes and rooms, summed and scaled, stay below 2 to this power. The rest of a word is headroom
/// for the simplex method's trial prices.
const MAGNITUDE_BITS: u32 = 54;

/// A kind of item or a class of bin.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Row {
    /// The size or the room, scaled.
    pub size: i64,
    pub price: i64,
    /// How many there are, and the index of the first.
    pub count: u32,
    pub first: u32,
    /// How many the dive or the search has not used.
    pub left: u32,
    /// Scratch for whichever stage runs.
    pub tally: u32,
    pub wide: i64,
}

/// So many of one row in a pattern. A pattern lists its class first, then its kinds.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Entry {
    pub row: u32,
    pub count: u32,
}

/// The rows are the kinds, longest first, and then the classes, largest first.
#[derive(Clone, Copy, Zeroable)]
pub struct Model {
    pub kinds: usize,
    pub rows: usize,
    /// A tick is 2 to this power of the scaled units, so that prices can be fractions of a tick.
    pub scale: u32,
    /// The total size, in ticks.
    pub total: i64,
    /// Total size less total room, scaled.
    pub excess: i64,
}

impl Model {
    /// Fills `rows`, unless they are too few or the numbers too large.
    pub fn new(bins: &Bins<'_>, rows: &mut [Row]) -> Option<Self> {
        let room = -bins.starts.iter().sum::<i64>();
        let total = room + bins.excess;
        let magnitude = total.max(room).max(1);
        // At least 1, so that every size can be halved.
        let scale =
            (MAGNITUDE_BITS - 1).checked_sub(magnitude.ilog2()).filter(|&scale| scale > 0)?;
        let (mut count, mut kinds) = (0, 0);
        let mut add = |first: usize, equal: usize, size: i64| {
            let (first, size) = (first as u32, size << scale);
            *rows.get_mut(count)? =
                Row { size, count: equal as u32, left: equal as u32, first, ..Row::default() };
            count += 1;
            Some(count)
        };
        let mut first = bins.sizes.len();
        for equal in bins.sizes.chunk_by(PartialEq::eq).rev() {
            first -= equal.len();
            kinds = add(first, equal.len(), equal[0])?;
        }
        for equal in bins.starts.chunk_by(PartialEq::eq) {
            add(first, equal.len(), -equal[0])?;
            first += equal.len();
        }
        Some(Self { kinds, rows: count, scale, total, excess: bins.excess << scale })
    }

    /// Prices every tick at one half, which makes a regret half the distance from an exact fit.
    pub fn price_plainly(&self, rows: &mut [Row]) {
        for row in rows {
            row.price = row.size / 2;
        }
    }

    /// The prices of all items less those of all bins.
    pub fn floor(&self, rows: &[Row]) -> i64 {
        let total =
            |rows: &[Row]| rows.iter().map(|row| row.price * i64::from(row.count)).sum::<i64>();
        total(&rows[..self.kinds]) - total(&rows[self.kinds..])
    }

    /// The floor in whole ticks, rounded up since overflow is whole.
    pub fn bound(&self, rows: &[Row]) -> i64 {
        -(-self.floor(rows) >> self.scale)
    }

    /// What the patterns of a packing that overflows by at most `target` ticks may add up to.
    pub fn allowance(&self, rows: &[Row], target: i64) -> Allowance {
        let overflow = target << self.scale;
        Allowance { overflow, slack: overflow - self.excess, regret: overflow - self.floor(rows) }
    }
}

/// Upper limits, scaled.
#[derive(Clone, Copy, Zeroable)]
pub struct Allowance {
    pub overflow: i64,
    pub slack: i64,
    pub regret: i64,
}

impl Allowance {
    /// Whether a pattern whose load exceeds its room by `end` is within the limits.
    pub fn admits(&self, end: i64, regret: i64) -> bool {
        (regret <= self.regret) & (end <= self.overflow) & (-end <= self.slack)
    }

    /// Takes a pattern out of the limits, or with `sign` -1 gives it back.
    pub fn spend(&mut self, end: i64, regret: i64, sign: i64) {
        self.overflow -= sign * end.max(0);
        self.slack -= sign * (-end).max(0);
        self.regret -= sign * regret;
    }
}
