//! Gives items their bins, one pattern after another.

use super::model::{Entry, Row};

pub struct Dealer<'a> {
    /// Each row's next item or bin.
    next: &'a mut [u32],
    bin: &'a mut [u32],
}

impl<'a> Dealer<'a> {
    pub fn new(rows: &[Row], next: &'a mut [u32], bin: &'a mut [u32]) -> Self {
        next.iter_mut().zip(rows).for_each(|(next, row)| *next = row.first);
        Self { next, bin }
    }

    /// Fills the next bin of the class in this row.
    pub fn fill(&mut self, class: usize, kinds: impl Iterator<Item = Entry>) {
        for Entry { row, count } in kinds {
            let first = self.next[row as usize] as usize;
            self.bin[first..][..count as usize].fill(self.next[class]);
            self.next[row as usize] += count;
        }
        self.next[class] += 1;
    }
}
