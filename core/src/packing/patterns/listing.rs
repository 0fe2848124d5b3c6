//! Lists every pattern that a packing within the target could use.
//!
//! Overflow, slack and regret each add up over the bins and are never negative, so no one pattern
//! can exceed the whole packing's allowance. A branch is left once it is too heavy, once all the
//! shorter items could not make it heavy enough, or once their best value leaves too much regret.

use bytemuck::Zeroable;

use super::knapsack::Knapsack;
use super::model::{Allowance, Entry, Model, Row};
use super::pool::Pool;
use super::short_sums::{Extent, ShortSums};

const ALL: usize = usize::MAX;

/// What speeds the listing up.
pub enum Guide<'a> {
    /// With the LP's prices, regret cuts off most branches.
    Prices(Knapsack<'a>),
    /// With plain prices, the short end of each pattern is looked up.
    Sums(ShortSums<'a>, Extent),
}

/// What to list, and where to.
pub struct Task<'a> {
    pub model: &'a Model,
    pub rows: &'a [Row],
    pub branch: &'a mut [Entry],
    pub guide: Guide<'a>,
    pub allowance: Allowance,
    pub pool: Pool<'a>,
    /// The pool counts as full with this many patterns.
    pub most: usize,
}

pub enum Progress {
    Going,
    /// The pool could not take a pattern. Shrink the allowance and the pool, then go on.
    Full,
    Done,
}

/// A depth-first walk over the multisets of kinds, longest first, for one class after another.
#[derive(Clone, Zeroable)]
pub struct Listing {
    /// How many entries the branch has, its class included.
    depth: usize,
    /// The kind to add next.
    next: usize,
    /// The branch's load less its room, and its price less its class's.
    end: i64,
    gain: i64,
    /// How many of the branch's own patterns have been seen to, or `ALL`.
    stored: usize,
}

impl Listing {
    pub fn new(model: &Model, rows: &mut [Row], branch: &mut [Entry]) -> Self {
        // `wide` is the total size of a kind and the shorter ones.
        let mut total = 0;
        for row in rows[..model.kinds].iter_mut().rev() {
            total += row.size * i64::from(row.count);
            row.wide = total;
        }
        Self::of_class(model.kinds, rows, branch)
    }

    fn of_class(class: usize, rows: &[Row], branch: &mut [Entry]) -> Self {
        branch[0] = Entry { row: class as u32, count: 1 };
        Self { depth: 1, next: 0, end: -rows[class].size, gain: -rows[class].price, stored: 0 }
    }

    /// Walks on while `work` is below `budget`.
    #[inline(never)]
    pub fn advance(&mut self, task: &mut Task<'_>, work: &mut u64, budget: u64) -> Progress {
        let (model, rows, allowance) = (task.model, task.rows, task.allowance);
        let (walked, step_cost) = match task.guide {
            Guide::Prices(_) => (model.kinds, 16),
            Guide::Sums(_, extent) => (extent.first_kind, 4),
        };
        while *work < budget {
            *work += step_cost;
            if self.stored != ALL {
                self.stored = self.store(task, work);
                if self.stored != ALL {
                    return Progress::Full;
                }
            }
            let branch = &mut *task.branch;
            let space = allowance.overflow - self.end;
            let mut kind = self.next;
            if kind < walked && rows[kind].size > space {
                kind += rows[kind..walked].partition_point(|row| row.size > space);
            }
            let open = kind < walked
                && self.end + rows[kind].wide >= -allowance.slack
                && match &task.guide {
                    Guide::Prices(knapsack) => {
                        self.gain + knapsack.best(kind, -self.end) >= -allowance.regret
                    }
                    Guide::Sums(..) => true,
                };
            if open {
                if branch[self.depth - 1].row as usize != kind {
                    branch[self.depth] = Entry { row: kind as u32, count: 0 };
                    self.depth += 1;
                }
                let entry = &mut branch[self.depth - 1];
                entry.count += 1;
                self.next = kind + usize::from(entry.count == rows[kind].count);
                (self.end, self.gain) = (self.end + rows[kind].size, self.gain + rows[kind].price);
                self.stored = 0;
            } else if self.depth > 1 {
                let entry = &mut branch[self.depth - 1];
                let row = &rows[entry.row as usize];
                entry.count -= 1;
                self.next = entry.row as usize + 1;
                self.depth -= usize::from(entry.count == 0);
                (self.end, self.gain) = (self.end - row.size, self.gain - row.price);
            } else if branch[0].row as usize + 1 < model.rows {
                *self = Self::of_class(branch[0].row as usize + 1, rows, branch);
            } else {
                return Progress::Done;
            }
        }
        Progress::Going
    }

    /// Stores the branch with each short end not yet seen to. Returns where it had to stop, or `ALL`.
    fn store(&self, task: &mut Task<'_>, work: &mut u64) -> usize {
        let Task { model, rows, branch, guide, allowance, pool, most } = task;
        let (ends, first) = match guide {
            Guide::Prices(_) => (&[Default::default()][..], 0),
            Guide::Sums(sums, extent) => {
                sums.from(extent, -allowance.slack - self.end, self.stored)
            }
        };
        for (index, short) in ends.iter().enumerate() {
            let end = self.end + short.sum;
            if end > allowance.overflow {
                break;
            }
            // Short ends are only used with plain prices.
            let regret = end.max(0) - self.gain - short.sum / 2;
            *work += 1;
            if !allowance.admits(end, regret) {
                continue;
            }
            let (mut length, mut items, mut kind) = (self.depth, short.items, model.kinds);
            while items != 0 {
                kind -= 1;
                let count = items.trailing_ones().min(rows[kind].count);
                items >>= rows[kind].count;
                branch[length] = Entry { row: kind as u32, count };
                length += usize::from(count > 0);
            }
            *work += 30 + 2 * (model.kinds - kind) as u64;
            if pool.fill.patterns >= *most || !pool.push(end, regret, &branch[..length], model.rows)
            {
                return first + index;
            }
        }
        ALL
    }
}
