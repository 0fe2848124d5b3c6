//! The closed-form bounds and the item search, alone, against exhaustive search and planted packings.

use bytemuck::Zeroable;

use super::bound::{Bound, Step};
use super::item_search::ItemSearch;
use super::long_items;
use super::rounding::Rounding;
use crate::memory::Spare;
use crate::packing::bins::Bins;
use crate::packing::tests::{MAX_PIECES, Shapes, cases, least_overflow};
use crate::packing::window::Window;

#[test]
fn a_bound_claims_no_more_than_one_above_its_target() {
    assert_eq!(
        [9, 10, 11, 12].map(|overflow| Bound::within(10, overflow).value()),
        [9, 10, 11, 11]
    );
    assert_eq!(Bound::refuting(10).value(), 11);
    assert_eq!(Bound::always(i64::MAX).value(), i64::MAX);
}

#[test]
fn the_long_item_bound_is_true_and_often_decisive() {
    let mut decisive = 0;
    for case in cases(20_000) {
        let bound = case.with(0, |bins, _, _| long_items::bound(bins).value());
        assert!(bound <= case.optimum, "{case:?}");
        decisive += usize::from(bound == case.optimum && bound > case.room_bound());
    }
    assert!(decisive > 2000, "{decisive}");
}

fn rounding_bound(bins: &Bins<'_>, spare: &mut Spare<'_>, unit: i64) -> i64 {
    let mut rounding = Rounding::new(unit);
    (0..MAX_PIECES).find_map(|_| rounding.advance(bins, spare, &mut 0, 8)).unwrap().value()
}

#[test]
fn the_rounding_bound_is_true_for_any_unit() {
    for case in cases(20_000) {
        case.with(0, |bins, _, spare| {
            for unit in (1..=12).chain(case.sizes.iter().flat_map(|&size| [size, size / 2 + 1])) {
                assert!(rounding_bound(bins, spare, unit) <= case.optimum, "{unit} {case:?}");
            }
        });
    }
}

#[test]
fn the_rounding_bound_is_exact_for_equal_items() {
    for mut case in cases(5000) {
        let size = case.sizes[0];
        case.sizes.fill(size);
        let bound = case.with(0, |bins, _, spare| rounding_bound(bins, spare, size));
        assert_eq!(bound.max(0), least_overflow(&case.sizes, &case.starts), "{case:?}");
    }
}

#[test]
fn the_common_divisor_is_the_greatest() {
    for case in cases(5000).filter(|case| case.sizes[0] <= 1000) {
        let divides = |unit: &i64| case.sizes.iter().all(|size| size % unit == 0);
        let mut rounding = Rounding::new(case.sizes[0]);
        while !rounding.find_divisor(&case.sizes, &mut 0, 8) {}
        assert_eq!(Some(rounding.unit), (1..=1000).rev().find(divides));
    }
}

#[test]
fn the_item_search_alone_ends_at_the_optimum() {
    for case in cases(20_000) {
        for target in case.targets() {
            case.with(0, |bins, _, spare| {
                let mut search = ItemSearch::zeroed();
                case.close(bins, target, |bins, window| {
                    Some(search.advance(bins, spare, window, &mut 0))
                })
            });
        }
    }
}

#[test]
fn a_target_that_rises_does_not_make_the_item_search_lie() {
    for case in cases(5000).filter(|case| case.optimum > case.room_bound()) {
        case.with(0, |bins, _, spare| {
            let mut search = ItemSearch::zeroed();
            let mut window =
                Window { bound: case.room_bound(), target: case.optimum - 1, budget: 40 };
            for _ in 0..MAX_PIECES {
                match search.advance(bins, spare, &window, &mut 0) {
                    Step::Going => window.target = case.optimum,
                    Step::Bound(bound) => {
                        return assert_eq!(bound.value(), case.optimum, "{case:?}");
                    }
                    Step::Packed => panic!("below the optimum on {case:?}"),
                }
            }
            panic!("no end on {case:?}");
        });
    }
}

#[test]
fn the_item_search_starts_again_when_its_path_is_lent_to_another() {
    for case in cases(3000) {
        case.with(0, |bins, _, spare| {
            let (mut search, mut pieces) = (ItemSearch::zeroed(), 0u32);
            case.close(bins, case.optimum, |bins, window| {
                pieces += 1;
                if pieces.is_power_of_two() {
                    spare.sorter().keys.fill(0);
                }
                Some(search.advance(bins, spare, window, &mut 0))
            })
        });
    }
}

#[test]
fn no_closed_form_bound_exceeds_a_planted_packing() {
    let shapes = Shapes { bins: 8..=200, items_a_bin: 1..=30, products: 1..=40, digits: 2..=12 };
    let mut reached = 0;
    for planted in shapes.cases(600) {
        let case = &planted.case;
        case.with(0, |bins, _, spare| {
            let mut divisor = Rounding::new(case.sizes[0]);
            while !divisor.find_divisor(&case.sizes, &mut 0, 100) {}
            let units =
                case.sizes.iter().copied().step_by(case.sizes.len() / 4).chain([divisor.unit]);
            let rounded = units.map(|unit| rounding_bound(bins, spare, unit));
            let bound = rounded.chain([long_items::bound(bins).value()]).max().unwrap();
            assert!(bound <= case.optimum, "{planted:?}");
            reached += usize::from(bound == case.optimum && bound > case.room_bound());
        });
    }
    assert!(reached > 10, "{reached}");
}

#[test]
fn the_item_search_never_refutes_a_planted_packing() {
    let products = Shapes { bins: 3..=8, items_a_bin: 2..=8, products: 2..=4, digits: 2..=12 };
    let distinct = Shapes { bins: 4..=8, items_a_bin: 1..=3, products: 50..=50, digits: 2..=12 };
    let mut found = 0;
    for planted in products.cases(150).chain(distinct.cases(150)) {
        found += usize::from(planted.case.with(0, |bins, _, spare| {
            let mut search = ItemSearch::zeroed();
            planted.is_found(bins, 500, |bins, window| {
                Some(search.advance(bins, spare, window, &mut 0))
            })
        }));
    }
    assert!(found > 200, "{found}");
}
