//! Subset sum by meeting in the middle, in any amount of memory and in pieces of any length.
//!
//! The subsets of the first numbers go into a hash table, by their sum less its low bits. Each
//! subset of the other numbers then looks up what it lacks. A small table only means more lookups.
//! Subsets that share a slot displace one another, so the best sum can be missed.

use bytemuck::{CheckedBitPattern, NoUninit, Pod, Zeroable};

/// A slot holds a subset's mask in this many low bits, and more bits of its hash above them.
const MASK_BITS: u32 = 24;
/// The most numbers: those of the table, and a mask's worth of others.
pub const MAX_NUMBERS: usize = MASK_BITS as usize + 32;
/// Slots that are emptied in one unit of work.
const SLOTS_A_UNIT: usize = 4;
/// The units for weighing a subset that the table has matched.
const OFFER_COST: u32 = 15;

/// Equal items that follow one another on a list, and move together.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Bundle {
    /// Their total size, which is the number that the subsets sum.
    pub size: i64,
    pub first: u32,
    pub length: u32,
}

/// Which sum is wanted, and how hard to look.
#[derive(Clone, Copy, CheckedBitPattern, NoUninit, Zeroable)]
#[repr(C)]
pub struct Goal {
    /// Sums from `aim` to `aim + leeway` are perfect; otherwise nearer is better.
    pub aim: i64,
    pub leeway: i64,
    /// The sum in hand. No subset is taken that misses by more.
    pub present: i64,
    /// Sums meet in the table if, with `offset` added, they differ only in `blur` low bits. Without
    /// an offset, sums with a common divisor could always be rounded away from the best one.
    pub offset: i64,
    pub blur: u32,
    /// About two to this power subsets are considered.
    pub effort: u16,
    /// The most numbers in a subset.
    pub cap: u16,
}

impl Goal {
    pub fn miss(&self, sum: i64) -> i64 {
        let off = sum - self.aim;
        (self.leeway.min(0) - off).max(off - self.leeway.max(0)).max(0)
    }

    /// The slot for a sum, and the tag that goes above a mask there.
    #[inline(always)]
    fn hash(&self, sum: i64, slots: usize) -> (usize, u32) {
        let key = ((self.offset + sum) >> self.blur) as u32;
        let place = u64::from(key.wrapping_mul(0x9e37_79b1)) * slots as u64;
        ((place >> 32) as usize, place as u32 >> MASK_BITS << MASK_BITS)
    }
}

/// A place in the binary count through all subsets.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C)]
struct Subset {
    sum: i64,
    mask: u32,
    members: u32,
}

impl Subset {
    /// Counts on to the next subset within both limits, and says whether there is one.
    #[inline(always)]
    fn advance(&mut self, numbers: &[Bundle], most_sum: i64, cap: u32, work: &mut u32) -> bool {
        let mut place = if self.members < cap { 0 } else { self.mask.trailing_zeros() };
        while let Some(number) = numbers.get(place as usize) {
            *work += 1;
            if self.mask >> place & 1 == 1 {
                self.mask ^= 1 << place;
                (self.sum, self.members) = (self.sum - number.size, self.members - 1);
            } else if self.sum + number.size <= most_sum {
                self.mask ^= 1 << place;
                (self.sum, self.members) = (self.sum + number.size, self.members + 1);
                return true;
            }
            place += 1;
        }
        false
    }
}

#[derive(Clone, Copy, PartialEq, CheckedBitPattern, NoUninit, Zeroable)]
#[repr(u8)]
enum Phase {
    Clear,
    Fill,
    Look,
    Done,
}

/// A search under way, in a form that can lie in the search space. It starts zeroed but for its goal.
#[derive(Clone, Copy, CheckedBitPattern, NoUninit, Zeroable)]
#[repr(C)]
pub struct SubsetSums {
    pub goal: Goal,
    subset: Subset,
    /// The best subset's sum less the present one, and its members among the table's numbers and
    /// among the others.
    growth: i64,
    best: [u32; 2],
    found: bool,
    phase: Phase,
    /// How many numbers belong to the table.
    split: u16,
    /// Slots emptied, then subsets stored, then lookups left.
    counter: u32,
}

impl SubsetSums {
    /// The members of the best subset, and its sum less the one in hand, if it is as good.
    pub fn best(&self) -> Option<(u64, i64)> {
        let members = u64::from(self.best[1]) << self.split | u64::from(self.best[0]);
        self.found.then_some((members, self.growth))
    }

    /// Spends about `budget` units; returns them, and whether the search has ended.
    #[inline(never)]
    pub fn advance(&mut self, numbers: &[Bundle], table: &mut [u32], budget: u32) -> (u32, bool) {
        let half = numbers.len().min(self.goal.effort.into()) / 2;
        let slots = table.len().min(4 << half);
        let (table, mut work) = (&mut table[..slots], 5);
        if self.phase == Phase::Clear {
            let left = &mut table[self.counter as usize..];
            let count = left.len().min(SLOTS_A_UNIT * budget as usize);
            left[..count].fill(0);
            self.counter += count as u32;
            work += (count / SLOTS_A_UNIT) as u32;
            if count == left.len() {
                (self.phase, self.counter) = (Phase::Fill, 0);
            }
        }
        if self.phase == Phase::Fill {
            work = self.fill(numbers, table, work, budget);
        }
        if self.phase == Phase::Look {
            work = self.look_up(numbers, table, work, budget);
        }
        (work, self.phase == Phase::Done)
    }

    /// No subset with a higher sum is as good as the best.
    fn most_sum(&self) -> i64 {
        let goal = &self.goal;
        (goal.aim + goal.leeway.max(0)).saturating_add(goal.miss(goal.present + self.growth))
    }

    /// Stores the subsets of ever more numbers, up to half of them or until the table is full.
    fn fill(&mut self, numbers: &[Bundle], table: &mut [u32], mut work: u32, budget: u32) -> u32 {
        let part = &numbers[..(numbers.len() / 2).min(MASK_BITS as usize)];
        let (most_sum, cap) = (self.most_sum(), u32::from(self.goal.cap) / 2);
        let (mut subset, mut stored, full) =
            (self.subset, self.counter, table.len() as u32 / 3 * 2);
        while work < budget {
            let (slot, tag) = self.goal.hash(subset.sum, table.len());
            (table[slot], stored, work) = (tag | subset.mask, stored + 1, work + 2);
            let more = subset.advance(part, most_sum, cap, &mut work);
            if !more || stored > full && subset.members == 1 {
                self.split = subset.mask.trailing_zeros().min(part.len() as u32) as u16;
                let lookup_bits = u32::from(self.goal.effort).saturating_sub(stored.ilog2());
                (self.subset, self.counter) = (Subset::default(), 4 << lookup_bits.min(MASK_BITS));
                self.phase = Phase::Look;
                return work;
            }
        }
        (self.subset, self.counter) = (subset, stored);
        work
    }

    /// Looks up what each subset of the other numbers lacks.
    fn look_up(&mut self, numbers: &[Bundle], table: &[u32], mut work: u32, budget: u32) -> u32 {
        let part = &numbers[self.split.into()..numbers.len().min(usize::from(self.split) + 32)];
        let (most_sum, cap) = (self.most_sum(), u32::from(self.goal.cap).div_ceil(2));
        let (mut subset, mut left) = (self.subset, self.counter);
        while work < budget && self.phase == Phase::Look {
            let (slot, tag) = self.goal.hash(self.goal.aim - subset.sum, table.len());
            let mask = table[slot] ^ tag;
            let is_match = mask >> MASK_BITS == 0;
            (left, work) = (left - 1, work + 2 + if is_match { OFFER_COST } else { 0 });
            let is_perfect = is_match && self.offer(numbers, [mask, subset.mask], subset.sum);
            if !subset.advance(part, most_sum, cap, &mut work) || is_perfect || left == 0 {
                self.phase = Phase::Done;
            }
        }
        (self.subset, self.counter) = (subset, left);
        work
    }

    /// Keeps the union of two subsets if it is the best so far, or as good and new;
    /// returns whether that ends the search.
    #[inline(never)]
    fn offer(&mut self, numbers: &[Bundle], masks: [u32; 2], mut sum: i64) -> bool {
        let mut left = masks[0];
        while left != 0 {
            sum += numbers[left.trailing_zeros() as usize].size;
            left &= left - 1;
        }
        let goal = &self.goal;
        let (best, new) = (goal.present + self.growth, sum != goal.present);
        let miss = goal.miss(sum);
        if miss < goal.miss(best) + i64::from(new) {
            (self.growth, self.best, self.found) = (sum - goal.present, masks, true);
        }
        new && miss == 0
    }
}
