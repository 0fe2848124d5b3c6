//! Finds the LP new patterns by the knapsack.

use bytemuck::Zeroable;

use super::simplex::Simplex;
use crate::packing::provers::patterns::knapsack::Knapsack;
use crate::packing::provers::patterns::model::{Entry, Row};
use crate::packing::provers::patterns::sampling::Master;

/// A kind looks for its pattern in this many of the classes.
const CLASSES_A_KIND: usize = 8;

/// A pass over the rows from the last, which stores a pattern for each if one gains.
#[derive(Clone, Copy, Zeroable)]
pub struct Pass {
    done: u32,
    gained: bool,
}

impl Pass {
    /// Goes on while `work` is below `budget`. In the end, says whether any pattern gains.
    pub fn advance(
        &mut self,
        simplex: &mut Simplex<'_>,
        knapsack: &Knapsack<'_>,
        branch: &mut [Entry],
        work: &mut u64,
        budget: u64,
    ) -> Option<bool> {
        while let Some(row) = simplex.rows.len().checked_sub(self.done as usize + 1) {
            if *work >= budget {
                return None;
            }
            self.gained |= generate(simplex, knapsack, row, branch, work);
            self.done += 1;
        }
        Some(self.gained)
    }
}

/// Stores the best pattern of a class, or for a kind the best one that it is in, if that gains.
/// Returns whether it does.
fn generate(
    simplex: &mut Simplex<'_>,
    knapsack: &Knapsack<'_>,
    row: usize,
    branch: &mut [Entry],
    work: &mut u64,
) -> bool {
    *work += 20;
    let (kinds, Row { size, count, .. }) = (simplex.model.kinds, simplex.rows[row]);
    let class = match row.checked_sub(kinds) {
        _ if count == 0 => None,
        Some(class) => {
            let gain = knapsack.best(0, size).saturating_sub(simplex.class_dual(class));
            (gain > simplex.tolerance()).then_some(class)
        }
        None => best_class(simplex, knapsack, row, work),
    };
    let Some(class) = class else { return false };
    let (kinds, room) = (&simplex.rows[..kinds], simplex.rows[kinds + class].size);
    let length = if row < kinds.len() {
        with_kind(knapsack, kinds, row, room, branch, work)
    } else {
        knapsack.trace(kinds, 0, room, branch, work)
    };
    let load = |entry: &Entry| kinds[entry.row as usize].size * i64::from(entry.count);
    let end = branch[..length].iter().map(load).sum::<i64>() - room;
    simplex.offer(class, end.max(0), &branch[..length])
}

/// Of some of the classes, the one in which a pattern with an item of `kind` may gain most.
fn best_class(
    simplex: &mut Simplex<'_>,
    knapsack: &Knapsack<'_>,
    kind: usize,
    work: &mut u64,
) -> Option<usize> {
    let (model, kind) = (simplex.model, simplex.rows[kind]);
    let first = kind.first as usize * (CLASSES_A_KIND - 1) + simplex.steps();
    let tried = model.classes().min(CLASSES_A_KIND);
    let (mut best, mut most) = (None, simplex.tolerance());
    for class in (first..first + tried).map(|class| class % model.classes()) {
        let Row { size, count, .. } = simplex.rows[model.kinds + class];
        let value = kind.price + knapsack.best(0, size - kind.size);
        let gain = value.saturating_sub(simplex.class_dual(class));
        if gain > most && count > 0 {
            (best, most) = (Some(class), gain);
        }
    }
    *work += (6 + knapsack.cost()) * tried as u64;
    best
}

/// Writes a good pattern for `room` that has an item of `kind`; returns its length.
fn with_kind(
    knapsack: &Knapsack<'_>,
    kinds: &[Row],
    kind: usize,
    room: i64,
    out: &mut [Entry],
    work: &mut u64,
) -> usize {
    let rest = room - kinds[kind].size;
    let mut length = knapsack.trace(kinds, 0, rest, out, work);
    match out[..length].iter_mut().find(|entry| entry.row as usize == kind) {
        Some(entry) if entry.count < kinds[kind].count => {
            entry.count += 1;
            return length;
        }
        // The best rest has used the kind up, so make do with shorter ones.
        Some(_) => length = knapsack.trace(kinds, kind + 1, rest, out, work),
        None => {}
    }
    out[length] = Entry { row: kind as u32, count: 1 };
    length + 1
}
