//! The model, the knapsack and the Lagrangian bound.

use super::*;
use crate::packing::tests::{batches, cases};

#[test]
fn a_model_is_refused_if_its_rows_do_not_fit_or_a_tick_cannot_be_halved() {
    let scale = |size: i64, room: i64, rows: usize| {
        Model::new(&[size], &[-room], &mut vec![Row::default(); rows]).map(|model| model.scale)
    };
    assert_eq!([scale((1 << 53) - 1, 1, 2), scale(1, (1 << 53) - 1, 2)], [Some(1); 2]);
    assert_eq!([scale(1 << 53, 1, 2), scale(1, 1 << 53, 2), scale(1, 1, 1)], [None; 3]);
    assert_eq!(Row::all_in(&mut vec![0; 1 << 19]).len(), usize::from(u16::MAX));
}

#[test]
fn kinds_are_few_only_while_products_of_their_counts_cannot_overflow() {
    let are_few =
        |(kinds, items, bins)| Model { kinds, items, bins, ..Model::zeroed() }.has_few_kinds();
    assert_eq!([(12, 48, 2), (2, (1 << 28) - 1, (1 << 24) - 1)].map(are_few), [true; 2]);
    assert_eq!(
        [(13, 52, 2), (12, 47, 2), (2, 1 << 28, 2), (2, 8, 1 << 24)].map(are_few),
        [false; 4]
    );
}

#[test]
fn the_knapsack_finds_the_best_pattern_from_every_kind_on() {
    let rng = &mut Rng::with_seed(1);
    for (case, by) in cases(2000).chain(batches(200)).zip([By::Lists, By::Table].iter().cycle()) {
        with_model(&case, WORDS, |lagrangian| {
            assert!(price_at_random(lagrangian, *by, 0, rng));
            // The second prices must leave nothing of the first.
            assert!(reprice(lagrangian, &random_prices(lagrangian.rows, rng), 0, rng));
            let rows = lagrangian.rows.to_vec();
            let (kinds, classes) = rows.split_at(lagrangian.model.kinds);
            let (knapsack, branch) = lagrangian.knapsack().unwrap();
            for first in 0..=kinds.len() {
                for room in
                    classes.iter().flat_map(|class| [class.size, class.size - kinds[0].size])
                {
                    let patterns = patterns(&kinds[first..], room);
                    let best = patterns.iter().map(|(_, (_, value))| *value).max().unwrap();
                    assert_eq!(knapsack.best(first, room), best, "{case:?}");
                    let length = knapsack.trace(kinds, first, room, branch, &mut 0);
                    let traced = &counts_of(&branch[..length], kinds.len())[first..];
                    let is_traced =
                        |(counts, (_, value)): &(Vec<u32>, _)| counts == traced && *value == best;
                    assert!(patterns.iter().any(is_traced), "{case:?}");
                }
            }
        });
    }
}

#[test]
fn a_cramped_knapsack_is_right_or_says_that_it_does_not_fit() {
    let (rng, mut refused) = (&mut Rng::with_seed(6), 0);
    for case in cases(500) {
        let (kinds, priced) = with_model(&case, WORDS, |lagrangian| {
            assert!(price_at_random(lagrangian, By::Lists, 0, rng));
            (lagrangian.model.kinds, lagrangian.rows.to_vec())
        });
        for words in kinds + 3..200 {
            with_model(&case, words, |lagrangian| {
                lagrangian.restart(false);
                if reprice(lagrangian, &priced, 0, rng) {
                    let prices = lagrangian.rows.iter().map(|row| row.price);
                    assert!(prices.eq(priced.iter().map(|row| row.price)), "{case:?}");
                } else {
                    refused += 1;
                }
            });
        }
    }
    assert!(refused > 2000, "{refused}");
}

#[test]
fn the_lagrangian_bound_is_true_at_any_prices_and_for_any_target() {
    let (rng, mut raised) = (&mut Rng::with_seed(2), 0);
    for case in cases(3000).chain(batches(300)) {
        for by in ALL_WAYS {
            let target = rng.i64(case.room_bound()..=case.optimum + 1).min(case.targets()[2]);
            with_model(&case, WORDS, |lagrangian| {
                assert!(price_at_random(lagrangian, by, target, rng));
                assert!(reprice(lagrangian, &random_prices(lagrangian.rows, rng), target, rng));
                let bound = lagrangian.bound().unwrap().value();
                assert!(bound <= case.optimum, "{by:?} {case:?}");
                raised += usize::from(bound > case.room_bound());
                let refuted = lagrangian.refuting(target + 5).unwrap().value();
                assert_eq!(refuted, target + if lagrangian.samples() { 1 } else { 6 });
                let (model, rows) = (lagrangian.model, &*lagrangian.rows);
                let ends = model.excess - model.scaled(target)..=model.scaled(target);
                for class in &rows[model.kinds..] {
                    for (_, (end, value)) in patterns(&rows[..model.kinds], class.size) {
                        assert!(value <= class.price || !ends.contains(&end), "{by:?} {case:?}");
                    }
                }
            });
        }
    }
    assert!(raised > 500, "{raised}");
}

#[test]
fn uniform_prices_give_their_part_of_the_excess() {
    for case in cases(500) {
        with_model(&case, 0, |lagrangian| {
            let excess: i64 = case.sizes.iter().chain(&case.starts).sum();
            let half = (excess + 1).div_euclid(2);
            for (rate, bound) in [(Rate::Zero, 0), (Rate::Half, half), (Rate::One, excess)] {
                lagrangian.restart(false);
                lagrangian.price_uniformly(rate);
                assert_eq!(lagrangian.bound().unwrap().value(), bound, "{case:?}");
            }
        });
    }
}
