//! Rounds the LP's solution to a packing: fixes patterns, so that pivots can solve again in between.
//!
//! A pattern is taken as a set of places, not of items, so it may use a kind that has run out.
//! The items are dealt into the places at the end.

use super::basis::Simplex;
use super::fixed_point::ONE;
use super::store::{Column, Role};
use crate::packing::bins::NONE;
use crate::packing::provers::patterns::model::Entry;

/// A value this close below a whole number counts as that number.
const INTEGRALITY_TOLERANCE: i64 = ONE >> 10;
/// The first bonus is this part of the longest size, and each further one so many times the last.
const FIRST_BONUS: i64 = 128;
const BONUS_GROWTH: i64 = 8;

pub enum Fixed {
    /// The LP is as solved as it was.
    Whole,
    /// Pivots must make up for a pattern that was rounded up, and is now *overdrawn*.
    RoundedUp,
    /// Every bin has its pattern.
    All,
}

impl Simplex<'_> {
    /// Fixes every whole use of a pattern, or if there is none, the largest part of one.
    pub fn fix(&mut self, work: &mut u64) -> Fixed {
        let kinds = self.model.kinds;
        let (mut chosen, mut most, mut whole) = (None, i64::MIN, false);
        *work += 6 * self.rows.len() as u64;
        for index in 0..self.rows.len() {
            let place = if index < kinds {
                self.slots[index].place
            } else {
                self.keys[index - kinds].place
            };
            if place == NONE {
                continue;
            }
            let column = *self.store.at(place);
            let (left, value) =
                (self.rows[kinds + column.class as usize].count, *self.value_of(&column));
            let uses =
                (value.saturating_add(INTEGRALITY_TOLERANCE) / ONE).clamp(0, left.into()) as u32;
            // Empty bins are spare room, so they are taken last.
            let value = if column.is_empty() { value.min(INTEGRALITY_TOLERANCE) } else { value };
            if uses > 0 && !column.is_empty() {
                self.take(place, uses, work);
                whole = true;
            } else if left > 0 && value >= most {
                (chosen, most) = (Some((place, uses)), value);
            }
        }
        match chosen {
            _ if whole => Fixed::Whole,
            None => Fixed::All,
            Some((place, 0)) => {
                self.take(place, 1, work);
                (self.state.overdrawn, self.state.bonus) = (place, 0);
                Fixed::RoundedUp
            }
            Some((place, uses)) => {
                self.take(place, uses, work);
                Fixed::Whole
            }
        }
    }

    /// Fixes more patterns without making up for any. Says whether every bin has its own.
    pub fn round(&mut self, work: &mut u64) -> bool {
        let fixed = self.fix(work);
        self.drop_bonus();
        matches!(fixed, Fixed::All)
    }

    /// How often the LP uses a basic pattern.
    fn value_of(&mut self, basic: &Column) -> &mut i64 {
        match basic.role {
            Role::KEY => &mut self.keys[basic.class as usize].value,
            Role(slot) => &mut self.slots[slot as usize].value,
        }
    }

    /// Takes uses of a basic pattern out of the LP.
    fn take(&mut self, place: u32, uses: u32, work: &mut u64) {
        self.store.at(place).uses += uses;
        let (&column, entries) = self.store.get(place);
        let (kinds, classes) = self.rows.split_at_mut(self.model.kinds);
        classes[column.class as usize].count -= uses;
        for entry in entries {
            // A place whose kind has run out takes a shorter item.
            let mut places = entry.count.saturating_mul(uses);
            for kind in kinds[entry.row as usize..].iter_mut() {
                let taken = places.min(kind.count);
                (kind.count, places) = (kind.count - taken, places - taken);
                if places == 0 {
                    break;
                }
            }
        }
        *work += 10 + 6 * entries.len() as u64;
        let value = self.value_of(&column);
        *value = value.wrapping_sub(i64::from(uses).wrapping_mul(ONE));
    }

    pub fn is_overdrawn(&self) -> bool {
        self.state.overdrawn != NONE
    }

    /// Pays the overdrawn pattern more for rising, so that the LP gives way as gently as it can.
    /// Returns `false` if there is none, or if more would not help.
    pub fn raise_bonus(&mut self, work: &mut u64) -> bool {
        let (place, kinds) = (self.state.overdrawn, self.model.kinds);
        // A bin less costs no more than its room.
        if place == NONE || self.state.bonus > self.rows[0].size + self.rows[kinds].size {
            return false;
        }
        let column = *self.store.at(place);
        if column.role == Role::KEY && !self.swap_key(column.class, work) {
            return false;
        }
        let more = 1 + self.rows[0].size / FIRST_BONUS + (BONUS_GROWTH - 1) * self.state.bonus;
        let column = self.store.at(place);
        column.cost -= more;
        let slot = column.role.0 as usize;
        self.cheapen(slot, more);
        (self.state.bonus, self.state.steps) = (self.state.bonus + more, self.state.steps + 1);
        *work += 3 * kinds as u64;
        true
    }

    /// Gives up making up for the overdrawn pattern, if there is one.
    pub fn drop_bonus(&mut self) {
        let place = core::mem::replace(&mut self.state.overdrawn, NONE);
        if place != NONE {
            self.store.at(place).cost += self.state.bonus;
        }
    }

    /// The patterns that the dive has fixed: each one's class, its uses and its kinds.
    pub fn fixed(&self) -> impl Iterator<Item = (usize, u32, &[Entry])> {
        let used = self.store.iter().filter(|(column, _)| column.uses > 0);
        used.map(|(column, entries)| {
            (self.model.kinds + column.class as usize, column.uses, entries)
        })
    }

    /// Deals the items into the places of the fixed patterns, the longest into the longest. That is
    /// the end of the LP.
    pub fn deal(&mut self, bin: &mut [u32], work: &mut u64) {
        let (rows, next) = (core::mem::take(&mut self.rows), core::mem::take(&mut self.scratch));
        let places = &mut next[..self.model.kinds];
        places.fill(0);
        for (_, uses, entries) in self.fixed() {
            for entry in entries {
                let places = &mut places[entry.row as usize];
                *places = places.saturating_add(entry.count.saturating_mul(uses));
            }
        }
        // Each kind's places take the items below `next`.
        let mut unplaced = bin.len() as u32;
        for next in places {
            unplaced = unplaced.saturating_sub(core::mem::replace(next, unplaced));
        }
        // The shortest items may have no place. They go to a bin that is empty, if any is.
        let mut spare = 0;
        for (class, uses, entries) in self.fixed() {
            for index in rows[class].first..rows[class].first + uses {
                spare = if entries.is_empty() { index } else { spare };
                for entry in entries {
                    let above = &mut next[entry.row as usize];
                    let below = above.saturating_sub(entry.count);
                    bin[below as usize..*above as usize].fill(index);
                    *above = below;
                }
            }
            rows[class].first += uses;
        }
        bin[..unplaced as usize].fill(spare);
        *work += bin.len() as u64 + u64::from(self.store.end()) + 10 * rows.len() as u64;
    }
}
