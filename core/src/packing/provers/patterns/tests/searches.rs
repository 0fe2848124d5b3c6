//! The cover search and the search by exchange.

use super::*;
use crate::packing::bins::Bins;
use crate::packing::provers::bound::Step;
use crate::packing::provers::patterns::deepening::Deepening;
use crate::packing::provers::patterns::exchange::{Exchange, Groups};
use crate::packing::tests::{Planted, batches, cases};

/// Groups with keys that have nothing to do with any LP, for too few bins or too many.
fn random_groups(lagrangian: &Lagrangian<'_>, rng: &mut Rng) -> Vec<u64> {
    let (model, rows, mut keys) = (lagrangian.model, lagrangian.rows(), vec![]);
    for _ in 0..rng.usize(..2 * model.rows) {
        let class = rng.usize(model.kinds..model.rows);
        let entry = |(row, kind): (u32, &Row)| Entry {
            row,
            count: rng.u32(..=kind.count.min(2 * kind.count / model.bins as u32 + 1)),
        };
        let key: Vec<Entry> = (0..).zip(&rows[..model.kinds]).map(entry).collect();
        keys.push((class, rng.u32(1..=rows[class].count + 1), key));
    }
    let mut words = vec![DIRT; Groups::words(model)];
    let mut groups = Groups::new(&mut words, model);
    groups.set(rows, keys.iter().map(|(class, count, key)| (*class, *count, &key[..])));
    assert!(groups.cover(rows));
    words
}

/// Which search runs, and in how many words beside the least that it needs.
#[derive(Clone, Copy)]
enum Search {
    Cover(usize),
    Exchange(usize),
}

type Prover<'a> = &'a mut dyn FnMut(&mut Bins<'_>, &Window) -> Option<Step>;

/// Runs `test` with a function that does one piece of a search at random prices, if those fit.
fn with_search(
    case: &Case,
    target: i64,
    by: By,
    search: Search,
    rng: &mut Rng,
    test: impl FnOnce(&mut Bins<'_>, Prover<'_>) -> bool,
) -> bool {
    with_model(case, WORDS, |lagrangian| {
        let (words, mut groups) = match search {
            Search::Cover(words) => (words, None),
            Search::Exchange(words) => (
                Exchange::words(lagrangian.model) * 3 / 2 + 3 + words,
                Some(random_groups(lagrangian, rng)),
            ),
        };
        price_at_random(lagrangian, by, target, rng)
            && case.with(words, |bins, words, _| {
                let (mut deepening, mut first) = (Deepening::zeroed(), lagrangian.bound());
                test(bins, &mut |bins, window| {
                    if let Some(bound) = first.take() {
                        return Some(Step::Bound(bound));
                    }
                    deepening.advance(
                        lagrangian,
                        groups.as_deref_mut(),
                        words,
                        bins.bin,
                        window,
                        &mut 0,
                    )
                })
            })
    })
}

/// Says whether the search has come to an end, which must be at the optimum.
fn closes(case: &Case, target: i64, search: Search, rng: &mut Rng) -> bool {
    with_search(case, target, ALL_WAYS[rng.usize(..4)], search, rng, |bins, prover| {
        let mut pieces = 0..if let Search::Cover(_) = search { 100_000 } else { 5000 };
        case.close(bins, target, |bins, window| pieces.next().and_then(|_| prover(bins, window)))
            .is_some()
    })
}

#[test]
fn the_cover_search_ends_at_the_optimum_at_any_prices() {
    let rng = &mut Rng::with_seed(4);
    for case in cases(3000) {
        for target in case.targets() {
            assert!(closes(&case, target, Search::Cover(4 * WORDS), rng), "{case:?}");
        }
    }
}

#[test]
fn the_search_by_exchange_never_lies_and_mostly_ends_at_any_prices_and_from_any_keys() {
    let (rng, mut closed) = (&mut Rng::with_seed(9), 0);
    for case in batches(400).chain(cases(600)) {
        for target in case.targets() {
            closed += usize::from(closes(&case, target, Search::Exchange(2 * WORDS), rng));
        }
    }
    assert!(closed > 2400, "{closed}");
}

#[test]
fn a_cramped_search_lowers_its_target_or_gives_up_but_never_lies() {
    let rng = &mut Rng::with_seed(10);
    let mut closes = |case: &Case, search: fn(usize) -> Search| {
        closes(case, case.targets()[2], search(rng.usize(50..500)), rng)
    };
    let closed = cases(3000).filter(|case| closes(case, Search::Cover)).count();
    assert!((1500..3000).contains(&closed), "{closed}");
    let closed =
        batches(600).chain(cases(600)).filter(|case| closes(case, Search::Exchange)).count();
    assert!((400..1200).contains(&closed), "{closed}");
}

/// Other techniques find packings too, so the target can fall in the middle of any phase.
#[test]
fn both_searches_follow_a_target_that_falls_at_any_moment() {
    let (rng, mut found) = (&mut Rng::with_seed(14), 0);
    for (index, case) in cases(3000).chain(batches(200)).enumerate() {
        let search = [Search::Cover(4 * WORDS), Search::Exchange(2 * WORDS)][index % 2];
        let (first, by, falls) = (case.targets()[2], ALL_WAYS[rng.usize(..4)], &mut rng.fork());
        found += usize::from(with_search(&case, first, by, search, rng, |bins, prover| {
            let mut window = Window { bound: case.room_bound(), target: first, budget: 10 };
            for _ in 0..3000 {
                match prover(bins, &window) {
                    None => break,
                    Some(Step::Going) if falls.u8(..16) > 0 => {}
                    Some(Step::Going) => window.target = window.target.midpoint(case.optimum),
                    Some(Step::Bound(bound)) => window.bound = window.bound.max(bound.value()),
                    Some(Step::Packed) if bins.weigh() == case.optimum => return true,
                    Some(Step::Packed) => {
                        assert!(bins.overflow() <= window.target, "{case:?}");
                        window.target = bins.overflow() - 1;
                    }
                }
                assert!(window.bound <= case.optimum, "{case:?}");
            }
            false
        }));
    }
    assert!(found > 2400, "{found}");
}

/// Only the last 64 rows have bits, so the search must check the others by their entries.
#[test]
fn the_cover_search_is_exact_with_more_rows_than_bits() {
    let (rng, mut tried) = (&mut Rng::with_seed(11), 0);
    for mut case in cases(1500).filter(|case| case.optimum + 1 < case.sizes[0]) {
        // These bins are too small to take an item within the target, so they stay empty.
        case.sizes.iter_mut().chain(&mut case.starts).for_each(|time| *time *= 100);
        case.starts.extend(-62..0);
        case.starts.sort_unstable();
        case.optimum *= 100;
        for target in [case.optimum - 1, case.optimum] {
            tried += usize::from(closes(&case, target, Search::Cover(4 * WORDS), rng));
        }
    }
    assert!(tried > 500, "{tried}");
}

/// How many of these packings the search finds. It must refute none.
fn found(planted: impl Iterator<Item = Planted>, search: Search) -> usize {
    let rng = &mut Rng::with_seed(13);
    let is_found = |planted: &Planted| {
        let (case, by) = (&planted.case, [By::HalfRate, ALL_WAYS[rng.usize(..4)]][rng.usize(..2)]);
        with_search(case, case.optimum, by, search, rng, |bins, prover| {
            planted.is_found(bins, 500, prover)
        })
    };
    planted.filter(is_found).count()
}

/// The counts of all kinds that the short sums would like to take do not fit in one word.
#[test]
fn many_products_in_quantity_that_each_fill_a_bin_are_not_refuted() {
    let sizes: Vec<i64> = (1000..1030).flat_map(|size| [size; 130]).collect();
    let starts = sizes.iter().rev().map(|size| -size).collect();
    let (case, rng) = (Case { sizes, starts, optimum: 0 }, &mut Rng::with_seed(15));
    assert!(with_search(&case, 0, By::HalfRate, Search::Cover(4 * WORDS), rng, |bins, prover| {
        case.close(bins, 0, prover).is_some()
    }));
}

#[test]
fn the_cover_search_never_refutes_a_planted_packing() {
    let found = found(PRODUCTS.cases(100).chain(DISTINCT.cases(150)), Search::Cover(8 * WORDS));
    assert!(found > 125, "{found}");
}

#[test]
fn the_search_by_exchange_never_refutes_a_planted_packing() {
    let coarse = Shapes { bins: 4..=16, digits: 2..=4, ..PRODUCTS };
    let found = found(PRODUCTS.cases(100).chain(coarse.cases(150)), Search::Exchange(8 * WORDS));
    assert!(found > 150, "{found}");
}
