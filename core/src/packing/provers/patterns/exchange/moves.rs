//! The moves from a group's key to another pattern of the pool.

use bytemuck::{Pod, Zeroable};

use super::groups::{Group, Groups, write_counts};
use crate::packing::provers::patterns::dealer::Dealer;
use crate::packing::provers::patterns::model::{Entry, Model, Row};
use crate::packing::provers::patterns::pool::Pattern;

/// In place of a pattern: all the items that no other bin takes.
const REST: u32 = u32::MAX;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Move {
    /// What it adds to the least reduced cost of its class.
    pub cost: i64,
    pub group: u32,
    pattern: u32,
}

pub struct Moves<'a> {
    pub model: &'a Model,
    pub rows: &'a [Row],
    pub patterns: &'a [Pattern],
    pub entries: &'a [Entry],
    pub partial: bool,
    pub groups: Groups<'a>,
    pub length: &'a mut u32,
    pub list: &'a mut [Move],
    /// One count a kind for each move: its pattern less its key.
    pub changes: &'a mut [i64],
    /// What the moves must still add up to.
    pub wanted: &'a mut [i64],
}

pub fn add(target: &mut [i64], source: &[i64], times: i64) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target += times * source);
}

impl Moves<'_> {
    fn patterns_of(&self, group: usize) -> core::ops::Range<usize> {
        let class = self.groups.list[group].class;
        let from =
            |class: u32| self.patterns.partition_point(|pattern| u32::from(pattern.class) < class);
        from(class)..from(class + 1)
    }

    pub fn change(&self, index: u32) -> &[i64] {
        &self.changes[index as usize * self.wanted.len()..][..self.wanted.len()]
    }

    /// Makes a move, or with `sign` -1 takes it back. Returns its cost.
    pub fn make(&mut self, index: usize, sign: i32) -> i64 {
        let (kinds, step) = (self.wanted.len(), self.list[index]);
        add(self.wanted, &self.changes[index * kinds..], (-sign).into());
        let group = &mut self.groups.list[step.group as usize];
        group.free = group.free.wrapping_add_signed(-sign);
        step.cost
    }

    /// The reduced cost of a pattern with these counts, in the class of this row.
    fn reduced_cost(&self, class: u32, counts: impl Iterator<Item = i64>) -> i64 {
        let class = &self.rows[class as usize];
        let (mut end, mut price) = (-class.size, 0);
        for (row, count) in self.rows.iter().zip(counts) {
            (end, price) = (end + row.size * count, price + row.price * count);
        }
        class.price - price + end.max(0)
    }

    /// Makes sure that a group's key has the least reduced cost of its class, or more by no more than
    /// `leeway` for all its bins, which is then spent. Returns that least cost for all its bins, or
    /// `None` if there is no pattern. Where the pool is partial, the key counts as one of its patterns.
    pub fn choose_key(&mut self, index: usize, leeway: &mut i64, work: &mut u64) -> Option<i64> {
        let (kinds, patterns) = (self.wanted.len(), &self.patterns[self.patterns_of(index)]);
        let (Group { class, count, .. }, key) =
            (self.groups.list[index], index * kinds..(index + 1) * kinds);
        *work += 60 + patterns.len() as u64;
        if count == 0 {
            return Some(0);
        }
        let own = self.reduced_cost(class, self.groups.keys[key.clone()].iter().copied());
        let least = match patterns.iter().min_by_key(|pattern| pattern.reduced_cost) {
            Some(best) if !self.partial || best.reduced_cost < own => {
                let extra = (own - best.reduced_cost).max(0).saturating_mul(count.into());
                if extra > *leeway {
                    write_counts(best.entries(self.entries), &mut self.groups.keys[key]);
                } else {
                    *leeway -= extra;
                }
                best.reduced_cost
            }
            _ if self.partial => own,
            _ => return None,
        };
        self.groups.list[index].least = least;
        Some(least.saturating_mul(count.into()))
    }

    /// Frees all bins, and sets what is wanted to the items less the keys. Returns the units.
    pub fn balance(&mut self) -> u64 {
        let kinds = self.wanted.len();
        self.wanted.iter_mut().zip(self.rows).for_each(|(wanted, row)| *wanted = row.count.into());
        for (group, key) in self.groups.list.iter_mut().zip(self.groups.keys.chunks(kinds)) {
            (group.free, group.covered) = (group.count, 0);
            add(self.wanted, key, -i64::from(group.count));
        }
        4 * self.groups.keys.len() as u64
    }

    /// Lists a group's moves within `allowance`, and says whether they all fit.
    pub fn list_group(&mut self, index: usize, allowance: i64, work: &mut u64) -> bool {
        let (kinds, patterns) = (self.wanted.len(), self.patterns_of(index));
        let (group, key) = (&mut self.groups.list[index], &self.groups.keys[index * kinds..]);
        (group.cheapest, group.first, group.end) = (i64::MAX, *self.length, *self.length);
        *work += 40 + patterns.len() as u64;
        for pattern in patterns {
            let (cost, length) =
                (self.patterns[pattern].reduced_cost - group.least, *self.length as usize);
            if cost > allowance {
                continue;
            }
            let Some(step) = self.list.get_mut(length) else { return false };
            *step = Move { cost, group: index as u32, pattern: pattern as u32 };
            let change = &mut self.changes[length * kinds..][..kinds];
            write_counts(self.patterns[pattern].entries(self.entries), change);
            add(change, key, -1);
            *work += 10 + 4 * kinds as u64;
            if change.iter().any(|&count| count != 0) {
                *self.length += 1;
                (group.cheapest, group.end) = (group.cheapest.min(cost), *self.length);
            }
        }
        true
    }

    /// If a free bin of this group can take all that is wanted on top of its key, for no more than
    /// `allowance`, returns the move that stands for that.
    pub fn take_rest(&self, index: usize, allowance: i64) -> Option<Move> {
        let group = self.groups.list.get(index).filter(|group| group.free > 0)?;
        let key = &self.groups.keys[index * self.wanted.len()..];
        let counts = self.wanted.iter().zip(key).map(|(wanted, key)| key + wanted);
        let exists = |(count, row): (i64, &Row)| (0..=row.count.into()).contains(&count);
        if !counts.clone().zip(self.rows).all(exists) {
            return None;
        }
        let cost = self.reduced_cost(group.class, counts) - group.least;
        (cost <= allowance).then_some(Move { cost, group: index as u32, pattern: REST })
    }

    /// Gives the items their bins, after `moves` that make up all that was wanted.
    pub fn deal(&mut self, moves: &[Move], mut dealer: Dealer<'_>) {
        self.balance();
        let kinds = self.wanted.len();
        for step in moves {
            let group = &mut self.groups.list[step.group as usize];
            group.free -= 1;
            add(self.wanted, &self.groups.keys[step.group as usize * kinds..], 1);
            // A move that takes the rest is the last, and its pattern is what is still wanted.
            if step.pattern == REST {
                dealer.fill(group.class as usize, entries_of(self.wanted));
                continue;
            }
            let entries = self.patterns[step.pattern as usize].entries(self.entries);
            entries
                .iter()
                .for_each(|entry| self.wanted[entry.row as usize] -= i64::from(entry.count));
            dealer.fill(group.class as usize, entries.iter().copied());
        }
        for (group, key) in self.groups.list.iter().zip(self.groups.keys.chunks(kinds)) {
            (0..group.free).for_each(|_| dealer.fill(group.class as usize, entries_of(key)));
        }
    }
}

fn entries_of(counts: &[i64]) -> impl Iterator<Item = Entry> {
    (0..).zip(counts).map(|(row, &count)| Entry { row, count: count as u32 })
}
