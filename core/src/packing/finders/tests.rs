//! The local search and its parts keep a true packing, and find what they are there to find.

use bytemuck::Zeroable;

use super::local_search::LocalSearch;
use super::resplit::{Attempt, MIN_WORDS, Manner, Resplit};
use super::subset_sums::{Bundle, Goal, SubsetSums};
use crate::packing::bins::{Bins, Overflow};
use crate::packing::tests::{Case, cases};
use crate::packing::window::Window;
use crate::tools::random::Random;

fn check_lists_and_ends(bins: &mut Bins<'_>) {
    let mut listed = 0;
    for bin in 0..bins.ends.len() {
        let items: Vec<usize> = bins.items(bin).collect();
        assert!(items.iter().all(|&item| bins.bin[item] as usize == bin));
        assert!(items.iter().rev().map(|&item| bins.sizes[item]).is_sorted());
        listed += items.len();
    }
    assert_eq!(listed, bins.sizes.len());
    let ends = bins.ends.to_vec();
    bins.weigh();
    assert_eq!(ends, bins.ends);
}

/// Re-splits the first two bins in pieces of `budget`, and returns the gain.
fn resplit(
    bins: &mut Bins<'_>,
    words: &mut [u64],
    random: &mut Random,
    how: (u8, Manner),
    budget: usize,
) -> i64 {
    let (leeway, (effort, manner)) = (bins.ends[0] + bins.ends[1], how);
    let mut resplit = Resplit::zeroed();
    resplit.start(Attempt { bin: 1, other: 0, leeway, effort, manner });
    loop {
        if let Some(gain) = resplit.advance(bins, words, random, &mut 0, budget) {
            return gain;
        }
    }
}

#[test]
fn a_table_of_any_size_mostly_finds_a_planted_sum() {
    let mut rng = fastrand::Rng::with_seed(1);
    for slots in [8, 100, 5000] {
        let mut hits = 0;
        for _ in 0..200 {
            let numbers =
                [(); 16].map(|()| Bundle { size: rng.i64(1..1 << 50), first: 0, length: 1 });
            let sum_of =
                |members: u64| (0..16).map(|i| numbers[i].size * (members >> i & 1) as i64).sum();
            let aim: i64 = sum_of(rng.u64(1..1 << 16));
            let (mut sums, mut table) = (SubsetSums::zeroed(), vec![u32::MAX; slots]);
            sums.goal = Goal { aim, cap: u16::MAX, effort: 16, ..Goal::zeroed() };
            while !sums.advance(&numbers, &mut table, 50).1 {}
            if let Some((members, sum)) = sums.best() {
                assert_eq!(sum, sum_of(members));
                hits += usize::from(sum == aim);
            }
        }
        assert!(hits > 100, "{hits} with {slots} slots");
    }
}

#[test]
fn a_resplit_reports_its_gain_and_never_loses() {
    let mut random = Random::zeroed();
    for case in cases(3000) {
        case.with(MIN_WORDS, |bins, words, _| {
            bins.link();
            for (manner, budget) in [(Manner::Few(3), 1), (Manner::Coarse, 250), (Manner::Fine, 40)]
            {
                let before = bins.weigh();
                let gain = resplit(bins, words, &mut random, (10, manner), budget);
                check_lists_and_ends(bins);
                assert!(gain >= 0 && bins.overflow() == before - gain, "{case:?}");
            }
        });
    }
}

#[test]
fn a_resplit_moves_hundreds_of_equal_items() {
    // One bin is 8 too full, and the least exchange that mends this moves 302 items.
    let sizes = [[281].repeat(7000), [334].repeat(3000)].concat();
    let room = 3500 * 281 + 1500 * 334;
    let case = Case { sizes, starts: vec![-room - 8, -room + 8], optimum: 0 };
    case.with(MIN_WORDS, |bins, words, _| {
        for (item, bin) in bins.bin.iter_mut().enumerate() {
            *bin = item as u32 % 2;
        }
        assert_eq!(bins.weigh(), 8);
        bins.link();
        let mut random = Random::zeroed();
        for _ in 0..5 {
            resplit(bins, words, &mut random, (10, Manner::Fine), 250);
        }
        assert_eq!(bins.weigh(), case.optimum);
    });
}

#[test]
fn local_search_knows_its_overflow_and_mostly_reaches_the_optimum() {
    let (mut reached, mut shaken) = (0, 0);
    for case in cases(1000) {
        case.with(MIN_WORDS, |bins, words, _| {
            let mut search = LocalSearch::zeroed();
            let (mut overflow, mut least) = (Overflow::Known(bins.weigh()), i64::MAX);
            let window = Window { bound: case.room_bound(), target: i64::MAX, budget: 100 };
            search.prepare(bins, 1);
            bins.link();
            for _ in 0..400 {
                let may_worsen = search.may_shake();
                let before = overflow;
                search.advance(bins, words, &mut overflow, &window, &mut 30);
                match (before, overflow) {
                    (_, Overflow::Known(known)) => {
                        assert_eq!(known, bins.weigh(), "{case:?}");
                        least = least.min(known);
                    }
                    (Overflow::Known(_), _) => {
                        assert!(may_worsen);
                        shaken += 1;
                    }
                    _ => {}
                }
            }
            reached += usize::from(least == case.optimum);
        });
    }
    assert!(reached > 950 && shaken > 100, "{reached} reached, {shaken} shaken");
}
