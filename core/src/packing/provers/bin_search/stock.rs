//! The items by size, and the walk through all that one bin could hold of those still free.

use bytemuck::{Pod, Zeroable};

/// Prices and costs are in this part of a tick.
pub const TICK: i64 = 1 << 16;
/// The units for one step of the walk; one more with prices.
const STEP_COST: isize = 3;

/// The items of one size. Kinds are numbered longest first.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Kind {
    pub size: i64,
    /// The total of this and all shorter kinds, as the bin in hand found them.
    suffix_sum: i64,
    /// The price of each tick of an item, at most [`TICK`] either way, and the highest among this
    /// and the shorter kinds that the bin in hand found.
    pub rate: i32,
    top_rate: i32,
    /// Which way the price is to change.
    pub direction: i32,
    /// The next shorter kind of which the bin in hand found any.
    next: u8,
    /// How many items it has, how many are in no bin, and how many in the cheapest content so far.
    pub count: u8,
    pub free: u8,
    pub held: u8,
}

impl Kind {
    #[inline(always)]
    fn price(&self) -> i64 {
        self.size * i64::from(self.rate)
    }
}

/// A bin's end, and the price of its content.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Load {
    pub end: i64,
    pub price: i64,
}

impl Load {
    pub fn cost(self) -> i64 {
        TICK * self.end.abs() - self.price
    }
}

/// Where the walk stands.
#[derive(Clone, Copy, Zeroable)]
pub struct Walk {
    /// How many picks there are.
    pub placed: u8,
    /// The longest kind that may be added next, or [`Self::OFFERED`].
    kind: u8,
}

impl Walk {
    /// The content in hand and all its extensions are done with.
    const OFFERED: u8 = u8::MAX;

    /// Starts again from the longest kind, for another bin.
    pub fn rewind(&mut self) {
        self.kind = 0;
    }
}

/// What a bin's content may come to.
pub struct Limits {
    /// The least and the greatest end.
    pub low: i64,
    pub high: i64,
    pub cost: Option<i64>,
}

pub enum Content {
    Found,
    NoMore,
    Paused,
}

pub struct Stock<'a> {
    pub kinds: &'a mut [Kind],
    /// The kind of each item in the bins' contents, one after another.
    pub picks: &'a mut [u8],
    pub walk: &'a mut Walk,
}

impl Stock<'_> {
    /// Frees all items, which have as many distinct `sizes` as there are kinds.
    pub fn fill(&mut self, sizes: &[i64]) {
        let mut item = sizes.len();
        for kind in self.kinds.iter_mut() {
            *kind = Kind { size: sizes[item - 1], ..Kind::zeroed() };
            while item > 0 && sizes[item - 1] == kind.size {
                (item, kind.count) = (item - 1, kind.count + 1);
            }
            kind.free = kind.count;
        }
        self.walk.placed = 0;
    }

    pub fn is_empty(&self) -> bool {
        usize::from(self.walk.placed) == self.picks.len()
    }

    pub fn total_price(&self) -> i64 {
        self.kinds.iter().map(|kind| kind.price() * i64::from(kind.count)).sum()
    }

    /// Starts a walk among the free items, and returns their longest kind.
    pub fn open(&mut self) -> usize {
        let (mut suffix_sum, mut top_rate, mut next) = (0, -TICK as i32, self.kinds.len());
        for index in (0..self.kinds.len()).rev() {
            let kind = &mut self.kinds[index];
            kind.next = next as u8;
            if kind.free > 0 {
                suffix_sum += kind.size * i64::from(kind.free);
                (top_rate, next) = (top_rate.max(kind.rate), index);
            }
            (kind.suffix_sum, kind.top_rate) = (suffix_sum, top_rate);
        }
        self.walk.kind = next as u8;
        next
    }

    /// Goes back to the walk that found the picks from `base` on.
    pub fn reopen(&mut self, base: u8) {
        let content = usize::from(base)..self.walk.placed.into();
        for place in content.clone() {
            self.kinds[usize::from(self.picks[place])].free += 1;
        }
        self.open();
        for place in content {
            self.kinds[usize::from(self.picks[place])].free -= 1;
        }
        self.walk.kind = Walk::OFFERED;
    }

    /// Starts the walk with the longest free item.
    pub fn pick_longest(&mut self, load: &mut Load) {
        let longest = self.kinds.iter().take_while(|kind| kind.free == 0).count();
        self.walk.kind = longest as u8;
        self.pick(longest, load);
    }

    #[inline(always)]
    fn pick(&mut self, index: usize, load: &mut Load) {
        let kind = &mut self.kinds[index];
        kind.free -= 1;
        (load.end, load.price) = (load.end + kind.size, load.price + kind.price());
        self.picks[usize::from(self.walk.placed)] = index as u8;
        self.walk.placed += 1;
    }

    /// Frees the last pick, and returns the next shorter kind.
    #[inline(always)]
    pub fn put_back(&mut self, load: &mut Load) -> usize {
        self.walk.placed -= 1;
        let kind = &mut self.kinds[usize::from(self.picks[usize::from(self.walk.placed)])];
        kind.free += 1;
        (load.end, load.price) = (load.end - kind.size, load.price - kind.price());
        kind.next.into()
    }

    /// Changes the picks from `base` on to the next content within `limits`. Each content comes
    /// after its extensions.
    ///
    /// A content is not extended if it is full, if all shorter items would leave it too light, or if
    /// it would cost too much with its slack filled at the highest rate. No rate exceeds a tick's
    /// cost, so more or less than that filling costs no less.
    #[inline(never)]
    pub fn next_content(
        &mut self,
        base: u8,
        bin: &mut Load,
        limits: &Limits,
        units: &mut isize,
    ) -> Content {
        // Copies stay in registers.
        let (mut walk, mut load, mut left) = (*self.walk, *bin, *units);
        let mut stock = Stock { kinds: self.kinds, picks: self.picks, walk: &mut walk };
        let mut index = usize::from(stock.walk.kind);
        let step_cost = STEP_COST + isize::from(limits.cost.is_some());
        let content = loop {
            left -= step_cost;
            match stock.kinds.get(index) {
                Some(kind)
                    if load.end < 0
                        && load.end + kind.suffix_sum >= limits.low
                        && limits.cost.is_none_or(|most| {
                            load.end * i64::from(kind.top_rate) - load.price <= most
                        }) =>
                {
                    if kind.free > 0 && load.end + kind.size <= limits.high {
                        stock.pick(index, &mut load);
                    } else {
                        index = kind.next.into();
                    }
                }
                _ if index != Walk::OFFERED.into()
                    && (limits.low..=limits.high).contains(&load.end)
                    && limits.cost.is_none_or(|most| load.cost() <= most) =>
                {
                    index = Walk::OFFERED.into();
                    break Content::Found;
                }
                _ if stock.walk.placed == base => break Content::NoMore,
                _ => index = stock.put_back(&mut load),
            }
            if left <= 0 {
                break Content::Paused;
            }
        };
        (*self.walk, *bin, *units) = (Walk { kind: index as u8, ..walk }, load, left);
        content
    }

    /// Whether adding a free item, or trading one for a pick from `base` on, brings `end` nearer to
    /// zero without passing it.
    pub fn can_improve(&self, base: u8, end: i64) -> bool {
        let direction = if end < 0 { -1 } else { 1 };
        // Adding is a trade for an item of no size.
        let (mut index, mut size) = (self.kinds.len(), 0);
        let mut picks = self.picks[base.into()..self.walk.placed.into()].iter();
        loop {
            index = index.wrapping_add_signed(direction);
            match self.kinds.get(index) {
                Some(kind) if (kind.size - size).abs() <= end.abs() => {
                    if kind.free > 0 {
                        return true;
                    }
                }
                _ => {
                    let Some(pick) = picks.next() else { return false };
                    index = (*pick).into();
                    size = self.kinds[index].size;
                }
            }
        }
    }
}
