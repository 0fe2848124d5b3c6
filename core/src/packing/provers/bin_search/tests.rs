//! The bin search and its prices against exhaustive search and planted packings.

use bytemuck::Zeroable;

use super::stock::{Kind, Stock, TICK, Walk};
use super::subgradient::{MAX_SPAN, Subgradient, solve_relaxation};
use super::tree::{Progress, Slot, Tree};
use super::{BinSearch, PLAIN_PIECES};
use crate::packing::bins::Bins;
use crate::packing::provers::bound::Step;
use crate::packing::tests::{Case, MAX_PIECES, Shapes, cases};
use crate::packing::window::Window;

fn can_be_priced(case: &Case) -> bool {
    case.sizes.iter().chain(&case.starts).all(|time| time.abs() < MAX_SPAN)
}

/// Runs `test` with a function that does one piece of the bin search.
fn with_bin_search(
    case: &Case,
    priced: bool,
    test: impl FnOnce(&mut Bins<'_>, &mut dyn FnMut(&mut Bins<'_>, &Window) -> Step),
) {
    case.with(1024, |bins, words, _| {
        let mut search = BinSearch { priced: priced && can_be_priced(case), ..BinSearch::zeroed() };
        let words = &mut words[..search.prepare(bins).unwrap()];
        test(bins, &mut |bins, window| search.advance(bins, words, window, &mut 0));
    });
}

#[test]
fn the_bin_search_alone_ends_at_the_optimum() {
    let mut rng = fastrand::Rng::with_seed(1);
    for case in cases(15_000) {
        for target in case.targets() {
            with_bin_search(&case, rng.bool(), |bins, search| {
                case.close(bins, target, |bins, window| Some(search(bins, window)));
            });
        }
    }
}

#[test]
fn the_bin_search_follows_a_target_that_falls_at_any_moment() {
    let mut rng = fastrand::Rng::with_seed(2);
    for case in cases(5000) {
        with_bin_search(&case, rng.bool(), |bins, search| {
            let mut window = Window { bound: case.room_bound(), target: i64::MAX, budget: 1 };
            let mut lowest = case.optimum + rng.i64(0..=case.sizes[0]);
            for _ in 0..MAX_PIECES {
                if rng.u8(..4) == 0 {
                    window.target = window.target.min(lowest);
                    lowest = rng.i64(case.optimum..=lowest);
                }
                match search(bins, &window) {
                    Step::Going => {}
                    Step::Packed => assert!(bins.weigh() <= window.target, "{case:?}"),
                    Step::Bound(bound) if bound.value() <= case.optimum.min(bins.weigh() - 1) => {}
                    Step::Bound(bound) => {
                        let ends = [bound.value(), bins.weigh()];
                        return assert_eq!(ends, [case.optimum; 2], "{case:?}");
                    }
                }
            }
            panic!("no end on {case:?}");
        });
    }
}

/// Runs `test` on a tree at its start, with this target.
fn with_tree<T>(case: &Case, target: i64, test: impl FnOnce(&mut Tree<'_>) -> T) -> T {
    let stock = Stock {
        kinds: &mut vec![Kind::zeroed(); case.sizes.chunk_by(i64::eq).count()],
        picks: &mut vec![0; case.sizes.len()],
        walk: &mut Walk::zeroed(),
    };
    let slots = &mut vec![Slot::zeroed(); case.starts.len()];
    let (starts, excess) = (&case.starts, case.sizes.iter().chain(&case.starts).sum());
    let mut tree =
        Tree { stock, slots, starts, excess, target, priced: true, bin: 0, units: isize::MAX };
    tree.start(&case.sizes);
    test(&mut tree)
}

#[test]
fn at_any_prices_the_bound_is_true_and_the_search_is_complete() {
    let mut rng = fastrand::Rng::with_seed(3);
    for case in cases(15_000).filter(can_be_priced) {
        for target in case.targets().into_iter().filter(|&target| target >= case.room_bound()) {
            with_tree(&case, target, |tree| {
                let most = (TICK >> rng.u32(..8)) as i32;
                for kind in tree.stock.kinds.iter_mut() {
                    kind.rate = rng.i32(-2 * most..=2 * most).clamp(-most, most);
                }
                tree.stock.open();
                assert!(solve_relaxation(tree));
                assert!(Subgradient::zeroed().evaluate(tree).value() <= case.optimum, "{case:?}");
                tree.begin();
                let found = matches!(tree.go_on(), Progress::Found);
                assert_eq!(found, target >= case.optimum, "{target} {case:?}");
            });
        }
    }
}

#[test]
fn the_prices_alone_mostly_prove_the_optimum() {
    let (mut open, mut proved) = (0, 0);
    for case in cases(3000).filter(|case| can_be_priced(case) && case.optimum > case.room_bound()) {
        let reached = with_tree(&case, case.optimum - 1, |tree| {
            let mut subgradient = Subgradient::zeroed();
            loop {
                assert!(solve_relaxation(tree));
                let is_proved = subgradient.evaluate(tree).value() == case.optimum;
                if is_proved || subgradient.has_converged() {
                    return is_proved;
                }
                subgradient.move_prices(tree);
            }
        });
        (open, proved) = (open + 1, proved + usize::from(reached));
    }
    assert!(10 * proved > 9 * open, "{proved} of {open}");
}

#[test]
fn the_bin_search_never_refutes_a_planted_packing() {
    let products = Shapes { bins: 4..=24, items_a_bin: 2..=10, products: 2..=6, digits: 2..=12 };
    let distinct = Shapes { bins: 6..=20, items_a_bin: 1..=3, products: 64..=64, digits: 2..=12 };
    let mut found = 0;
    for (index, planted) in products.cases(200).chain(distinct.cases(200)).enumerate() {
        with_bin_search(&planted.case, index % 2 == 0, |bins, search| {
            found +=
                usize::from(planted.is_found(bins, 500, |bins, window| Some(search(bins, window))));
        });
    }
    assert!(found > 300, "{found}");
}

#[test]
fn the_bin_search_refuses_what_it_cannot_number_in_a_byte() {
    let suits = |items: i64, kinds: i64, bins: usize| {
        let sizes = (0..items).map(|item| 1 + item * kinds / items).collect();
        let case = Case { sizes, starts: vec![-100; bins], optimum: 0 };
        case.with(0, |bins, _, _| BinSearch::zeroed().prepare(bins).is_some())
    };
    assert_eq!([suits(255, 2, 64), suits(64, 64, 64)], [true; 2]);
    assert_eq!([suits(256, 2, 64), suits(65, 65, 64), suits(255, 2, 65)], [false; 3]);
    assert_eq!([suits(40, 10, 2), suits(41, 10, 2)], [true, false]);
}

#[test]
fn the_bin_search_turns_to_prices_only_while_its_costs_cannot_overflow() {
    for (room, priced) in [(MAX_SPAN - 1, true), (MAX_SPAN, false)] {
        let sizes = (0..30).map(|item| room / 4 + item * item * 99_991).collect();
        let case = Case { sizes, starts: vec![-room; 10], optimum: 0 };
        case.with(1024, |bins, words, _| {
            let mut search = BinSearch::zeroed();
            let words = &mut words[..search.prepare(bins).unwrap()];
            for _ in 0..2 * PLAIN_PIECES {
                search.advance(bins, words, &Window { bound: 0, target: 0, budget: 1 }, &mut 0);
            }
            assert_eq!(search.priced, priced);
        });
    }
}
