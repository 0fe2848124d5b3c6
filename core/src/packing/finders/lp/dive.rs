//! The diving heuristic: fixes one pattern of the LP after another, and solves it again in between.
//! That often ends in a packing that meets the bound.

use bytemuck::Zeroable;

use super::column_generation::TOLERANCE_PART;
use super::columns::Pass;
use super::simplex::{Fixed, Simplex};
use crate::packing::provers::patterns::knapsack::{Builder, Built};
use crate::packing::provers::patterns::model::Entry;
use crate::packing::window::Window;

/// The dive looks for patterns again once it has used up this part of the way to its goal.
const MARGIN_PART: i64 = 4;
/// A change of the objective by a tick over 2 to this power may be noise.
const NOISE_BITS: u32 = 10;

#[derive(Clone, Copy, Zeroable)]
#[repr(u8)]
enum Phase {
    Fix,
    Pivot,
    /// Build a knapsack of the items that are left, and then find patterns by it.
    Generate(Pass),
    Done,
}

#[derive(Clone, Zeroable)]
pub struct Dive {
    phase: Phase,
    builder: Builder,
    /// How far the objective may rise before the LP is solved again; scaled.
    enough: i64,
}

impl Dive {
    pub fn new(builder: Builder, simplex: &Simplex<'_>, bound: i64) -> Self {
        Self { phase: Phase::Fix, builder, enough: Self::enough(simplex, bound) }
    }

    /// What is enough after an LP that is solved. The goal is its objective in whole ticks, or the
    /// bound if that is higher.
    fn enough(simplex: &Simplex<'_>, bound: i64) -> i64 {
        let (model, total) = (simplex.model, simplex.model.scaled(simplex.model.total));
        let objective = simplex.objective().clamp(-total, total);
        let goal = model.scaled(model.ticks(objective - model.tick() / TOLERANCE_PART).max(bound));
        objective + (goal - objective).max(0) / MARGIN_PART + (model.tick() >> NOISE_BITS)
    }

    /// Whether every bin has its pattern, for [`Simplex::deal`].
    pub fn is_done(&self) -> bool {
        matches!(self.phase, Phase::Done)
    }

    /// Without `space` for a knapsack and a pattern, it makes do with the patterns that it has.
    #[inline(never)]
    pub fn advance(
        &mut self,
        simplex: &mut Simplex<'_>,
        mut space: Option<(&mut [u64], &mut [Entry])>,
        window: &Window,
        work: &mut u64,
    ) {
        while *work < window.budget {
            self.phase = match (self.phase, &mut space) {
                (Phase::Fix, _) => match simplex.fix(work) {
                    Fixed::Whole => Phase::Fix,
                    Fixed::RoundedUp => Phase::Pivot,
                    Fixed::All => Phase::Done,
                },
                (Phase::Pivot, _) => self.pivot(simplex, work),
                (Phase::Generate(pass), Some((words, branch))) => {
                    self.generate(pass, simplex, words, branch, window, work)
                }
                (Phase::Generate(_), None) => Phase::Fix,
                (Phase::Done, _) => return,
            };
        }
    }

    fn pivot(&mut self, simplex: &mut Simplex<'_>, work: &mut u64) -> Phase {
        if simplex.objective() <= self.enough && !simplex.is_overdrawn() {
            return Phase::Fix;
        }
        if !simplex.is_out_of_pivots() && (simplex.pivot(work) || simplex.raise_bonus(work)) {
            return Phase::Pivot;
        }
        simplex.drop_bonus();
        simplex.make_space(false, work);
        simplex.move_prices(0);
        self.builder.outdate();
        Phase::Generate(Pass::zeroed())
    }

    fn generate(
        &mut self,
        mut pass: Pass,
        simplex: &mut Simplex<'_>,
        words: &mut [u64],
        branch: &mut [Entry],
        window: &Window,
        work: &mut u64,
    ) -> Phase {
        let (kinds, classes) = simplex.rows.split_at(simplex.model.kinds);
        match self.builder.build(kinds, classes[0].size, words, work, window.budget) {
            Built::NotYet => return Phase::Generate(pass),
            Built::TooLong => return Phase::Fix,
            Built::Yes => {}
        }
        let knapsack = self.builder.knapsack(words, kinds.len());
        let Some(gained) = pass.advance(simplex, &knapsack, branch, work, window.budget) else {
            return Phase::Generate(pass);
        };
        *work += simplex.rows.len() as u64;
        if gained && !simplex.must_stop() {
            return Phase::Pivot;
        }
        self.enough = Self::enough(simplex, window.bound);
        Phase::Fix
    }
}
