//! The bins in groups, each with the pattern that its bins start from.

use bytemuck::{Pod, Zeroable};

use crate::packing::provers::patterns::model::{Entry, Model, Row};
use crate::tools::carve::take;

/// Bins of one class that start with the same pattern, their *key*.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Group {
    /// The cost of its cheapest move.
    pub cheapest: i64,
    /// The least reduced cost in the class.
    pub least: i64,
    /// The class's row, and how many bins there are.
    pub class: u32,
    pub count: u32,
    /// How many of them have not been given to the table or the walk.
    pub free: u32,
    /// How many the table has.
    pub covered: u32,
    /// Where its moves are.
    pub first: u32,
    pub end: u32,
}

/// The groups outlast the LP and every pool. There is one for each row, as a basis has a pattern for
/// each: a class has the group of its own row, and those of the kinds' rows are spare.
pub struct Groups<'a> {
    pub(super) list: &'a mut [Group],
    /// One count a kind for each group.
    pub(super) keys: &'a mut [i64],
}

impl<'a> Groups<'a> {
    pub fn words(model: &Model) -> usize {
        model.rows * (size_of::<Group>() / 8 + model.kinds)
    }

    pub fn new(mut words: &'a mut [u64], model: &Model) -> Self {
        Self {
            list: take(&mut words, model.rows),
            keys: take(&mut words, model.rows * model.kinds),
        }
    }

    /// Takes the keys that a finder offers, each with its class's row and its number of bins. A class's
    /// own group has all bins that no other takes, so whatever is offered, every bin is in one group.
    pub fn set<'b>(&mut self, rows: &[Row], keys: impl Iterator<Item = (usize, u32, &'b [Entry])>) {
        let kinds = self.keys.len() / self.list.len();
        self.keys.fill(0);
        for (index, (group, row)) in self.list.iter_mut().zip(rows).enumerate() {
            let count = if index < kinds { 0 } else { row.count };
            *group = Group { class: index as u32, count, ..Group::zeroed() };
        }
        let mut spare = 0..kinds;
        for (class, count, entries) in keys {
            let mut index = class;
            if count < self.list[class].count
                && let Some(spare) = spare.next()
            {
                self.list[class].count -= count;
                self.list[spare] = Group { class: class as u32, count, ..Group::zeroed() };
                index = spare;
            }
            write_counts(entries, &mut self.keys[index * kinds..][..kinds]);
        }
    }

    /// Whether the groups have all bins of each class, and no more.
    pub fn cover(&self, rows: &[Row]) -> bool {
        let kinds = self.keys.len() / self.list.len();
        (kinds..rows.len()).all(|class| {
            let groups = self.list[..kinds].iter().chain([&self.list[class]]);
            let own = groups.filter(|group| group.class as usize == class);
            own.map(|group| group.count).sum::<u32>() == rows[class].count
        })
    }
}

/// Writes a pattern as one count a kind.
pub fn write_counts(entries: &[Entry], counts: &mut [i64]) {
    counts.fill(0);
    entries.iter().for_each(|entry| counts[entry.row as usize] = entry.count.into());
}
