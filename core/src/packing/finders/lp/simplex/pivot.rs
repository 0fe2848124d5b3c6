//! Brings the chosen column into the basis.

use super::basis::{Simplex, Slot};
use super::choice::Entering;
use super::fixed_point::{Divisor, ONE, is_less, shorten, subtract_multiple, times};
use super::store::Role;
use crate::packing::bins::NONE;
use crate::packing::provers::patterns::model::FEW_KINDS;

struct Tolerances {
    /// Smaller entries of a column are taken for noise.
    least_pivot: i64,
    /// Of columns that reach 0 within this of one another, the fastest makes the safest pivot.
    tie: i64,
    /// Entries below this are not worth a column's update.
    noise: i64,
}

/// With many kinds, products have fewer bits.
fn tolerances(kinds: usize) -> Tolerances {
    if kinds <= FEW_KINDS {
        Tolerances { least_pivot: ONE >> 16, tie: ONE >> 26, noise: ONE >> 32 }
    } else {
        Tolerances { least_pivot: ONE >> 12, tie: ONE >> 24, noise: ONE >> 24 }
    }
}

#[derive(Clone, Copy)]
enum Basic {
    Slot(usize),
    Key { class: u32 },
}

/// The first basic column to reach 0, its value, and how fast that falls.
#[derive(Clone, Copy)]
struct Leaving {
    column: Basic,
    value: i64,
    rate: i64,
}

impl Simplex<'_> {
    /// Brings in a column that gains, if there is one. Returns whether there was.
    pub fn pivot(&mut self, work: &mut u64) -> bool {
        let Some((column, mut cost)) = self.choose(work) else { return false };
        let entered = match column {
            Entering::Pattern { place } => {
                Slot { value: 0, gap: 0, place, class: self.store.at(place).class }
            }
            Entering::Squeeze { kind } | Entering::Loosen { kind } => {
                let (kinds, kind) = (&self.rows[..self.model.kinds], kind as usize);
                let gap = kinds[kind].size - kinds.get(kind + 1).map_or(0, |next| next.size);
                Slot { value: 0, gap, place: NONE, class: NONE }
            }
        };
        self.set_direction(column, work);
        let mut keys_may_leave = true;
        let leaving = loop {
            *work += 20 + 3 * self.slots.len() as u64;
            let Some(leaving) = self.ratio_test(entered.class, keys_may_leave) else {
                // Only rounding can make the LP look unbounded.
                self.state.objective = i64::MIN;
                return false;
            };
            match leaving.column {
                Basic::Slot(slot) if self.flip(slot, &mut cost) => {
                    *work += 2 * self.slots.len() as u64
                }
                Basic::Key { class } if self.swap_key(class, work) => {
                    self.set_direction(column, work);
                    keys_may_leave = false;
                }
                _ => break leaving,
            }
        };
        self.exchange(entered, cost, leaving, work);
        true
    }

    /// The column that leaves as one of `class` enters.
    #[inline(never)]
    fn ratio_test(&mut self, class: u32, keys_may_leave: bool) -> Option<Leaving> {
        let (mut leaving, mut least) = (None, (1, 0));
        let overdrawn = self.state.overdrawn;
        let Tolerances { least_pivot, tie, .. } = tolerances(self.model.kinds);
        let mut offer = |column: Basic, place: u32, value: i64, rate: i64| {
            // The overdrawn pattern reaches 0 from below.
            let sign = if place == overdrawn && place != NONE { -1 } else { 1 };
            let (distance, speed) = (value.wrapping_mul(sign).max(0), rate.wrapping_mul(sign));
            let ratio = (distance.saturating_add(tie), speed);
            if is_less(ratio, least) & (speed >= least_pivot) {
                (leaving, least) = (Some(Leaving { column, value: distance * sign, rate }), ratio);
            }
        };
        for (index, (slot, &rate)) in self.slots.iter().zip(&*self.direction).enumerate() {
            offer(Basic::Slot(index), slot.place, slot.value, rate);
        }
        if !keys_may_leave {
            return leaving;
        }
        // A key makes up for its class's other patterns. Each rate is used once, and left at 0.
        if let Some(key) = self.keys.get_mut(class as usize) {
            key.rate = ONE;
        }
        for (slot, &rate) in self.slots.iter().zip(&*self.direction) {
            if let Some(key) = self.keys.get_mut(slot.class as usize) {
                key.rate = key.rate.wrapping_sub(rate);
            }
        }
        for class in self.slots.iter().map(|slot| slot.class).chain([class]) {
            if let Some(key) = self.keys.get_mut(class as usize).filter(|key| key.rate != 0) {
                offer(Basic::Key { class }, key.place, key.value, core::mem::take(&mut key.rate));
            }
        }
        leaving
    }

    /// If the column in a slot is no pattern, and the entering one still gains once that has passed
    /// 0 and become its opposite, makes it so. That takes much less than a pivot.
    fn flip(&mut self, index: usize, cost: &mut i64) -> bool {
        let Slot { value, gap, place, .. } = self.slots[index];
        let rise = times(gap, self.direction[index]);
        if place != NONE || rise < 0 || *cost + rise >= -self.state.tolerance {
            return false;
        }
        self.cheapen(index, gap);
        for entry in self.inverse[index..].iter_mut().step_by(self.direction.len()) {
            *entry = entry.wrapping_neg();
        }
        self.direction[index] = -self.direction[index];
        (self.slots[index].value, *cost) = (value.wrapping_neg(), *cost + rise);
        true
    }

    fn exchange(&mut self, entered: Slot, cost: i64, leaving: Leaving, work: &mut u64) {
        let divisor = Divisor::new(leaving.rate);
        let step = divisor.divide(leaving.value);
        for (slot, &rate) in self.slots.iter_mut().zip(&*self.direction) {
            let change = times(step, rate);
            slot.value = slot.value.wrapping_sub(change);
            if let Some(key) = self.keys.get_mut(slot.class as usize) {
                key.value = key.value.wrapping_add(change);
            }
        }
        if let Some(key) = self.keys.get_mut(entered.class as usize) {
            key.value = key.value.wrapping_sub(step);
        }
        self.state.objective = self.state.objective.wrapping_add(times(step, cost));
        self.state.steps += 1;
        *work += 100 + 3 * self.slots.len() as u64;
        let (left, role) = match leaving.column {
            // With no other pattern of its class in the basis, the key is simply replaced.
            Basic::Key { class } => {
                let key = &mut self.keys[class as usize];
                key.value = step;
                (core::mem::replace(&mut key.place, entered.place), Role::KEY)
            }
            Basic::Slot(slot) => {
                self.update(slot, divisor, cost, work);
                let left =
                    core::mem::replace(&mut self.slots[slot], Slot { value: step, ..entered });
                (left.place, Role(slot as u32))
            }
        };
        if entered.place != NONE {
            self.store.at(entered.place).role = role;
        }
        if left != NONE {
            let column = self.store.at(left);
            column.role = Role::IDLE;
            if left == self.state.overdrawn {
                (column.cost, self.state.overdrawn) = (column.cost + self.state.bonus, NONE);
            }
        }
    }

    /// Updates the inverse and the duals for a column with this reduced cost in `slot`.
    #[inline(never)]
    fn update(&mut self, slot: usize, divisor: Divisor, cost: i64, work: &mut u64) {
        let kinds = self.model.kinds;
        let noise = tolerances(kinds).noise as u64;
        let dropped = shorten(self.direction, self.scratch);
        for (column, dual) in self.inverse.chunks_mut(kinds).zip(&mut *self.duals) {
            if column[slot].unsigned_abs() <= noise {
                column[slot] = 0;
                continue;
            }
            let share = divisor.divide(column[slot]);
            if kinds > FEW_KINDS {
                subtract_multiple(column, self.scratch, dropped, share);
            } else {
                // Counts may be large and the basis nearly singular, so products keep all their bits.
                for (entry, &rate) in column.iter_mut().zip(&*self.direction) {
                    *entry = entry.wrapping_sub(times(rate, share));
                }
            }
            (column[slot], *dual) = (share, dual.wrapping_add(times(share, cost)));
            *work += 6 + kinds as u64 / 5;
        }
        *work += 2 * kinds as u64;
    }
}
