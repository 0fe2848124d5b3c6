//! The enumeration and the pool miss no pattern that a packing within the target could use.

use super::*;
use crate::packing::provers::patterns::enumeration::{Enumeration, Progress, Task};
use crate::packing::provers::patterns::model::Allowance;
use crate::packing::provers::patterns::pool::{Fill, Pattern, Pool, PoolView};
use crate::packing::provers::patterns::pool_builder::{PoolBuilder, Pooled};
use crate::packing::tests::{MAX_PIECES, Planted, batches, cases};

/// Checks that the enumeration for the case's optimum has each pattern within the allowance once.
fn assert_enumeration(lagrangian: &mut Lagrangian<'_>, case: &Case) {
    let Allowance { overflow, slack, reduced_cost } = lagrangian.allowance(case.optimum);
    let Lagrangian { model, prices, rows, branch, tables } = lagrangian;
    let (kinds, classes) = rows.split_at(model.kinds);
    let mut build = || prices.pricer.build(kinds, classes, overflow, tables, &mut 0, 40);
    assert!((0..MAX_PIECES).any(|_| matches!(build(), Built::Yes)));
    for class in classes {
        let (value, completion) =
            (class.price - reduced_cost, prices.pricer.completion(tables, model.kinds));
        let mut task = Task { kinds, branch, completion, overflow, slack, value };
        let (mut enumeration, mut listed) = (Enumeration::new(class.size), vec![]);
        for _ in 0..MAX_PIECES {
            match enumeration.advance(&mut task, &mut 0, 30) {
                Progress::Going => {}
                Progress::Found(found) => {
                    let counts = counts_of(&task.branch[..found.length], model.kinds);
                    listed.push((counts, (found.end, found.value)));
                }
                Progress::Done => break,
            }
        }
        listed.sort();
        let mut expected = patterns(kinds, class.size);
        expected.retain(|&(_, (end, worth))| (-slack..=overflow).contains(&end) && worth >= value);
        assert_eq!(listed, expected, "{case:?}");
    }
}

#[test]
fn the_enumeration_is_exact_with_any_pricer_at_any_prices() {
    let rng = &mut Rng::with_seed(3);
    for case in cases(1500).chain(batches(500)) {
        for by in ALL_WAYS {
            let is_cramped = by == By::Sampling && !rng.bool();
            with_model(&case, if is_cramped { 100 } else { WORDS }, |lagrangian| {
                assert!(price_at_random(lagrangian, by, case.optimum, rng));
                assert_enumeration(lagrangian, &case);
            });
        }
    }
}

#[test]
fn the_short_sums_are_exact_with_and_without_a_filler_and_at_the_size_of_their_table() {
    let rng = &mut Rng::with_seed(5);
    for counts in
        [[70, 10, 10, 20], [7, 30, 30, 8], [8, 52, 52, 3], [40, 1, 63, 16], [1, 1, 64, 64]]
    {
        for by in [By::Sampling, By::HalfRate] {
            let kinds = [3, 5, 7, 11].into_iter().zip(counts);
            let sizes: Vec<i64> = kinds.flat_map(|(size, count)| vec![size; count]).collect();
            let total: i64 = sizes.iter().sum();
            let case = Case { sizes, starts: vec![190 - total, -190], optimum: rng.i64(0..=4) };
            with_model(&case, WORDS, |lagrangian| {
                assert!(price_at_random(lagrangian, by, case.optimum, rng));
                assert_enumeration(lagrangian, &case);
            });
        }
    }
}

#[test]
fn the_short_sums_are_exact_where_a_filler_would_need_too_many_periods() {
    for long in (0..8).map(|step| (1 << 34) + 54_321 * step) {
        let sizes = [vec![1; 20], vec![long; 2], vec![(1 << 35) + 7]].concat();
        let optimum = sizes.iter().sum::<i64>() - 70;
        let case = Case { sizes, starts: vec![-40, -30], optimum };
        with_model(&case, WORDS, |lagrangian| {
            assert!(price_at_random(lagrangian, By::HalfRate, optimum, &mut Rng::with_seed(8)));
            assert_enumeration(lagrangian, &case);
        });
    }
}

#[test]
fn a_knapsack_whose_space_was_lent_is_built_again() {
    let rng = &mut Rng::with_seed(7);
    for case in cases(300) {
        with_model(&case, WORDS, |lagrangian| {
            assert!(price_at_random(lagrangian, By::Table, case.optimum, rng));
            lagrangian.lend_knapsack().unwrap().0.fill(0);
            assert_enumeration(lagrangian, &case);
        });
    }
}

/// The row of each planted bin's class, and its count of each kind.
fn planted_patterns(planted: &Planted, model: &Model, rows: &[Row]) -> Vec<(usize, Vec<u32>)> {
    let pattern = |(start, sizes): &(i64, Vec<i64>)| {
        let class = rows.iter().rposition(|row| row.size == model.scaled(-start)).unwrap();
        let count = |kind: &Row| {
            sizes.iter().filter(|&&size| model.scaled(size) == kind.size).count() as u32
        };
        (class, rows[..model.kinds].iter().map(count).collect())
    };
    planted.contents.iter().map(pattern).collect()
}

#[test]
fn a_planted_packing_costs_the_lagrangian_bound_plus_its_reduced_costs_and_is_in_the_pool() {
    let (rng, mut pools, mut words) = (&mut Rng::with_seed(12), [0; 4], vec![DIRT; 8 * WORDS]);
    for (index, planted) in PRODUCTS.cases(120).chain(DISTINCT.cases(120)).enumerate() {
        let (target, by) = (planted.case.optimum, ALL_WAYS[index % 4]);
        with_model(&planted.case, 8 * WORDS, |lagrangian| {
            if !price_at_random(lagrangian, by, target, rng) {
                return;
            }
            assert!(lagrangian.bound().unwrap().value() <= target, "{by:?} {planted:?}");
            let (model, rows) = (lagrangian.model, &lagrangian.rows.to_vec());
            let patterns = planted_patterns(&planted, model, rows);
            let costs = patterns.iter().map(|(class, counts)| {
                rows[*class].price - end_and_value(rows, counts, rows[*class].size).1
            });
            assert!(costs.clone().all(|cost| cost >= 0), "{by:?} {planted:?}");
            assert_eq!(costs.sum::<i64>(), lagrangian.allowance(target).reduced_cost);

            let mut pool = Pool { words: &mut words, fill: &mut Fill::zeroed() };
            let (mut builder, window) =
                (PoolBuilder::new(target, false), Window { bound: target, target, budget: 2000 });
            let mut pieces =
                (0..1000).map(|_| builder.advance(lagrangian, &mut pool, 0, &window, &mut 0));
            if let Some(Pooled::Pool { .. }) = pieces.find(|piece| !matches!(piece, Pooled::NotYet))
            {
                let pool = PoolView::new(model, rows, pool.words, *pool.fill, false);
                let read = |pattern: &Pattern| {
                    (pattern.class.into(), counts_of(pattern.entries(pool.entries), model.kinds))
                };
                let listed: Vec<_> = pool.patterns.iter().map(read).collect();
                let is_whole = patterns.iter().all(|pattern| listed.contains(pattern));
                assert!(is_whole, "{by:?} {planted:?}");
                pools[index % 4] += 1;
            }
        });
    }
    assert!(pools.iter().all(|&count| count > 15), "{pools:?}");
}
