//! A Lagrangian bound that needs no LP: prices for the sizes, by subgradient steps.
//!
//! A content *costs* the distance of its end from zero, less the prices of its items. Every packing
//! pays each price once, so at any prices the bins' least costs bound the overflow. An item that the
//! cheapest contents use too often gets a lower price, and one that they leave out a higher one.

use bytemuck::{Pod, Zeroable};

use super::stock::{Content, TICK};
use super::tree::{HIGH_COST, Tree};
use crate::packing::provers::bound::Bound;

/// With sizes and rooms below this, no cost reaches [`HIGH_COST`].
pub const MAX_SPAN: i64 = 1 << 30;
/// The steps are halved after this many that bring no better bound, and this often in all.
const PATIENCE: u16 = 4;
const HALVINGS: u16 = 5;
/// A step aims at this much beyond the target, and at no more than `MAX_GAP`.
const OVERSHOOT: i64 = 2 * TICK;
const MAX_GAP: i64 = 1 << 43;
/// Directions are in items with this many fraction bits, and steps with this many.
const DIRECTION_BITS: u32 = 4;
const STEP_BITS: u32 = 8;

/// How the steps have gone. It starts zeroed.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Subgradient {
    /// What the target allows beyond the least costs: now, and the least that it has been.
    gap: i64,
    least_gap: i64,
    steps: u32,
    stale: u16,
    halvings: u16,
}

/// Walks through ever cheaper contents of each bin, with all items free. Returns whether all bins
/// are done.
pub fn solve_relaxation(tree: &mut Tree<'_>) -> bool {
    let mut limits = tree.limits();
    while let Some(slot) = tree.slots.get_mut(tree.bin) {
        limits.cost = Some(slot.least_cost - 1);
        let content = tree.stock.next_content(0, &mut slot.load, &limits, &mut tree.units);
        match content {
            Content::Paused => return false,
            Content::Found => {
                slot.least_cost = slot.load.cost();
                for kind in tree.stock.kinds.iter_mut() {
                    kind.held = kind.count - kind.free;
                }
            }
            Content::NoMore => {
                for kind in tree.stock.kinds.iter_mut() {
                    kind.direction -= i32::from(core::mem::take(&mut kind.held)) << DIRECTION_BITS;
                }
                tree.stock.walk.rewind();
                tree.bin += 1;
            }
        }
        tree.charge(5 + tree.stock.kinds.len() / 2);
        if tree.units <= 0 {
            return false;
        }
    }
    true
}

impl Subgradient {
    /// The bound from the relaxation, which has seen only the contents that are within the target.
    pub fn evaluate(&mut self, tree: &mut Tree<'_>) -> Bound {
        self.gap = tree.slots.iter().fold(tree.total_cost(), |gap, slot| gap - slot.least_cost);
        if self.steps == 0 || self.gap < self.least_gap {
            (self.least_gap, self.stale) = (self.gap, 0);
        } else if self.stale + 1 < PATIENCE {
            self.stale += 1;
        } else {
            (self.stale, self.halvings) = (0, self.halvings + 1);
        }
        self.steps = self.steps.saturating_add(1);
        tree.charge(tree.slots.len() + tree.stock.kinds.len());
        Bound::within(tree.target, tree.target - (self.gap >> (2 * TICK).ilog2()))
    }

    pub fn has_converged(&self) -> bool {
        self.halvings == HALVINGS
    }

    /// Steps along the items that were left out, plus half of the last direction.
    pub fn move_prices(&self, tree: &mut Tree<'_>) {
        let mut norm = 1;
        for kind in tree.stock.kinds.iter_mut() {
            kind.direction += i32::from(kind.count) << DIRECTION_BITS;
            norm += i64::from(kind.direction) * i64::from(kind.direction);
        }
        let length = (self.gap.clamp(0, MAX_GAP) + OVERSHOOT) >> self.halvings;
        let step = (length << (DIRECTION_BITS + STEP_BITS)) / norm;
        for kind in tree.stock.kinds.iter_mut() {
            let rise = ((step * i64::from(kind.direction)) >> STEP_BITS) / kind.size;
            kind.rate = (i64::from(kind.rate) + rise).clamp(-TICK, TICK) as i32;
            kind.direction /= 2;
        }
        for slot in tree.slots.iter_mut() {
            slot.least_cost = HIGH_COST;
        }
        tree.stock.open();
        tree.bin = 0;
        tree.charge(8 * tree.stock.kinds.len());
    }
}
