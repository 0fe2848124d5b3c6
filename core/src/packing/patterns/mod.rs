//! The pattern stages in their order: column generation for the prices, a dive for a packing, and a
//! search of the patterns that a better packing could use.

mod space;
#[cfg(test)]
mod tests;

use bytemuck::Zeroable;

use super::bins::Bins;
use super::finders::lp::column_generation::{ColumnGeneration, Progress};
use super::finders::lp::dive::Dive;
use super::finders::lp::simplex::Simplex;
use super::provers::bound::Step;
use super::provers::patterns::deepening::Deepening;
use super::provers::patterns::exchange::Groups;
use super::provers::patterns::lagrangian::{Lagrangian, Prices, Rate};
use super::provers::patterns::model::Model;
use super::window::Window;
use crate::tools::ablation::without;
use space::Space;

/// With more kinds than this, the pivots take longer than the LP is worth.
const MAX_KINDS: usize = 640;
/// With more kinds than this, this many to a bin, and rooms this large, the knapsack's lists would
/// grow too long, but only after much work.
const VARIED_KINDS: usize = 16;
const VARIED_KINDS_A_BIN: usize = 4;
const VARIED_ROOM: i64 = 1 << 16;
/// With few kinds and this many items a bin, sampling finds patterns faster than a knapsack.
const CROWDED: usize = 16;
/// With this many items a bin, local search is strong, and a large LP has less to add.
const ROOMY: usize = 4;
/// With more kinds than this, or after more work, the LP is unlikely to pay soon.
const PROMISING_KINDS: usize = 320;
const PROMISING_ROOMY_KINDS: usize = 200;
const PROMISING_WORK: u32 = 100_000_000;
/// The weight with so many kinds.
const SLOW_WEIGHT: u64 = 16;

#[derive(Clone, Zeroable)]
#[repr(u8)]
enum Stage {
    #[expect(dead_code, reason = "a zeroed state starts here")]
    Start,
    Generate(ColumnGeneration),
    Dive(Dive),
    /// Round the LP without solving it again. The search by exchange makes up for that.
    Round,
    Search(Deepening),
    Off,
}

#[derive(Clone, Zeroable)]
pub struct Patterns {
    stage: Stage,
    prices: Prices,
    /// Whether the LP has too many kinds to be promising.
    slow: bool,
    /// The work so far, up to `PROMISING_WORK`.
    work: u32,
}

impl Patterns {
    /// How much less work this deserves than a technique of weight 1, if any more at all.
    pub fn weight(&self) -> Option<u64> {
        (!matches!(self.stage, Stage::Off)).then_some(if self.slow { SLOW_WEIGHT } else { 1 })
    }

    /// Whether a promising LP, or the dive from it, is still under way. Until they end, nothing
    /// shows how far they have come.
    pub fn is_preparing(&self) -> bool {
        let promising = !self.slow && self.work < PROMISING_WORK;
        promising && matches!(self.stage, Stage::Generate(_) | Stage::Dive(_) | Stage::Round)
    }

    /// Whether the next piece of work may replace the packing by a worse one.
    pub fn may_worsen(&self) -> bool {
        matches!(&self.stage, Stage::Dive(dive) if dive.is_done())
    }

    /// Does one piece of work and adds its units to `work`.
    #[inline(never)]
    pub fn advance(
        &mut self,
        bins: &mut Bins<'_>,
        words: &mut [u64],
        window: &Window,
        work: &mut u64,
    ) -> Step {
        let step = self.advance_stage(bins, words, window, work);
        self.work = (u64::from(self.work) + *work).min(PROMISING_WORK.into()) as u32;
        step.unwrap_or_else(|| {
            self.stage = Stage::Off;
            Step::Going
        })
    }

    /// Returns `None` if there is nothing more to gain.
    fn advance_stage(
        &mut self,
        bins: &mut Bins<'_>,
        words: &mut [u64],
        window: &Window,
        work: &mut u64,
    ) -> Option<Step> {
        if let Stage::Start = self.stage {
            *work += 2 * (bins.sizes.len() + bins.starts.len()) as u64;
            Space::write_model(words, bins)?;
        }
        let Space { mut lagrangian, groups, rest } = Space::new(words, &mut self.prices)?;
        let (model, lagrangian) = (lagrangian.model, &mut lagrangian);
        // No packing overflows by more than its total size, and a higher target could not be scaled.
        let window = &Window { target: window.target.min(model.total), ..*window };
        let mut step = Step::Going;
        match &mut self.stage {
            Stage::Start => {
                let roomy = model.items >= ROOMY * model.bins;
                self.slow =
                    model.kinds > if roomy { PROMISING_ROOMY_KINDS } else { PROMISING_KINDS };
                self.stage = if suits_lp(lagrangian) && Simplex::words(model) <= rest.len() {
                    generate(lagrangian, is_crowded(model) && !without("sampling"))
                } else {
                    search_without_lp(lagrangian)
                };
            }
            Stage::Generate(generation) => {
                let simplex = &mut Simplex::new(model, rest);
                match generation.advance(simplex, lagrangian, window, work) {
                    Progress::Going => {}
                    Progress::Priced => step = Step::Bound(lagrangian.bound()?),
                    Progress::TooLong if !model.has_few_kinds() => {
                        self.stage = search_without_lp(lagrangian);
                    }
                    Progress::TooLong if without("sampling") => return None,
                    Progress::TooLong => self.stage = generate(lagrangian, true),
                    Progress::Solved if groups.is_some() => self.stage = Stage::Round,
                    Progress::Solved if without("dive") => self.stage = search(),
                    Progress::Solved => {
                        self.stage =
                            Stage::Dive(Dive::new(lagrangian.builder(), simplex, window.bound));
                    }
                }
            }
            Stage::Dive(dive) => {
                let simplex = &mut Simplex::new(model, rest);
                if dive.is_done() {
                    simplex.deal(bins.bin, work);
                    step = Step::Packed;
                    self.stage = search();
                } else {
                    dive.advance(simplex, lagrangian.lend_knapsack(), window, work);
                }
            }
            Stage::Round => {
                let simplex = &mut Simplex::new(model, rest);
                if simplex.round(work) {
                    Groups::new(groups?, model).set(lagrangian.rows(), simplex.fixed());
                    self.stage = search();
                }
            }
            Stage::Search(deepening) => {
                step = deepening.advance(lagrangian, groups, rest, bins.bin, window, work)?;
            }
            Stage::Off => {}
        }
        Some(step)
    }
}

fn suits_lp(lagrangian: &Lagrangian<'_>) -> bool {
    let model = lagrangian.model;
    let varied = model.kinds > VARIED_KINDS
        && model.kinds / VARIED_KINDS_A_BIN >= model.bins
        && model.ticks(lagrangian.rows()[model.kinds].size) >= VARIED_ROOM;
    model.kinds <= MAX_KINDS && !varied
}

fn is_crowded(model: &Model) -> bool {
    model.has_few_kinds() && model.items / model.bins >= CROWDED
}

fn generate(lagrangian: &mut Lagrangian<'_>, samples: bool) -> Stage {
    lagrangian.restart(samples);
    Stage::Generate(ColumnGeneration::zeroed())
}

fn search() -> Stage {
    Stage::Search(Deepening::zeroed())
}

fn search_without_lp(lagrangian: &mut Lagrangian<'_>) -> Stage {
    lagrangian.restart(true);
    lagrangian.price_uniformly(Rate::Half);
    search()
}
