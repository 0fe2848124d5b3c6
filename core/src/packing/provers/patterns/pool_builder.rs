//! Fills the pool with every pattern that a packing within a target could use.
//!
//! Overflow, slack and reduced cost each add up over the bins and are never negative, so no one pattern
//! can exceed the whole packing's allowance. While the patterns are too many, the target is lowered.
//! If they are too many even at the bound, the search by exchange makes do with those that fit best.

use bytemuck::Zeroable;

use super::enumeration::{Enumeration, Progress, Task};
use super::knapsack::Built;
use super::lagrangian::Lagrangian;
use super::model::{Allowance, Model, Row};
use super::pool::{Fill, PATTERN_WORDS, Pool};
use crate::packing::window::Window;
use crate::tools::ablation::without;

/// A partial pool has about this many patterns, and this many more for each class.
const PARTIAL_POOL: usize = 2048;
const PARTIAL_A_CLASS: usize = 8;

pub enum Pooled {
    NotYet,
    Pool { target: i64, partial: bool },
    TooMany,
}

#[derive(Clone, Zeroable)]
pub struct PoolBuilder {
    /// The row of the class in hand, or 0 while the pricer is building.
    class: u32,
    /// How often the allowances of overflow and slack have been quartered.
    narrowed: u8,
    /// Whether the search will be by exchange, which can use a partial pool.
    exchanges: bool,
    target: i64,
    enumeration: Enumeration,
}

impl PoolBuilder {
    pub fn new(target: i64, exchanges: bool) -> Self {
        Self { target, exchanges, ..Self::zeroed() }
    }

    /// Above the bound, the pool takes at most `limit` patterns.
    #[inline(never)]
    pub fn advance(
        &mut self,
        lagrangian: &mut Lagrangian<'_>,
        pool: &mut Pool<'_>,
        limit: usize,
        window: &Window,
        work: &mut u64,
    ) -> Pooled {
        let model = lagrangian.model;
        self.target = self.target.min(window.target);
        let Allowance { overflow, slack, reduced_cost } = self.allowance(lagrangian);
        let Lagrangian { prices, rows, branch, tables, .. } = lagrangian;
        let (kinds, classes) = rows.split_at(model.kinds);
        if self.class == 0 {
            match prices.pricer.build(kinds, classes, overflow, tables, work, window.budget) {
                Built::NotYet => return Pooled::NotYet,
                Built::TooLong => return Pooled::TooMany,
                Built::Yes => *pool.fill = Fill::zeroed(),
            }
            self.start_class(model.kinds as u32, rows);
        }
        *work += model.rows as u64 / 2;
        let (budget, lowest) = (*work + window.budget, self.target <= window.bound);
        let completion = prices.pricer.completion(tables, model.kinds);
        let task = &mut Task { kinds, branch, completion, overflow, slack, value: 0 };
        while let Some(class) = rows.get(self.class as usize) {
            task.value = class.price - reduced_cost;
            match self.enumeration.advance(task, work, budget) {
                Progress::Going => return Pooled::NotYet,
                Progress::Done => self.start_class(self.class + 1, rows),
                Progress::Found(found) => {
                    *work += 30;
                    let (cost, entries) = (class.price - found.value, &task.branch[..found.length]);
                    if pool.fill.patterns >= self.capacity(model, pool, limit, lowest)
                        || !pool.push(self.class as usize, found.end, cost, entries, model.rows)
                    {
                        return self.shrink(lagrangian, pool, window.bound, work);
                    }
                }
            }
        }
        Pooled::Pool { target: self.target, partial: self.narrowed > 0 }
    }

    /// How many patterns the pool may have by now. `lowest` says that the target is the bound.
    fn capacity(&self, model: &Model, pool: &Pool<'_>, limit: usize, lowest: bool) -> usize {
        if !self.exchanges {
            return if lowest { usize::MAX } else { limit };
        }
        let total = match (lowest, self.narrowed) {
            (false, _) => limit,
            (true, 0) => pool.words.len() / (PATTERN_WORDS + model.kinds),
            (true, _) => PARTIAL_POOL + PARTIAL_A_CLASS * model.classes(),
        };
        // The classes so far have their part. With many, that shows early that not all will fit.
        let listed = self.class as usize + 1 - model.kinds + model.classes() / 16;
        total / model.classes().div_ceil(2 * listed)
    }

    /// Asks for fewer patterns, now that they are too many.
    fn shrink(
        &mut self,
        lagrangian: &Lagrangian<'_>,
        pool: &mut Pool<'_>,
        bound: i64,
        work: &mut u64,
    ) -> Pooled {
        let Allowance { overflow, slack, .. } = self.allowance(lagrangian);
        if self.target > bound {
            self.target = bound + (self.target - bound) / 2;
        } else if !self.exchanges || without("partial pool") {
            return Pooled::TooMany;
        } else if self.narrowed == 0 || overflow.max(slack) >= lagrangian.model.tick() {
            self.narrowed += 1;
        } else {
            // These all fit exactly, so the class keeps those that it has.
            self.start_class(self.class + 1, lagrangian.rows);
            return Pooled::NotYet;
        }
        *work += 6 * pool.fill.patterns as u64;
        pool.retain(&self.allowance(lagrangian), self.class);
        self.start_class(self.class, lagrangian.rows);
        Pooled::NotYet
    }

    fn start_class(&mut self, class: u32, rows: &[Row]) {
        self.class = class;
        self.enumeration = Enumeration::new(rows.get(class as usize).map_or(0, |row| row.size));
    }

    fn allowance(&self, lagrangian: &Lagrangian<'_>) -> Allowance {
        let Allowance { overflow, slack, reduced_cost } = lagrangian.allowance(self.target);
        let shift = 2 * self.narrowed;
        Allowance { overflow: overflow >> shift, slack: slack >> shift, reduced_cost }
    }
}
