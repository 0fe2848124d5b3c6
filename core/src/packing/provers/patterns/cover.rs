//! The complete search over the pool: picks patterns until every item and bin is used exactly.
//!
//! It branches on the row with the fewest patterns left. Its rules:
//!
//! - A pattern is dropped when it no longer fits the rows left or the allowance left.
//! - A node fails if one of the rows left has no pattern.
//! - Once a pattern's branch has failed, its later siblings' branches do without it: any packing
//!   that holds it was in that branch.

use bytemuck::{Pod, Zeroable};

use super::dealer::Dealer;
use super::model::{Allowance, Entry, Model, Row};
use super::pool::{Pattern, PoolView, Progress, row_bit};
use crate::tools::carve::take;

/// Patterns are tried by reduced cost, by distance from an exact fit, and by how many kinds they take:
/// short items are best kept for the last bins. These are the weights of a tick and of a kind.
const COST_WEIGHT: i64 = 4;
const KIND_WEIGHT: i64 = 2;

/// A node on the path. Its usable patterns are the first `alive` of the pool.
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
struct Level {
    /// The pattern of the branch in progress.
    pattern: Pattern,
    /// The row to cover, and how many patterns at the front are known not to have it.
    row: u32,
    without_row: u32,
    alive: u64,
}

/// What the node has left of a row.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Demand {
    /// The items or bins that have no pattern yet, and how many usable patterns have this row.
    left: u32,
    patterns: u32,
}

struct Tables<'a> {
    rows: &'a mut [Demand],
    levels: &'a mut [Level],
    patterns: &'a mut [Pattern],
    entries: &'a [Entry],
}

#[derive(Clone, Zeroable)]
pub struct Cover {
    depth: usize,
    allowance: Allowance,
    /// Whether the node is new, and if so how many patterns it starts from.
    fresh: bool,
    inherited: usize,
}

impl Cover {
    pub fn words(model: &Model) -> usize {
        (model.rows * (size_of::<Demand>() + 4) + model.bins * size_of::<Level>()).div_ceil(8)
    }

    /// Starts on a pool of so many patterns. The words must last until the search ends.
    pub fn new(rows: &[Row], mut words: &mut [u64], patterns: usize, allowance: Allowance) -> Self {
        let demands: &mut [Demand] = take(&mut words, rows.len());
        demands.iter_mut().zip(rows).for_each(|(demand, row)| demand.left = row.count);
        Self { depth: 0, allowance, fresh: true, inherited: patterns }
    }

    /// Lowers the target by `amount`, scaled. What has failed stays failed.
    pub fn tighten(&mut self, amount: i64) {
        self.allowance.overflow -= amount;
        self.allowance.slack -= amount;
        self.allowance.reduced_cost -= amount;
    }

    /// Searches while `work` is below `budget`. `bin` gets the packing that is found; tighten the
    /// allowance before going on after that.
    #[inline(never)]
    pub fn advance(
        &mut self,
        PoolView { model, rows, patterns, entries, .. }: PoolView<'_>,
        mut words: &mut [u64],
        bin: &mut [u32],
        work: &mut u64,
        budget: u64,
    ) -> Progress {
        let (demands, levels) = (take(&mut words, model.rows), take(&mut words, model.bins));
        let tables = &mut Tables { rows: demands, levels, patterns, entries };
        let mut progress = Progress::Going;
        while matches!(progress, Progress::Going) && *work < budget {
            progress = self.step(model, tables, work);
        }
        if matches!(progress, Progress::Found) {
            let mut dealer = Dealer::new(rows, take(&mut words, model.rows), bin);
            for Level { pattern, .. } in &*tables.levels {
                dealer.fill(pattern.class.into(), pattern.entries(entries).iter().copied());
            }
        }
        progress
    }

    /// Takes one branch, or leaves one node.
    fn step(&mut self, model: &Model, tables: &mut Tables<'_>, work: &mut u64) -> Progress {
        *work += 20 + model.rows as u64;
        if self.fresh {
            let within = self.allowance.admits(0, 0);
            let last = self.depth == tables.levels.len();
            if within && last && tables.rows.iter().all(|row| row.left == 0) {
                return Progress::Found;
            }
            self.fresh = false;
            if !within || last || !self.expand(model, tables, work) {
                return self.retreat(tables);
            }
        }
        let level = &mut tables.levels[self.depth];
        let (first, alive) = (level.without_row as usize, level.alive as usize);
        *work += 2 * (alive - first) as u64;
        let options = &mut tables.patterns[first..alive];
        let Some(choice) = self.choose(model, options, tables.entries, level.row) else {
            return self.retreat(tables);
        };
        let pattern = options[choice];
        options.swap(choice, alive - first - 1);
        level.pattern = pattern;
        self.apply(tables, &pattern, 1);
        // The patterns are only split by a row that the branch uses up.
        self.inherited = if first > 0 { first } else { alive };
        (self.depth, self.fresh) = (self.depth + 1, true);
        Progress::Going
    }

    /// Moves the usable patterns to the front and picks a row; says whether the node is open.
    fn expand(&self, model: &Model, tables: &mut Tables<'_>, work: &mut u64) -> bool {
        let (rows, patterns) = (&mut *tables.rows, &mut tables.patterns[..self.inherited]);
        let mut live = 0;
        for (index, row) in rows.iter_mut().enumerate() {
            row.patterns = 0;
            live |= if row.left > 0 { row_bit(index as u32, model.rows) } else { 0 };
        }

        // Most patterns, and most nodes, fail by their row bits alone.
        let (mut next, mut kept, mut covered) = (0, 0, 0);
        while let Some(skipped) = patterns[next..].iter().position(|other| other.rows & !live == 0)
        {
            let (index, pattern) = (next + skipped, &patterns[next + skipped]);
            *work += 7;
            if self.allowance.admits(pattern.end, pattern.reduced_cost) {
                covered |= pattern.rows;
                patterns.swap(kept, index);
                kept += 1;
            }
            next = index + 1;
        }
        *work += self.inherited as u64 / 3;
        if covered != live {
            return false;
        }

        let alive = partition(&mut patterns[..kept], |pattern| {
            let entries = pattern.entries(tables.entries);
            let class = usize::from(pattern.class);
            let usable = rows[class].left > 0
                && entries.iter().all(|entry| entry.count <= rows[entry.row as usize].left);
            if usable {
                rows[class].patterns += 1;
                entries.iter().for_each(|entry| rows[entry.row as usize].patterns += 1);
            }
            *work += 8 + 2 * entries.len() as u64;
            usable
        });
        let (mut fewest, mut row) = (u32::MAX, 0);
        for (index, other) in rows.iter().enumerate() {
            if other.left > 0 && other.patterns < fewest {
                (fewest, row) = (other.patterns, index as u32);
            }
        }
        let bit = if rows[row as usize].left == 1 { row_bit(row, model.rows) } else { 0 };
        let split = if bit == 0 { 0 } else { alive };
        let without_row =
            partition(&mut patterns[..split], |pattern| pattern.rows & bit == 0) as u32;
        let level = &mut tables.levels[self.depth];
        (level.row, level.without_row, level.alive) = (row, without_row, alive as u64);
        fewest > 0
    }

    /// The most promising of the `options` that has `row` and is within the allowance.
    fn choose(
        &self,
        model: &Model,
        options: &[Pattern],
        entries: &[Entry],
        row: u32,
    ) -> Option<usize> {
        let bit = row_bit(row, model.rows);
        let (mut choice, mut least) = (None, i64::MAX);
        for (index, pattern) in options.iter().enumerate() {
            if pattern.rows & bit == bit && self.allowance.admits(pattern.end, pattern.reduced_cost)
            {
                let kinds = i64::from(pattern.length) << model.scale;
                let key =
                    COST_WEIGHT * pattern.reduced_cost + pattern.end.abs() + KIND_WEIGHT * kinds;
                let has_kind = || pattern.entries(entries).iter().any(|entry| entry.row == row);
                if key < least && (u32::from(pattern.class) == row || has_kind()) {
                    (choice, least) = (Some(index), key);
                }
            }
        }
        choice
    }

    fn apply(&mut self, tables: &mut Tables<'_>, pattern: &Pattern, sign: i32) {
        self.allowance.spend(pattern.end, pattern.reduced_cost, sign.into());
        let class = Entry { row: pattern.class.into(), count: 1 };
        for entry in pattern.entries(tables.entries).iter().chain([&class]) {
            let row = &mut tables.rows[entry.row as usize];
            row.left = row.left.wrapping_add_signed(-sign * entry.count as i32);
        }
    }

    /// Takes back the last pattern, and drops it from its level.
    fn retreat(&mut self, tables: &mut Tables<'_>) -> Progress {
        let Some(depth) = self.depth.checked_sub(1) else { return Progress::Exhausted };
        self.depth = depth;
        let Level { pattern, alive, .. } = tables.levels[depth];
        self.apply(tables, &pattern, -1);
        let alive = &mut tables.patterns[..alive as usize];
        if let Some(place) = alive.iter().rposition(|other| other.is(&pattern)) {
            alive.swap(place, alive.len() - 1);
            tables.levels[depth].alive -= 1;
        }
        Progress::Going
    }
}

/// Moves the patterns to keep to the front; returns how many there are.
fn partition(patterns: &mut [Pattern], mut keep: impl FnMut(&Pattern) -> bool) -> usize {
    let mut kept = 0;
    for index in 0..patterns.len() {
        if keep(&patterns[index]) {
            patterns.swap(kept, index);
            kept += 1;
        }
    }
    kept
}
