//! Enumerates the patterns of one class that have enough value, and not too much overflow or slack.
//!
//! A branch is left once it is too heavy, once all the shorter items could not make it heavy
//! enough, or once they could not make it valuable enough.

use bytemuck::Zeroable;

use super::model::{Entry, Row};
use super::pricer::Completion;
use super::short_sums::{Cursor, Lookup};

/// What to enumerate. While an enumeration runs, the limits may only tighten.
pub struct Task<'a> {
    pub kinds: &'a [Row],
    /// One entry a kind.
    pub branch: &'a mut [Entry],
    pub completion: Completion<'a>,
    /// The most overflow and slack, and the least price less overflow, all scaled.
    pub overflow: i64,
    pub slack: i64,
    pub value: i64,
}

/// A pattern, whose kinds are the first `length` entries of the branch.
#[derive(Clone, Copy)]
pub struct Found {
    pub length: usize,
    /// Its load less its room, and its price less its overflow.
    pub end: i64,
    pub value: i64,
}

pub enum Progress {
    Going,
    Found(Found),
    Done,
}

/// A depth-first walk over the multisets of kinds, longest first.
#[derive(Clone, Copy, Zeroable)]
pub struct Enumeration {
    /// How many entries the branch has, and the kind to add next.
    depth: u32,
    next: u32,
    /// The branch's load less its room, and its price.
    end: i64,
    price: i64,
    /// Whether the branch's own patterns have all been seen to, and if not, which comes next.
    seen: bool,
    cursor: Cursor,
}

impl Enumeration {
    pub fn new(room: i64) -> Self {
        Self { end: -room, ..Self::zeroed() }
    }

    /// Walks on to the next pattern, while `work` is below `budget`.
    #[inline(never)]
    pub fn advance(&mut self, task: &mut Task<'_>, work: &mut u64, budget: u64) -> Progress {
        let rows = task.kinds;
        let (walked, step_cost) = match &task.completion {
            Completion::Knapsack(knapsack) => (rows.len(), 4 + knapsack.cost()),
            Completion::Sums(_, extent, _) => (extent.first_kind as usize, 5),
        };
        while *work < budget {
            *work += step_cost;
            if !self.seen {
                if let Some(found) = self.complete(task, work) {
                    return Progress::Found(found);
                } else if !self.seen {
                    continue;
                }
            }
            let (space, depth) = (task.overflow - self.end, self.depth as usize);
            let mut kind = self.next as usize;
            if kind < walked && rows[kind].size > space {
                kind += rows[kind..walked].partition_point(|row| row.size > space);
            }
            let open = kind < walked
                && self.end + rows[kind].suffix_sum >= -task.slack
                && self.price + task.completion.most(kind, -self.end) >= task.value;
            if open {
                if task.branch[..depth].last().is_none_or(|last| last.row as usize != kind) {
                    task.branch[depth] = Entry { row: kind as u32, count: 0 };
                    self.depth += 1;
                }
                let (entry, row) = (&mut task.branch[self.depth as usize - 1], &rows[kind]);
                entry.count += 1;
                self.next = kind as u32 + u32::from(entry.count == row.count);
                (self.end, self.price) = (self.end + row.size, self.price + row.price);
                (self.seen, self.cursor) = (false, Cursor::zeroed());
            } else if let Some(entry) = task.branch[..depth].last_mut() {
                let row = &rows[entry.row as usize];
                entry.count -= 1;
                self.next = entry.row + 1;
                self.depth -= u32::from(entry.count == 0);
                (self.end, self.price) = (self.end - row.size, self.price - row.price);
            } else {
                return Progress::Done;
            }
        }
        Progress::Going
    }

    /// Tries the branch with its next short end.
    fn complete(&mut self, task: &mut Task<'_>, work: &mut u64) -> Option<Found> {
        let (mut length, mut end, mut price) = (self.depth as usize, self.end, self.price);
        self.seen = true;
        if let Completion::Sums(sums, extent, ratios) = &task.completion {
            // At best the short end is all of the best price a tick. Then a tick of slack loses that
            // price, and a tick of overflow loses the rest of a tick.
            let ratio = ratios[extent.first_kind as usize];
            let spare = price + ratio.of(-end) - task.value;
            if spare < 0 {
                return None;
            }
            let slack = ratio.divide_or(spare, task.slack);
            let overflow = ratio.complement().divide_or(spare, task.overflow);
            let (range, out) = ([-slack - end, overflow - end], &mut task.branch[length..]);
            let lookup = sums.next(extent, task.kinds, range, &mut self.cursor, out, work);
            self.seen = matches!(lookup, Lookup::Done);
            let Lookup::Found(more, sum) = lookup else { return None };
            for entry in &out[..more] {
                price += task.kinds[entry.row as usize].price * i64::from(entry.count);
            }
            (length, end) = (length + more, end + sum);
        }
        let value = price - end.max(0);
        let wanted = (value >= task.value) & (end <= task.overflow) & (-end <= task.slack);
        wanted.then_some(Found { length, end, value })
    }
}
