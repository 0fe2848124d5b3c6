//! Iterative deepening: has a pool of patterns enumerated, and searches it for ever higher targets.
//! Each search that fails raises the bound; the first that succeeds goes on to the optimum.

use bytemuck::Zeroable;

use super::cover::Cover;
use super::exchange::Exchange;
use super::lagrangian::Lagrangian;
use super::pool::{Fill, Pool, PoolView, Progress};
use super::pool_builder::{PoolBuilder, Pooled};
use crate::packing::provers::bound::Step;
use crate::packing::window::Window;

/// The pool holds this many patterns at first, and more for each class and for every so many units.
const FIRST_POOL: usize = 256;
const PATTERNS_A_CLASS: usize = 8;
const WORK_A_PATTERN: u64 = 128;
/// A search by exchange is given up once it has had this much more work than all before it.
const PATIENCE: u64 = 2_000_000;

#[derive(Clone, Zeroable)]
#[repr(u8)]
enum Phase {
    Start,
    Enumerate(PoolBuilder),
    /// There is a pool, and no search.
    Idle,
    Cover(Cover),
    Exchange(Exchange),
}

#[derive(Clone, Zeroable)]
pub struct Deepening {
    phase: Phase,
    work: u64,
    /// The pool has every pattern that a packing within this target could use, unless it is partial.
    pool_target: i64,
    partial: bool,
    pool_limit: u32,
    fill: Fill,
    /// The target of the search in progress, and how far above the bound the next one starts.
    target: i64,
    stride: i64,
    /// The work when that search began.
    began: u64,
}

impl Deepening {
    /// Goes on at final prices, by exchange if there are `groups`. Returns `None` if the patterns for
    /// the bound itself do not fit in the pool.
    #[inline(never)]
    pub fn advance(
        &mut self,
        lagrangian: &mut Lagrangian<'_>,
        groups: Option<&mut [u64]>,
        words: &mut [u64],
        bin: &mut [u32],
        window: &Window,
        work: &mut u64,
    ) -> Option<Step> {
        let (model, exchanges) = (lagrangian.model, groups.is_some());
        let search_words = if exchanges { words.len() / 3 * 2 } else { Cover::words(model) };
        let (search, pool) = words.split_at_mut_checked(search_words)?;
        let mut step = Step::Going;
        match &mut self.phase {
            Phase::Start => {
                let first = FIRST_POOL + PATTERNS_A_CLASS * model.classes();
                self.pool_limit = first.max(4 * self.pool_limit as usize).min(pool.len()) as u32;
                let longest = model.ticks(lagrangian.rows[0].size);
                let target = window.target.min(window.bound + longest);
                self.phase = Phase::Enumerate(PoolBuilder::new(target, exchanges));
            }
            Phase::Enumerate(builder) => {
                let earned = (self.work / WORK_A_PATTERN).min(pool.len() as u64) as u32;
                self.pool_limit = self.pool_limit.max(earned);
                let pool = &mut Pool { words: pool, fill: &mut self.fill };
                match builder.advance(lagrangian, pool, self.pool_limit as usize, window, work) {
                    Pooled::NotYet => {}
                    Pooled::TooMany => return None,
                    Pooled::Pool { target, partial } => {
                        (self.phase, self.stride) = (Phase::Idle, 0);
                        (self.pool_target, self.partial) = (target, partial);
                    }
                }
            }
            _ if self.pool_target < window.bound => self.phase = Phase::Start,
            _ => {
                self.aim(lagrangian, exchanges, search, window);
                *work += model.rows as u64;
                let budget = *work + window.budget;
                let pool = PoolView::new(model, lagrangian.rows, pool, self.fill, self.partial);
                let is_patient = self.work - self.began <= self.began + PATIENCE;
                let progress = match (&mut self.phase, groups) {
                    (Phase::Cover(cover), _) => cover.advance(pool, search, bin, work, budget),
                    (Phase::Exchange(exchange), Some(groups)) if is_patient => {
                        exchange.advance(pool, groups, search, bin, work, budget)
                    }
                    _ => Progress::Undecided,
                };
                step = self.conclude(progress, lagrangian, window, *work)?;
            }
        }
        self.work += *work;
        Some(step)
    }

    /// Starts a search, unless the one in progress still has a target within the window.
    fn aim(
        &mut self,
        lagrangian: &Lagrangian<'_>,
        exchanges: bool,
        words: &mut [u64],
        window: &Window,
    ) {
        let model = lagrangian.model;
        if let Phase::Cover(cover) = &mut self.phase
            && window.target < self.target
        {
            cover.tighten(model.scaled(self.target - window.target));
            self.target = window.target;
        }
        if matches!(self.phase, Phase::Idle)
            || !(window.bound..=window.target).contains(&self.target)
        {
            self.target = (window.bound + self.stride).min(self.pool_target).min(window.target);
            let allowance = lagrangian.allowance(self.target);
            self.began = self.work;
            self.phase = if exchanges {
                Phase::Exchange(Exchange::new(model, allowance.reduced_cost))
            } else {
                Phase::Cover(Cover::new(lagrangian.rows, words, self.fill.patterns, allowance))
            };
        }
    }

    /// Says what a piece of the search has shown, and sets the stride for the next search.
    fn conclude(
        &mut self,
        progress: Progress,
        lagrangian: &Lagrangian<'_>,
        window: &Window,
        work: u64,
    ) -> Option<Step> {
        let step = match progress {
            Progress::Going => return Some(Step::Going),
            Progress::Found if matches!(self.phase, Phase::Cover(_)) => return Some(Step::Packed),
            Progress::Found => {
                self.stride /= 2;
                Step::Packed
            }
            Progress::Exhausted if !self.partial => {
                debug_assert!(self.target <= self.pool_target, "the pool must reach the target");
                // Targets rise quickly while searches are cheap, and slowly once they are not.
                let gap = (self.target - lagrangian.bound()?.value()).max(0);
                let cheap = 4 * (self.work + work - self.began) < self.began;
                self.stride = 1 + if cheap { gap / 2 } else { gap / 4 };
                Step::Bound(lagrangian.refuting(self.target)?)
            }
            Progress::Exhausted | Progress::Undecided => {
                // A higher target is easier to meet, and so may at least give a better schedule.
                let higher = (self.pool_target - window.bound + 1) / 2;
                self.stride = if self.target == window.bound { higher } else { 0 };
                Step::Going
            }
        };
        self.phase = Phase::Idle;
        Some(step)
    }
}
