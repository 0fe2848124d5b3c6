//! The stored patterns.

use bytemuck::{Pod, Zeroable, cast_slice, cast_slice_mut};

use super::model::{Allowance, Entry, Model, Row};

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Pattern {
    /// Load less room, scaled.
    pub end: i64,
    pub reduced_cost: i64,
    /// The rows that it uses, as by [`row_bit`].
    pub rows: u64,
    /// Where its kinds are, counted from the back.
    pub start: u32,
    pub length: u16,
    pub class: u16,
}

pub const PATTERN_WORDS: usize = size_of::<Pattern>() / 8;

/// One bit for each of the last 64 of `rows` rows, and 0 for the others.
pub fn row_bit(row: u32, rows: usize) -> u64 {
    1u64.checked_shl(rows as u32 - 1 - row).unwrap_or(0)
}

/// How much of the pool is in use.
#[derive(Clone, Copy, Zeroable)]
pub struct Fill {
    pub patterns: usize,
    entries: usize,
}

/// Patterns grow from the front of the words and their entries from the back.
pub struct Pool<'a> {
    pub words: &'a mut [u64],
    pub fill: &'a mut Fill,
}

/// A pool as a search sees it.
pub struct PoolView<'a> {
    pub model: &'a Model,
    pub rows: &'a [Row],
    /// The patterns, class by class until a search reorders them, and the array of their entries.
    pub patterns: &'a mut [Pattern],
    pub entries: &'a [Entry],
    /// Whether it lacks patterns, so that a failure proves nothing.
    pub partial: bool,
}

impl<'a> PoolView<'a> {
    pub fn new(
        model: &'a Model,
        rows: &'a [Row],
        words: &'a mut [u64],
        fill: Fill,
        partial: bool,
    ) -> Self {
        let (patterns, rest) = words.split_at_mut(fill.patterns * PATTERN_WORDS);
        Self { model, rows, patterns: cast_slice_mut(patterns), entries: cast_slice(rest), partial }
    }
}

impl Pool<'_> {
    /// Stores a pattern, if there is space.
    pub fn push(
        &mut self,
        class: usize,
        end: i64,
        reduced_cost: i64,
        entries: &[Entry],
        rows: usize,
    ) -> bool {
        debug_assert!(reduced_cost >= 0, "a class's price must cover each of its patterns");
        let front = self.fill.patterns * PATTERN_WORDS;
        let back = self.fill.entries + entries.len();
        if front + PATTERN_WORDS + back > self.words.len() {
            return false;
        }
        let place = self.words.len() - back;
        cast_slice_mut(&mut self.words[place..][..entries.len()]).copy_from_slice(entries);
        let rows = entries
            .iter()
            .fold(row_bit(class as u32, rows), |bits, entry| bits | row_bit(entry.row, rows));
        let pattern = Pattern {
            end,
            reduced_cost,
            rows,
            start: back as u32,
            length: entries.len() as u16,
            class: class as u16,
        };
        cast_slice_mut(&mut self.words[front..][..PATTERN_WORDS])[0] = pattern;
        *self.fill = Fill { patterns: self.fill.patterns + 1, entries: back };
        true
    }

    /// Keeps the patterns that `allowance` admits, of the classes in the rows before `class`. They
    /// must be in the order of their pushes.
    pub fn retain(&mut self, allowance: &Allowance, class: u32) {
        let (count, words) = (self.fill.patterns, self.words.len());
        let (front, mut kept) = (..count * PATTERN_WORDS, Fill::zeroed());
        for index in 0..count {
            let mut pattern: Pattern = cast_slice(&self.words[front])[index];
            let is_admitted = allowance.admits(pattern.end, pattern.reduced_cost);
            if is_admitted && u32::from(pattern.class) < class {
                let (from, length) = (words - pattern.start as usize, usize::from(pattern.length));
                kept.entries += length;
                self.words.copy_within(from..from + length, words - kept.entries);
                pattern.start = kept.entries as u32;
                cast_slice_mut(&mut self.words[front])[kept.patterns] = pattern;
                kept.patterns += 1;
            }
        }
        *self.fill = kept;
    }
}

impl Pattern {
    /// An empty pattern shares its start with another.
    pub fn is(&self, other: &Self) -> bool {
        (self.start, self.length, self.class) == (other.start, other.length, other.class)
    }

    /// Its entries, from the array that [`PoolView`] has.
    pub fn entries<'a>(&self, all: &'a [Entry]) -> &'a [Entry] {
        &all[all.len() - self.start as usize..][..self.length as usize]
    }
}

/// What a piece of a search over the pool came to.
pub enum Progress {
    Going,
    /// The items have the bins of a packing within the allowance.
    Found,
    Exhausted,
    /// The search has been given up.
    Undecided,
}
