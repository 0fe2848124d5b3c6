//! Solves the pattern LP in rounds: pivots, prices from the duals, and new patterns at those prices.

use bytemuck::Zeroable;

use super::columns::Pass;
use super::simplex::Simplex;
use crate::packing::provers::patterns::knapsack::Built;
use crate::packing::provers::patterns::lagrangian::{Lagrangian, Rate};
use crate::packing::provers::patterns::ratio::Ratio;
use crate::packing::provers::patterns::sampling::{Master, Sampling};
use crate::packing::window::Window;

/// An objective up to this part of a tick above a whole one counts as that one.
pub const TOLERANCE_PART: i64 = 16;
/// In one round, the values within a bin may tilt by the sampling's margin times 2 to this power.
const TILT_BITS: u32 = 3;

#[derive(Clone, Copy, Zeroable)]
#[repr(u8)]
enum Phase {
    #[expect(dead_code, reason = "a zeroed state starts here")]
    Start,
    Pivot,
    /// The prover prices the classes. If it samples, that brings the new patterns.
    Price,
    Generate(Pass),
}

pub enum Progress {
    Going,
    /// Every class has its price.
    Priced,
    /// The knapsack does not fit.
    TooLong,
    /// The prices are final.
    Solved,
}

#[derive(Clone, Zeroable)]
pub struct ColumnGeneration {
    phase: Phase,
    /// Whether the last round has found a gain.
    gained: bool,
    /// Whether this round's prices are other than the duals, so that it cannot be the last.
    smoothed: bool,
    /// How many rounds of sampling were smoothed. Each may go twice as far towards the duals as the last.
    smoothed_rounds: u32,
    sampling: Sampling,
}

impl ColumnGeneration {
    #[inline(never)]
    pub fn advance(
        &mut self,
        simplex: &mut Simplex<'_>,
        lagrangian: &mut Lagrangian<'_>,
        window: &Window,
        work: &mut u64,
    ) -> Progress {
        while *work < window.budget {
            match &mut self.phase {
                Phase::Start => self.start(simplex, lagrangian, work),
                Phase::Pivot => {
                    if self.pivot(simplex, lagrangian, window.bound, work) {
                        return Progress::Solved;
                    }
                }
                Phase::Price => {
                    match lagrangian.price_classes(&mut self.sampling, simplex, window, work) {
                        Built::NotYet => continue,
                        Built::TooLong => return Progress::TooLong,
                        Built::Yes => self.phase = Phase::Generate(Pass::zeroed()),
                    }
                    return Progress::Priced;
                }
                Phase::Generate(pass) => {
                    let gained = match lagrangian.knapsack() {
                        Some((knapsack, branch)) => {
                            pass.advance(simplex, &knapsack, branch, work, window.budget)
                        }
                        None => Some(samples_gain(simplex, lagrangian)),
                    };
                    if gained.is_some_and(|gained| self.end_round(gained, simplex, work)) {
                        return Progress::Solved;
                    }
                }
            }
        }
        Progress::Going
    }

    fn start(
        &mut self,
        simplex: &mut Simplex<'_>,
        lagrangian: &mut Lagrangian<'_>,
        work: &mut u64,
    ) {
        simplex.reset(lagrangian.rows(), work);
        // Half a tick finds the patterns that fit best, and a knapsack is shortest at a whole one.
        let halvings = u32::from(lagrangian.samples());
        simplex.rows.iter_mut().for_each(|row| row.price = row.size >> halvings);
        lagrangian.offer(simplex.rows);
        (self.phase, self.smoothed) = (Phase::Price, true);
    }

    /// Pivots once, or else begins the next round. Says whether the prices are final instead.
    fn pivot(
        &mut self,
        simplex: &mut Simplex<'_>,
        lagrangian: &mut Lagrangian<'_>,
        bound: i64,
        work: &mut u64,
    ) -> bool {
        let (model, objective) = (lagrangian.model, simplex.objective());
        let bound_by_room = model.excess.max(0);
        if model.has_few_kinds()
            && model.scaled(bound) <= bound_by_room
            && objective
                <= bound_by_room + model.tick() / TOLERANCE_PART + simplex.perturbation_cost()
        {
            // No prices can beat these, which give the bound by room.
            lagrangian.price_uniformly(if model.excess > 0 { Rate::One } else { Rate::Zero });
            return true;
        }
        if !simplex.is_out_of_pivots() && simplex.pivot(work) {
            return false;
        }
        simplex.make_space(lagrangian.samples(), work);
        // Half way to the duals, prices swing less, but only the duals themselves can end the LP.
        let halvings =
            if lagrangian.samples() { self.smoothing(simplex) } else { u32::from(self.gained) };
        simplex.move_prices(halvings);
        lagrangian.offer(simplex.rows);
        (self.phase, self.smoothed) = (Phase::Price, halvings > 0);
        false
    }

    /// How often to halve the way from the kinds' prices to the duals, for a round of sampling.
    ///
    /// An enumeration is quick only while a tick has about the same price in every kind. An LP that
    /// lacks patterns has far wilder duals, but they point the right way.
    fn smoothing(&mut self, simplex: &Simplex<'_>) -> u32 {
        let (kinds, classes) = simplex.rows.split_at(simplex.model.kinds);
        let change = |kind: usize| simplex.dual(kind) - kinds[kind].price;
        let (last, mut most) = (kinds.len() - 1, 1);
        for kind in 0..last {
            let share = Ratio::new(kinds[last].size as u64, kinds[kind].size as u64);
            most = most.max((share.of(change(kind)) - change(last)).abs());
        }
        let tilt = most.ilog2() + (classes[0].size / kinds[last].size).max(1).ilog2();
        let most_tilt = self.sampling.margin().max(1).ilog2() + TILT_BITS + self.smoothed_rounds;
        // Where a tick is priced near 0 or 1, slack or overflow costs little, and a tilt counts for more.
        let (size, dual) = (kinds[last].size, simplex.dual(last));
        let edge = size.ilog2() - dual.min(size - dual).max(1).ilog2();
        let halvings = tilt.saturating_sub(most_tilt).max(u32::from(tilt + edge > most_tilt + 2));
        self.smoothed_rounds += u32::from(halvings > 0);
        halvings.min(i64::BITS - 1)
    }

    /// Says whether that round was the last.
    fn end_round(&mut self, gained: bool, simplex: &Simplex<'_>, work: &mut u64) -> bool {
        *work += simplex.rows.len() as u64;
        (self.phase, self.gained) = (Phase::Pivot, gained);
        !(gained || self.smoothed) || simplex.must_stop()
    }
}

/// Whether the samples would gain, were the best of each class used for all its bins.
fn samples_gain(simplex: &Simplex<'_>, lagrangian: &Lagrangian<'_>) -> bool {
    let (kinds, classes) = lagrangian.rows().split_at(lagrangian.model.kinds);
    let gains = classes.iter().enumerate().map(|(class, row)| {
        (row.price - simplex.value(class, kinds)).max(0).saturating_mul(row.count.into())
    });
    gains.fold(0, i64::saturating_add) > lagrangian.model.tick() / TOLERANCE_PART
}
