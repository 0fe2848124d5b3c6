//! The search over the pool for a few kinds of item, however many bins there are.
//!
//! Each bin starts with a pattern of the least reduced cost, its *key*, from the rounded LP. Together
//! the keys use a little too much of some kinds and too little of others. A packing is a set of
//! *moves*, at most one a bin, from the key to another pattern, that makes up for this. A move *costs*
//! the reduced cost that it adds, which is never negative, so a set is dropped once it exceeds the
//! allowance.

mod groups;
mod moves;
mod search;
mod table;

use bytemuck::Zeroable;

use super::dealer::Dealer;
use super::model::Model;
use super::pool::{PoolView, Progress};
use crate::tools::carve::take;
pub use groups::Groups;
use moves::Moves;
use search::{MOVE_BITS, Search, Tables};
use table::Table;

#[derive(Clone, Zeroable)]
#[repr(u8)]
enum Stage {
    /// Give this group its key. The keys may yet exceed the least reduced costs by `leeway`.
    ChooseKey {
        group: u32,
        leeway: i64,
    },
    Search(Search),
}

#[derive(Clone, Zeroable)]
pub struct Exchange {
    stage: Stage,
    /// What the target allows beyond the least reduced costs of the groups that have their key.
    allowance: i64,
}

impl Exchange {
    fn fixed_words(model: &Model) -> usize {
        2 * model.kinds + model.rows + 3 * model.bins + 3
    }

    /// The least number of words.
    pub fn words(model: &Model) -> usize {
        Self::fixed_words(model) + 2 * model.rows * Table::words_a_set(model.kinds) + 64
    }

    /// Starts a search for patterns whose reduced costs add up to at most `allowance`, scaled.
    pub(super) fn new(model: &Model, allowance: i64) -> Self {
        // Overflow is whole, so less than a tick of it cannot take a packing over the target.
        Self { stage: Stage::ChooseKey { group: 0, leeway: model.tick() - 1 }, allowance }
    }

    /// Searches while `work` is below `budget`. `bin` gets the packing that is found.
    #[inline(never)]
    pub(super) fn advance(
        &mut self,
        pool: PoolView<'_>,
        groups: &mut [u64],
        mut words: &mut [u64],
        bin: &mut [u32],
        work: &mut u64,
        budget: u64,
    ) -> Progress {
        let PoolView { model, rows, patterns, entries, partial } = pool;
        let (kinds, words) = (model.kinds, &mut words);
        let capacity =
            ((words.len() - Self::fixed_words(model)) / 2 / (5 + kinds)).min(1 << MOVE_BITS);
        let [move_count, set_count]: &mut [u32; 2] = &mut take(words, 1)[0];
        let next = take(words, model.rows);
        let tables = &mut Tables {
            moves: Moves {
                model,
                rows,
                patterns,
                entries,
                partial,
                groups: Groups::new(groups, model),
                length: move_count,
                list: take(words, capacity),
                changes: take(words, capacity * kinds),
                wanted: take(words, kinds),
            },
            vector: take(words, kinds),
            order: take(words, capacity),
            scratch: take(words, capacity),
            counters: take(words, capacity),
            path: take(words, model.bins),
            chosen: take(words, model.bins),
            chosen_count: 0,
            table: Table::new(set_count, words, kinds),
        };
        let mut progress = Progress::Going;
        while matches!(progress, Progress::Going) && *work < budget {
            progress = self.step(tables, work);
        }
        if matches!(progress, Progress::Found) {
            let dealer = Dealer::new(rows, next, bin);
            tables.moves.deal(&tables.chosen[..tables.chosen_count], dealer);
            *work += (bin.len() / 4 + 4 * kinds * model.bins) as u64;
        }
        progress
    }

    fn step(&mut self, tables: &mut Tables<'_>, work: &mut u64) -> Progress {
        match &mut self.stage {
            Stage::ChooseKey { group, leeway } if (*group as usize) < tables.moves.rows.len() => {
                match tables.moves.choose_key(*group as usize, leeway, work) {
                    Some(least) if least <= self.allowance => self.allowance -= least,
                    _ => return Progress::Exhausted,
                }
                *group += 1;
            }
            Stage::ChooseKey { .. } => {
                debug_assert!(tables.moves.groups.cover(tables.moves.rows));
                self.stage = Stage::Search(Search::new(self.allowance));
            }
            Stage::Search(search) => return search.advance(tables, work),
        }
        Progress::Going
    }
}
