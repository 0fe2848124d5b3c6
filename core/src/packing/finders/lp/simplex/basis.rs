//! The basis.
//!
//! Each class has one basic pattern, its *key*, which takes all the bins that the class's other
//! patterns leave. Those count as their difference from the key. So the inverse needs a *slot* for
//! each kind, and none for a class.

use bytemuck::{Pod, Zeroable};

use super::fixed_point::{ONE, times};
use super::store::{Role, Store};
use crate::packing::bins::NONE;
use crate::packing::provers::patterns::model::{Entry, Model, Row};
use crate::packing::provers::patterns::sampling::Master;
use crate::tools::carve::take;
use crate::tools::random::Random;

/// The right-hand side is perturbed by up to twice this, so that pivots do not stall.
const PERTURBATION: i64 = ONE >> 22;
/// A column must gain the longest item's size over 2 to some power in this range: the least with
/// which all bins together leave no more than an eighth of a tick.
const GAIN_BITS: [u32; 2] = [26, 30];
/// The least space for patterns, in words for each row.
const STORE_A_ROW: usize = 24;
/// The store is purged when it has this many words a row, or with sampling this many more.
const PURGE_A_ROW: usize = 18;
const PURGE_SAMPLES: usize = 4096;
/// The LP stops after this many pivots a row, in case rounding keeps it from ending.
const PIVOTS_A_ROW: usize = 200;

/// A basic column that is no key.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Slot {
    pub value: i64,
    /// If it is no pattern, its cost and that of its opposite together.
    pub gap: i64,
    /// Its place in the store and its class, or `NONE` if it is no pattern.
    pub place: u32,
    pub class: u32,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Key {
    pub value: i64,
    /// How fast the entering column uses it up.
    pub rate: i64,
    /// Its price less its cost, which is its class's dual, as of the step `priced_at`.
    pub dual: i64,
    pub priced_at: u32,
    pub place: u32,
}

/// The method's single numbers.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct State {
    /// The cost of the solution, with that of the patterns that the dive has fixed.
    pub objective: i64,
    /// Less gain than this is taken for noise.
    pub tolerance: i64,
    /// What the overdrawn pattern is paid to catch up.
    pub bonus: i64,
    /// Counts the changes of the duals, the keys and the store.
    pub steps: u32,
    /// Where in the store the next choice begins to look.
    pub scan: u32,
    /// The place of the last pattern that sampling has added.
    pub sampled: u32,
    /// The place of the pattern that the dive last rounded up while its value is below 0, or `NONE`.
    pub overdrawn: u32,
}

pub struct Simplex<'a> {
    pub model: &'a Model,
    /// A copy of the model's rows, with the LP's own prices and the counts that are not fixed yet.
    pub rows: &'a mut [Row],
    pub(super) state: &'a mut State,
    /// One column a kind: its slots.
    pub(super) inverse: &'a mut [i64],
    /// The entering column in terms of the basis.
    pub(super) direction: &'a mut [i64],
    /// One number a kind, within one call.
    pub(super) scratch: &'a mut [u32],
    pub(super) duals: &'a mut [i64],
    pub(super) slots: &'a mut [Slot],
    pub(super) keys: &'a mut [Key],
    pub(super) store: Store<'a>,
}

impl<'a> Simplex<'a> {
    /// The least number of words.
    pub fn words(model: &Model) -> usize {
        let kind = 8 * (model.kinds + 3) + size_of::<Slot>();
        let row = size_of::<Row>() + 8 * STORE_A_ROW;
        let classes = model.classes() * size_of::<Key>();
        (size_of::<State>() + model.kinds * kind + classes + model.rows * row) / 8
    }

    pub fn new(model: &'a Model, mut words: &'a mut [u64]) -> Self {
        let kinds = model.kinds;
        Self {
            model,
            rows: take(&mut words, model.rows),
            state: &mut take(&mut words, 1)[0],
            inverse: take(&mut words, kinds * kinds),
            direction: take(&mut words, kinds),
            scratch: take(&mut words, kinds),
            duals: take(&mut words, kinds),
            slots: take(&mut words, kinds),
            keys: take(&mut words, model.classes()),
            store: Store::new(words),
        }
    }

    /// Starts with every bin empty and every item as overflow.
    pub fn reset(&mut self, rows: &[Row], work: &mut u64) {
        let (model, (kinds, classes)) = (self.model, rows.split_at(self.model.kinds));
        self.rows.copy_from_slice(rows);
        *work += (model.kinds * model.kinds / 8 + 20 * model.rows) as u64;
        let [most, least] = GAIN_BITS.map(|bits| kinds[0].size >> bits);
        *self.state = State {
            tolerance: (model.tick() / (8 * model.bins as i64)).clamp(least, most),
            steps: 1,
            overdrawn: NONE,
            ..State::zeroed()
        };
        let mut random = Random::zeroed();
        self.inverse.fill(0);
        self.store.truncate(0);
        for (index, kind) in kinds.iter().enumerate() {
            self.inverse[index * model.kinds + index] = ONE;
            let perturbation = PERTURBATION + PERTURBATION / 256 * random.below(256) as i64;
            let value = i64::from(kind.count).wrapping_mul(ONE).wrapping_add(perturbation);
            self.slots[index] = Slot { value, gap: kind.size, place: NONE, class: NONE };
            self.duals[index] = kind.size;
            self.state.objective +=
                kind.size * i64::from(kind.count) + times(kind.size, perturbation);
        }
        for (index, class) in classes.iter().enumerate() {
            let (value, place) = (i64::from(class.count).wrapping_mul(ONE), self.store.end());
            self.keys[index] = Key { value, place, ..Key::zeroed() };
            self.store.push(index, 0, &[]);
            self.store.at(place).role = Role::KEY;
        }
    }

    pub fn objective(&self) -> i64 {
        self.state.objective
    }

    /// At most what the perturbation adds to the objective.
    pub fn perturbation_cost(&self) -> i64 {
        self.rows[..self.model.kinds].iter().map(|kind| times(kind.size, 2 * PERTURBATION)).sum()
    }

    /// Whether it is out of pivots, or rounding errors have ruined it: no true objective is negative.
    pub fn must_stop(&self) -> bool {
        self.is_out_of_pivots() || self.objective() < -self.model.tick()
    }

    pub fn is_out_of_pivots(&self) -> bool {
        self.steps() >= PIVOTS_A_ROW * self.model.rows
    }

    pub fn steps(&self) -> usize {
        self.state.steps as usize
    }

    /// Prepares for new patterns. If the old ones are many, it drops those that are not in use. It
    /// keeps the latest half unless it `samples`, which brings all that is nearly the best anyway.
    pub fn make_space(&mut self, samples: bool, work: &mut u64) {
        let words = PURGE_A_ROW * self.model.rows + if samples { PURGE_SAMPLES } else { 0 };
        let end = self.store.end();
        self.state.steps += 1;
        let purges = end as usize > words.min(self.store.capacity() / 2);
        if purges {
            let half = (self.store.capacity() / 2) as u32;
            self.store.retain(|column, from, to| {
                match column.role {
                    Role::IDLE => {}
                    Role::KEY => self.keys[column.class as usize].place = to,
                    Role(slot) => self.slots[slot as usize].place = to,
                }
                let needed = column.role != Role::IDLE || column.uses > 0 || column.is_empty();
                needed || !samples && from > end / 2 && to < half
            });
        }
        // The new patterns will be the first to be looked at.
        self.state.scan = self.store.end();
        *work += self.model.rows as u64 + if purges { 2 * u64::from(end) } else { 0 };
    }

    /// The dual of a kind, within the range of a price.
    pub fn dual(&self, kind: usize) -> i64 {
        self.duals[kind].clamp(0, self.rows[kind].size)
    }

    /// Moves the kinds' prices towards the duals, by the way there halved so many times.
    pub fn move_prices(&mut self, halvings: u32) {
        for kind in 0..self.model.kinds {
            self.rows[kind].price += (self.dual(kind) - self.rows[kind].price) >> halvings;
        }
    }

    /// The price of these items in the LP.
    #[inline(always)]
    pub(super) fn price(&self, kinds: &[Entry]) -> i64 {
        kinds.iter().fold(0, |price: i64, entry| {
            price.wrapping_add(self.duals[entry.row as usize].wrapping_mul(entry.count.into()))
        })
    }

    /// The value, price less cost, that a pattern of this class must exceed to gain.
    #[inline(always)]
    pub fn class_dual(&mut self, class: usize) -> i64 {
        if self.keys[class].priced_at != self.state.steps {
            let (column, kinds) = self.store.get(self.keys[class].place);
            self.keys[class].dual = self.price(kinds).wrapping_sub(column.cost);
            self.keys[class].priced_at = self.state.steps;
        }
        self.keys[class].dual
    }

    /// Stores a pattern if it gains and there is space, and says whether it has.
    pub fn offer(&mut self, class: usize, cost: i64, kinds: &[Entry]) -> bool {
        let gain = self.price(kinds).wrapping_sub(cost).wrapping_sub(self.class_dual(class));
        gain > self.state.tolerance && self.store.push(class, cost, kinds)
    }

    /// Lowers the cost of the column in `slot`.
    pub(super) fn cheapen(&mut self, slot: usize, amount: i64) {
        let row = self.inverse[slot..].iter().step_by(self.direction.len());
        for (dual, &entry) in self.duals.iter_mut().zip(row) {
            *dual = dual.wrapping_sub(times(entry, amount));
        }
        self.state.objective =
            self.state.objective.wrapping_sub(times(self.slots[slot].value, amount));
    }

    /// Makes another basic pattern of `class` its key, if there is one, and gives the old key that
    /// one's slot. Says whether it has, and spoils the direction.
    pub(super) fn swap_key(&mut self, class: u32, work: &mut u64) -> bool {
        let mut count = 0;
        for (index, _) in self.slots.iter().enumerate().filter(|(_, slot)| slot.class == class) {
            self.scratch[count] = index as u32;
            count += 1;
        }
        let members = &self.scratch[..count];
        let Some(&index) = members.first() else { return false };
        let (slot, key) = (&mut self.slots[index as usize], &mut self.keys[class as usize]);
        core::mem::swap(&mut slot.value, &mut key.value);
        core::mem::swap(&mut slot.place, &mut key.place);
        self.store.at(key.place).role = Role::KEY;
        self.store.at(slot.place).role = Role(index);
        // The old key's row is the negated sum of its class's rows.
        for column in self.inverse.chunks_mut(self.direction.len()) {
            column[index as usize] =
                members.iter().fold(0, |sum: i64, &slot| sum.wrapping_sub(column[slot as usize]));
        }
        self.state.steps += 1;
        *work += (self.slots.len() * (3 + count / 2)) as u64;
        true
    }
}

impl Master for Simplex<'_> {
    /// The value of the class's key.
    fn value(&self, class: usize, kinds: &[Row]) -> i64 {
        let (column, entries) = self.store.get(self.keys[class].place);
        let price = |entry: &Entry| kinds[entry.row as usize].price * i64::from(entry.count);
        entries.iter().map(price).sum::<i64>() - column.cost
    }

    fn tolerance(&self) -> i64 {
        self.state.tolerance
    }

    fn add(&mut self, class: usize, overflow: i64, kinds: &[Entry], replaces: bool) {
        if replaces {
            self.store.truncate(self.state.sampled);
        }
        self.state.sampled = self.store.end();
        self.store.push(class, overflow, kinds);
    }
}
