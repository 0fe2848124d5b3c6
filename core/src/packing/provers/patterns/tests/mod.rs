//! The pattern provers with no finder, against exhaustive search and planted packings. This file
//! gives them a model at random prices.

mod enumeration;
mod pricing;
mod searches;

use bytemuck::Zeroable;
use fastrand::Rng;

use super::knapsack::Built;
use super::lagrangian::{Lagrangian, Prices, Rate};
use super::model::{Entry, Model, Row};
use super::pricer::Pricer;
use super::sampling::{Master, Sampling};
use crate::packing::tests::{Case, Shapes, multisets};
use crate::packing::window::Window;

const WORDS: usize = 1 << 13;
const DIRT: u64 = 0xa5a5_a5a5_a5a5_a5a5;

const PRODUCTS: Shapes =
    Shapes { bins: 8..=60, items_a_bin: 4..=40, products: 2..=5, digits: 3..=12 };
const DISTINCT: Shapes =
    Shapes { bins: 8..=30, items_a_bin: 2..=4, products: 20..=200, digits: 3..=12 };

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
