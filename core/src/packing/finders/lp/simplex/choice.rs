//! Chooses the entering column: the least reduced cost among a part of the store.
//!
//! Besides patterns, the LP may put an item in the place of a longer one for nothing, or of a
//! shorter one for the difference in size. That keeps the prices in order and saves many pivots.

use super::basis::Simplex;
use super::store::Role;

/// A choice looks at this many patterns, and this many more for each kind, unless none of them gains.
const PICKS: usize = 8;
const PICKS_A_KIND: usize = 2;

#[derive(Clone, Copy)]
pub(super) enum Entering {
    Pattern {
        place: u32,
    },
    /// An item of this kind takes the place of one of the next, shorter, kind, and overflows by the
    /// difference. After the shortest kind comes an item of no size, which has no row.
    Squeeze {
        kind: u32,
    },
    /// An item of the next kind takes the place of one of this kind, for nothing.
    Loosen {
        kind: u32,
    },
}

impl Simplex<'_> {
    /// A column and its reduced cost, unless none gains.
    #[inline(never)]
    pub(super) fn choose(&mut self, work: &mut u64) -> Option<(Entering, i64)> {
        let (kinds, mut least, mut choice) = (self.model.kinds, -self.state.tolerance, None);
        let (mut next_size, mut next_dual) = (0, 0);
        for (kind, row) in self.rows[..kinds].iter().enumerate().rev() {
            let step = self.duals[kind].wrapping_sub(next_dual);
            let rest = (row.size - next_size).wrapping_sub(step);
            (next_size, next_dual) = (row.size, self.duals[kind]);
            if step < least {
                (choice, least) = (Some(Entering::Loosen { kind: kind as u32 }), step);
            } else if rest < least {
                (choice, least) = (Some(Entering::Squeeze { kind: kind as u32 }), rest);
            }
        }
        *work += 10 + 2 * kinds as u64;

        let (mut seen, mut picks) = (0, 0);
        while seen < self.store.end() && (picks < PICKS + PICKS_A_KIND * kinds || choice.is_none())
        {
            let place = if self.state.scan < self.store.end() { self.state.scan } else { 0 };
            let (&column, entries) = self.store.get(place);
            (self.state.scan, seen) = (place + column.words(), seen + column.words());
            *work += u64::from(column.words()) - 1;
            if column.role == Role::IDLE && self.rows[kinds + column.class as usize].count > 0 {
                let cost = column.cost.wrapping_sub(self.price(entries));
                let cost = cost.wrapping_add(self.class_dual(column.class as usize));
                if cost < least {
                    (choice, least) = (Some(Entering::Pattern { place }), cost);
                }
                picks += 1;
            }
        }
        choice.map(|column| (column, least))
    }

    /// Sets the direction to the inverse times `column`.
    pub(super) fn set_direction(&mut self, column: Entering, work: &mut u64) {
        let kinds = self.model.kinds;
        self.direction.fill(0);
        let mut add = |kind: u32, count: i64| {
            add_multiple(self.direction, &self.inverse[kind as usize * kinds..], count);
            *work += 2 + kinds as u64 / 3;
        };
        match column {
            Entering::Pattern { place } => {
                let (column, entries) = self.store.get(place);
                let (_, key) = self.store.get(self.keys[column.class as usize].place);
                entries.iter().for_each(|entry| add(entry.row, entry.count.into()));
                key.iter().for_each(|entry| add(entry.row, -i64::from(entry.count)));
            }
            Entering::Squeeze { kind } | Entering::Loosen { kind } => {
                let sign = if matches!(column, Entering::Squeeze { .. }) { 1 } else { -1 };
                add(kind, sign);
                if kind as usize + 1 < kinds {
                    add(kind + 1, -sign);
                }
            }
        }
    }
}

#[inline(always)]
fn add_multiple(sums: &mut [i64], terms: &[i64], count: i64) {
    let pairs = sums.iter_mut().zip(terms);
    // Most counts are 1, and without a product the loop is vectorised.
    match count {
        1 => pairs.for_each(|(sum, &term)| *sum = sum.wrapping_add(term)),
        -1 => pairs.for_each(|(sum, &term)| *sum = sum.wrapping_sub(term)),
        _ => pairs.for_each(|(sum, &term)| *sum = sum.wrapping_add(term.wrapping_mul(count))),
    }
}
