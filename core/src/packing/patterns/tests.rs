//! The pattern stages together: the provers at the LP's prices, and what the LP and its dive find.

use bytemuck::Zeroable;
use fastrand::Rng;

use super::space::Space;
use super::{Patterns, Stage, generate, search};
use crate::packing::provers::bound::Step;
use crate::packing::tests::{Case, MAX_PIECES, Shapes, batches, cases};
use crate::packing::window::Window;

const WORDS: usize = 1 << 13;

/// Solves the LP and dives. Returns the best bound, and the overflow if there is a dive.
fn solve_lp(case: &Case, samples: bool, target: i64) -> (i64, Option<i64>) {
    case.with(4 * WORDS, |bins, words, _| {
        let (mut patterns, mut best) = (Patterns::zeroed(), case.room_bound());
        let window = Window { bound: best, target, budget: 40 };
        Space::write_model(words, bins).unwrap();
        patterns.stage =
            generate(&mut Space::new(words, &mut patterns.prices).unwrap().lagrangian, samples);
        for _ in 0..MAX_PIECES {
            match patterns.advance(bins, words, &window, &mut 0) {
                Step::Going if matches!(patterns.stage, Stage::Search(_)) => return (best, None),
                Step::Going => {}
                Step::Bound(bound) => best = best.max(bound.value()),
                Step::Packed => return (best, Some(bins.weigh())),
            }
            assert!(best <= case.optimum, "{case:?}");
        }
        panic!("no end on {case:?}");
    })
}

#[test]
fn the_lp_bound_is_true_and_mostly_the_optimum_and_dives_mostly_reach_it() {
    let (mut hard, mut exact, mut dives, mut reached) = (0, 0, 0, 0);
    for case in cases(10_000).filter(|case| case.optimum > case.room_bound()) {
        let (bound, overflow) = solve_lp(&case, false, case.optimum);
        (hard, exact) = (hard + 1, exact + usize::from(bound == case.optimum));
        dives += usize::from(overflow.is_some());
        reached += usize::from(overflow == Some(case.optimum));
    }
    assert!(
        3 * exact > 2 * hard && 3 * reached > 2 * dives,
        "{exact} of {hard}, {reached} of {dives}"
    );
}

#[test]
fn sampling_gives_a_true_bound_and_mostly_that_of_the_knapsack() {
    let (mut hard, mut equal) = (0, 0);
    for case in batches(600).filter(|case| case.optimum > case.room_bound()) {
        let [_, _, sampled] = case.targets().map(|target| solve_lp(&case, true, target).0);
        hard += 1;
        equal += usize::from(sampled >= solve_lp(&case, false, case.optimum).0);
    }
    assert!(10 * equal > 9 * hard, "{equal} of {hard}");
}

#[test]
fn at_the_prices_of_the_lp_and_with_no_dive_no_planted_packing_is_refuted() {
    let products = Shapes { bins: 8..=200, items_a_bin: 4..=60, products: 2..=5, digits: 3..=12 };
    let distinct = Shapes { bins: 8..=30, items_a_bin: 2..=3, products: 20..=200, digits: 3..=12 };
    let mut found = 0;
    for planted in products.cases(100).chain(distinct.cases(100)) {
        let mut patterns = Patterns::zeroed();
        found += usize::from(planted.case.with(32 * WORDS, |bins, words, _| {
            planted.is_found(bins, 3000, |bins, window| {
                if let Stage::Dive(_) = patterns.stage {
                    patterns.stage = search();
                }
                patterns.weight().map(|_| patterns.advance(bins, words, window, &mut 0))
            })
        }));
    }
    assert!(found > 130, "{found}");
}

/// Drives all stages until bound and overflow meet, and says whether they did within a work
/// limit that grows with the space.
/// Every bound must be true, and a packing may only be worse than the target if that was announced.
fn solve(case: &Case, words: usize) -> bool {
    case.with(words, |bins, words, _| {
        let mut window =
            Window { bound: case.room_bound(), target: bins.weigh() - 1, budget: 2000 };
        let (mut patterns, mut spent) = (Patterns::zeroed(), 0);
        while window.bound <= window.target
            && spent < 200 * words.len() as u64
            && patterns.weight().is_some()
        {
            let (may_worsen, mut piece) = (patterns.may_worsen(), 30);
            match patterns.advance(bins, words, &window, &mut piece) {
                Step::Going => {}
                Step::Bound(bound) => window.bound = window.bound.max(bound.value()),
                Step::Packed => {
                    assert!(bins.weigh() <= window.target || may_worsen, "{case:?}");
                    window.target = window.target.min(bins.overflow() - 1);
                }
            }
            assert!(window.bound <= case.optimum, "false bound {} on {case:?}", window.bound);
            spent += piece;
        }
        window.bound > window.target
    })
}

#[test]
fn all_stages_together_end_at_the_optimum() {
    assert!(cases(5000).all(|case| solve(&case, 16 * WORDS)));
    let closed = batches(500).filter(|case| solve(case, 16 * WORDS)).count();
    assert!(closed >= 495, "{closed}");
}

#[test]
fn in_a_cramped_space_they_never_lie_and_mostly_end() {
    let closed = cases(2000).filter(|case| solve(case, 420)).count();
    assert!(closed > 1500, "{closed}");
}

/// Bins that are filled exactly by items from `draw`, so the optimum is 0.
fn filled(bins: usize, each: usize, mut draw: impl FnMut() -> i64) -> Case {
    let contents: Vec<Vec<i64>> = (0..bins).map(|_| (0..each).map(|_| draw()).collect()).collect();
    let mut starts: Vec<i64> = contents.iter().map(|sizes| -sizes.iter().sum::<i64>()).collect();
    let mut sizes = contents.concat();
    sizes.sort_unstable();
    starts.sort_unstable();
    Case { sizes, starts, optimum: 0 }
}

#[test]
fn dives_and_the_cover_search_find_planted_packings() {
    let mut rng = Rng::with_seed(12);
    let mut solves = |bins| solve(&filled(bins, 3, || rng.i64(100..=400)), 64 * WORDS);
    let solved = (12..42).filter(|&bins| solves(bins)).count();
    assert!(solved >= 25, "{solved}");
}

#[test]
fn the_search_by_exchange_finds_planted_packings_of_many_bins() {
    let mut rng = Rng::with_seed(13);
    let solves = |&&(bins, each, kinds): &&(usize, usize, usize)| {
        let sizes: Vec<i64> = (0..kinds).map(|_| rng.i64(5000..=120_000)).collect();
        solve(&filled(bins, each, || sizes[rng.usize(..kinds)]), 128 * WORDS)
    };
    let shapes = [(300, 100, 2), (300, 100, 3), (100, 60, 4), (100, 10, 6)].repeat(3);
    let solved = shapes.iter().filter(solves).count();
    assert!(solved >= 11, "{solved}");
}
