//! The pattern provers with no finder, at random prices, against exhaustive search and planted packings.

use bytemuck::Zeroable;
use fastrand::Rng;

use super::deepening::Deepening;
use super::enumeration::{Enumeration, Progress, Task};
use super::exchange::{Exchange, Groups};
use super::knapsack::Built;
use super::lagrangian::{Lagrangian, Prices, Rate};
use super::model::{Allowance, Entry, Model, Row};
use super::pool::{Fill, Pool, PoolView};
use super::pool_builder::{PoolBuilder, Pooled};
use super::pricer::Pricer;
use super::sampling::{Master, Sampling};
use crate::packing::bins::Bins;
use crate::packing::provers::bound::Step;
use crate::packing::tests::{Case, MAX_PIECES, Plan, Planted, batches, cases, multisets};
use crate::packing::window::Window;

const WORDS: usize = 1 << 13;
const DIRT: u64 = 0xa5a5_a5a5_a5a5_a5a5;

/// Who prices the classes.
#[derive(Clone, Copy, Debug, PartialEq)]
enum By {
    Lists,
    /// Lists, where a table does not fit.
    Table,
    Sampling,
    HalfRate,
}

const ALL_WAYS: [By; 4] = [By::Lists, By::Table, By::Sampling, By::HalfRate];

/// A master that answers anything.
struct AnyMaster {
    value: i64,
    tolerance: i64,
}

impl Master for AnyMaster {
    fn value(&self, _: usize, _: &[Row]) -> i64 {
        self.value
    }

    fn tolerance(&self) -> i64 {
        self.tolerance
    }

    fn add(&mut self, _: usize, _: i64, _: &[Entry], _: bool) {}
}

/// Runs `test` on the case's model, with so many dirty words for the pricer.
fn with_model<T>(case: &Case, words: usize, test: impl FnOnce(&mut Lagrangian<'_>) -> T) -> T {
    let mut rows = vec![Row::default(); case.sizes.len() + case.starts.len()];
    let model = Model::new(&case.sizes, &case.starts, &mut rows).unwrap();
    let (prices, branch) = (&mut Prices::zeroed(), &mut vec![Entry::default(); model.kinds]);
    test(&mut Lagrangian::new(
        &model,
        prices,
        &mut rows[..model.rows],
        branch,
        &mut vec![DIRT; words],
    ))
}

/// Any prices must be sound, not only the LP's. These have one rate a tick, nearly so, or any.
fn random_prices(rows: &[Row], rng: &mut Rng) -> Vec<Row> {
    let (steps, spread) = (rng.i64(1..20), [0, 1, 1, 2][rng.usize(..4)]);
    let step = rng.i64(0..=steps);
    let price = |row: &Row| match spread {
        0 => row.size / steps * step,
        1 => row.size / steps * step + (rng.i64(-row.size..=row.size) >> rng.u32(8..40)),
        _ => row.size / steps * rng.i64(-1..=steps + 1),
    };
    rows.iter().map(price).zip(rows).map(|(price, row)| Row { price, ..*row }).collect()
}

/// Offers prices and has the classes priced. Says whether that fits, and ends soon.
fn price(
    lagrangian: &mut Lagrangian<'_>,
    offer: &[Row],
    by: By,
    target: i64,
    rng: &mut Rng,
) -> bool {
    lagrangian.restart(matches!(by, By::Sampling | By::HalfRate));
    match (by, &mut lagrangian.prices.pricer) {
        (By::HalfRate, _) => {
            lagrangian.price_uniformly(Rate::Half);
            return true;
        }
        (By::Table, Pricer::Knapsack(builder)) => _ = builder.make_table(),
        (By::Lists, Pricer::Knapsack(builder)) => *builder = Zeroable::zeroed(),
        _ => {}
    }
    reprice(lagrangian, offer, target, rng)
}

fn reprice(lagrangian: &mut Lagrangian<'_>, offer: &[Row], target: i64, rng: &mut Rng) -> bool {
    lagrangian.offer(offer);
    let (tick, room) = (lagrangian.model.tick(), lagrangian.rows[lagrangian.model.kinds].size);
    let value = [0, 0, 0, rng.i64(-room..=room)][rng.usize(..4)];
    let master =
        &mut AnyMaster { value, tolerance: [0, tick, 100 * tick.min(room)][rng.usize(..3)] };
    let (sampling, budget) = (&mut Sampling::zeroed(), rng.u64(40..400));
    for _ in 0..10_000 {
        assert!(lagrangian.bound().is_none() && lagrangian.refuting(0).is_none());
        match lagrangian.price_classes(
            sampling,
            master,
            &Window { bound: 0, target, budget },
            &mut 0,
        ) {
            Built::NotYet => {}
            built => return matches!(built, Built::Yes),
        }
    }
    false
}

fn price_at_random(lagrangian: &mut Lagrangian<'_>, by: By, target: i64, rng: &mut Rng) -> bool {
    let offer = random_prices(lagrangian.rows, rng);
    price(lagrangian, &offer, by, target, rng)
}

fn counts_of(entries: &[Entry], kinds: usize) -> Vec<u32> {
    let mut counts = vec![0; kinds];
    for entry in entries {
        // The cover search takes each entry for all that the pattern has of a kind.
        assert!(entry.count > 0 && counts[entry.row as usize] == 0);
        counts[entry.row as usize] = entry.count;
    }
    counts
}

/// A pattern's load less the room, and its price less its overflow.
fn end_and_value(kinds: &[Row], counts: &[u32], room: i64) -> (i64, i64) {
    let total = |of: fn(&Row) -> i64| -> i64 {
        kinds.iter().zip(counts).map(|(kind, &count)| of(kind) * i64::from(count)).sum()
    };
    let end = total(|kind| kind.size) - room;
    (end, total(|kind| kind.price) - end.max(0))
}

/// Each pattern that these kinds allow, with its end and its value.
fn patterns(kinds: &[Row], room: i64) -> Vec<(Vec<u32>, (i64, i64))> {
    let rated = |counts: Vec<u32>| (counts.clone(), end_and_value(kinds, &counts, room));
    multisets(kinds.iter().map(|kind| kind.count)).into_iter().map(rated).collect()
}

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
            with_model(
                &case,
                [100, WORDS][usize::from(by != By::Sampling || rng.bool())],
                |lagrangian| {
                    assert!(price_at_random(lagrangian, by, case.optimum, rng));
                    assert_enumeration(lagrangian, &case);
                },
            );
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

const PRODUCTS: Plan = Plan { bins: 8..=60, items_a_bin: 4..=40, products: 2..=5, digits: 3..=12 };
const DISTINCT: Plan =
    Plan { bins: 8..=30, items_a_bin: 2..=4, products: 20..=200, digits: 3..=12 };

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
                let listed: Vec<_> = (pool.patterns.iter())
                    .map(|pattern| {
                        (
                            pattern.class.into(),
                            counts_of(pattern.entries(pool.entries), model.kinds),
                        )
                    })
                    .collect();
                assert!(
                    patterns.iter().all(|pattern| listed.contains(pattern)),
                    "{by:?} {planted:?}"
                );
                pools[index % 4] += 1;
            }
        });
    }
    assert!(pools.iter().all(|&count| count > 15), "{pools:?}");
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
    let coarse = Plan { bins: 4..=16, digits: 2..=4, ..PRODUCTS };
    let found = found(PRODUCTS.cases(100).chain(coarse.cases(150)), Search::Exchange(8 * WORDS));
    assert!(found > 150, "{found}");
}
