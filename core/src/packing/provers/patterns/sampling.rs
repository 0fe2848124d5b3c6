//! Prices a class by enumerating its best patterns, where a knapsack's lists would be too long.
//!
//! An enumeration costs much more than the LP does, so it also brings the patterns that come close
//! to the best: the next prices will favour some of those.

use bytemuck::Zeroable;

use super::enumeration::{Enumeration, Progress, Task};
use super::model::{Entry, Row};

/// The margin shrinks by this part with each pattern, so that about as many end up within it.
const CLOSE_PATTERNS: i64 = 4;
/// After this many patterns of a class, only better ones are enumerated.
const QUOTA: u32 = 8;

/// The LP that wants the patterns. A class's price holds whatever this answers.
pub trait Master {
    /// The value above which a pattern of `class` gains, at the prices of `kinds`.
    fn value(&self, class: usize, kinds: &[Row]) -> i64;

    /// Less gain than this is of no interest.
    fn tolerance(&self) -> i64;

    /// Takes a pattern with this much overflow, which may be meant to replace the last one.
    fn add(&mut self, class: usize, overflow: i64, kinds: &[Entry], replaces: bool);
}

#[derive(Clone, Zeroable)]
pub struct Sampling {
    enumeration: Enumeration,
    /// The best value known, and the least that is enumerated.
    best: i64,
    least: i64,
    /// Patterns within the margin of the best are wanted. To keep the enumeration narrow, it first
    /// tries those within the width of the most that any pattern could be worth.
    margin: i64,
    width: i64,
    found: u32,
}

impl Sampling {
    pub fn margin(&self) -> i64 {
        self.margin
    }

    /// Starts on a class with this room, in which a pattern gains if its value is above `dual`.
    pub(super) fn start(&mut self, task: &Task<'_>, room: i64, dual: i64, tick: i64) {
        let most = task.completion.most(0, room);
        self.margin = (2 * self.margin).clamp(tick, room.max(tick));
        self.width = (self.width / 2).max(self.margin);
        self.best = dual.clamp(0, most);
        self.least = (self.best - self.margin).max(most - self.width);
        (self.enumeration, self.found) = (Enumeration::new(room), 0);
    }

    /// Goes on with the class. At its end, returns a value that none of its patterns exceeds: the
    /// best that was found, or else the highest that was not looked for.
    pub(super) fn advance(
        &mut self,
        master: &mut impl Master,
        task: &mut Task<'_>,
        class: usize,
        room: i64,
        work: &mut u64,
        budget: u64,
    ) -> Option<i64> {
        let most = task.completion.most(0, room);
        loop {
            task.value = self.least;
            *work += 20;
            match self.enumeration.advance(task, work, budget) {
                Progress::Going => return None,
                Progress::Found(found) => {
                    let kinds = &task.branch[..found.length];
                    master.add(class, found.end.max(0), kinds, self.found == QUOTA);
                    self.raise(found.value, master.tolerance());
                    *work += 40;
                }
                Progress::Done if self.found > 0 || self.best >= self.least => {
                    if self.found < CLOSE_PATTERNS as u32 - 1 {
                        self.margin = (2 * self.margin).min(room);
                    }
                    self.width = most - self.best + 2 * self.margin;
                    return Some(self.best.max(self.least - 1).min(most));
                }
                Progress::Done => {
                    self.width *= 4;
                    self.least = (self.best - self.margin).max(most - self.width);
                    self.enumeration = Enumeration::new(room);
                }
            }
        }
    }

    /// Asks more of the next pattern, after one of this value.
    fn raise(&mut self, value: i64, tolerance: i64) {
        if self.found < QUOTA {
            self.found += 1;
            self.margin -= self.margin / CLOSE_PATTERNS;
        }
        self.best = self.best.max(value);
        let below_best = if self.found < QUOTA { self.margin } else { -1 - tolerance / 4 };
        self.least = self.least.max(self.best - below_best);
    }
}
