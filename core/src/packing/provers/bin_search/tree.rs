//! The branching: each bin in turn gets a content, and the last takes what is left.
//!
//! - A closed bin's end is final, and overflow is slack plus the excess. So the target limits both
//!   the closed bins' overflow and their slack.
//! - With prices it also limits the bins' costs, of which each open bin will take its least.
//! - The longest free item lies in some open bin, so it *leads*: each open bin is tried with it,
//!   but only one of equal rooms. If it has a twin, that would find packings twice, so unless all
//!   rooms are equal the smallest bin is closed next with any content.
//! - Moving size into slack, or out of overflow, costs the other bins no more than it gains. So no
//!   content is tried that an item more, an item less or a trade of one brings nearer to its room
//!   without passing it. The leading item stays, so such moves end at a content that is tried.

use bytemuck::{Pod, Zeroable};

use super::stock::{Content, Limits, Load, Stock, TICK};

/// What the search knows of one bin.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Slot {
    pub load: Load,
    /// No content within the target costs less.
    pub least_cost: i64,
    /// The bin that was closed before this one, or [`NO_BIN`].
    previous: u32,
    /// Its picks start here, and the walk may change those from `loose` on: all but one that leads.
    base: u8,
    loose: u8,
    /// 1 if it is closed or in hand, and otherwise 0.
    taken: u16,
}

const NO_BIN: u32 = u32::MAX;
/// A cost that stands for "none found". Sums of it do not overflow.
pub const HIGH_COST: i64 = 1 << 55;

pub enum Progress {
    Paused,
    /// The bins that are closed or in hand leave the rest to one other, within the target.
    Found,
    /// There is no packing within the target.
    Exhausted,
}

/// The search with its memory, for one piece of work.
pub struct Tree<'a> {
    pub stock: Stock<'a>,
    pub slots: &'a mut [Slot],
    pub starts: &'a [i64],
    pub excess: i64,
    pub target: i64,
    /// Whether the slots' least costs are known.
    pub priced: bool,
    /// The bin in hand.
    pub bin: usize,
    /// The units that are left of the piece.
    pub units: isize,
}

impl Tree<'_> {
    pub fn charge(&mut self, units: usize) {
        self.units -= units as isize;
    }

    /// Empties all bins. Returns the total size, which no overflow exceeds.
    pub fn start(&mut self, sizes: &[i64]) -> i64 {
        let mut total = self.excess;
        for (slot, &end) in self.slots.iter_mut().zip(self.starts) {
            (slot.load, slot.least_cost, slot.taken) = (Load { end, price: 0 }, HIGH_COST, 0);
            total -= end;
        }
        self.stock.fill(sizes);
        self.stock.open();
        self.bin = 0;
        self.charge(2 * sizes.len());
        total
    }

    /// Begins at the root, with all bins empty.
    pub fn begin(&mut self) {
        self.descend(NO_BIN);
    }

    pub fn go_on(&mut self) -> Progress {
        loop {
            let (limits, open) = self.allowed();
            let slot = &mut self.slots[self.bin];
            match self.stock.next_content(slot.loose, &mut slot.load, &limits, &mut self.units) {
                Content::Paused => return Progress::Paused,
                Content::Found if self.stock.can_improve(slot.loose, slot.load.end) => {}
                Content::Found if open == 1 || self.stock.is_empty() => return Progress::Found,
                Content::Found => self.descend(self.bin as u32),
                Content::NoMore if self.retreat() => {}
                Content::NoMore => return Progress::Exhausted,
            }
            self.charge(10 + 2 * self.slots.len());
            if self.units <= 0 {
                return Progress::Paused;
            }
        }
    }

    /// What the target allows any one bin.
    pub fn limits(&self) -> Limits {
        Limits { low: self.excess - self.target, high: self.target, cost: None }
    }

    /// What the target allows all bins' costs together. Over any packing, the distances of the ends
    /// from zero add up to twice the overflow less the excess.
    pub fn total_cost(&self) -> i64 {
        TICK * (2 * self.target - self.excess) - self.stock.total_price()
    }

    /// What the target leaves to the bin in hand, and how many other bins are open.
    fn allowed(&self) -> (Limits, usize) {
        let (mut limits, mut open) = (self.limits(), 0);
        limits.cost = self.priced.then(|| self.total_cost());
        for (bin, slot) in self.slots.iter().enumerate() {
            if bin == self.bin {
                continue;
            }
            if slot.taken == 0 {
                open += 1;
            } else {
                *(if slot.load.end < 0 { &mut limits.low } else { &mut limits.high }) -=
                    slot.load.end;
            }
            if let Some(cost) = &mut limits.cost {
                *cost -= if slot.taken == 0 { slot.least_cost } else { slot.load.cost() };
            }
        }
        if limits.low > 0 || limits.high < 0 {
            limits.low = i64::MAX;
        }
        (limits, open)
    }

    /// The smallest open bin before `bin` whose start is not `unlike`.
    fn open_before(&self, bin: usize, unlike: Option<i64>) -> Option<usize> {
        (0..bin).rev().find(|&bin| self.slots[bin].taken == 0 && Some(self.starts[bin]) != unlike)
    }

    /// Takes the smallest open bin in hand.
    fn descend(&mut self, previous: u32) {
        let bin = self.open_before(self.slots.len(), None).unwrap_or(0);
        let longest = self.stock.open();
        let alike = self.open_before(bin, Some(self.starts[bin])).is_none();
        self.take_up(bin, previous, alike || self.stock.kinds[longest].free == 1);
        self.charge(10 + 2 * self.stock.kinds.len());
    }

    fn take_up(&mut self, bin: usize, previous: u32, led: bool) {
        let slot = &mut self.slots[bin];
        (slot.previous, slot.base, slot.taken) = (previous, self.stock.walk.placed, 1);
        if led {
            self.stock.pick_longest(&mut slot.load);
        }
        (slot.loose, self.bin) = (self.stock.walk.placed, bin);
    }

    /// Gives up the bin in hand: its leading item goes to the next larger one, or else the last
    /// closed bin is reopened. Returns whether either is there.
    fn retreat(&mut self) -> bool {
        let slot = &mut self.slots[self.bin];
        slot.taken = 0;
        let previous = slot.previous;
        if slot.loose > slot.base {
            self.stock.put_back(&mut slot.load);
            if let Some(bin) = self.open_before(self.bin, Some(self.starts[self.bin])) {
                self.take_up(bin, previous, true);
                return true;
            }
        }
        let Some(slot) = self.slots.get(previous as usize) else { return false };
        self.stock.reopen(slot.base);
        self.bin = previous as usize;
        self.charge(10 + 2 * self.stock.kinds.len());
        true
    }

    /// Writes each item's bin in the packing that was found, and returns its overflow, unless the
    /// target has fallen below that.
    pub fn write(&mut self, bins: &mut [u32]) -> Option<i64> {
        self.charge(3 * bins.len());
        // The open bins together end at what the others leave of the excess.
        let (mut overflow, mut rest) = (0, self.excess);
        for slot in self.slots.iter().filter(|slot| slot.taken != 0) {
            (overflow, rest) = (overflow + slot.load.end.max(0), rest - slot.load.end);
        }
        overflow += rest.max(0);
        if overflow > self.target {
            return None;
        }
        bins.fill(self.open_before(self.slots.len(), None).unwrap_or(0) as u32);
        // `held` is free for now, and marks the next item of each kind.
        let mut item = bins.len() as u8;
        for kind in self.stock.kinds.iter_mut() {
            item -= kind.count;
            kind.held = item;
        }
        let mut bin = self.bin;
        for place in (0..self.stock.walk.placed).rev() {
            while place < self.slots[bin].base {
                bin = self.slots[bin].previous as usize;
            }
            let item =
                &mut self.stock.kinds[usize::from(self.stock.picks[usize::from(place)])].held;
            bins[usize::from(*item)] = bin as u32;
            *item += 1;
        }
        Some(overflow)
    }
}
