//! Packing problems for the tests: small ones with their optima, and large ones with a planted packing.

#![cfg_attr(not(feature = "auto"), expect(dead_code, reason = "some are for the pattern stages"))]

use std::ops::RangeInclusive;

use fastrand::Rng;

use super::bins::Bins;
use super::provers::bound::Step;
use super::window::Window;
use crate::memory::{Spare, Tenant};

/// Far more than any case takes, so that a search that never ends fails its test.
pub const MAX_PIECES: u32 = 300_000;

#[derive(Debug)]
pub struct Case {
    pub sizes: Vec<i64>,
    pub starts: Vec<i64>,
    pub optimum: i64,
}

/// Tries every split of the items, one bin after another.
pub fn least_overflow(sizes: &[i64], starts: &[i64]) -> i64 {
    let sets = 1usize << sizes.len();
    let mut loads = vec![0; sets];
    for set in 1..sets {
        loads[set] = loads[set & (set - 1)] + sizes[set.trailing_zeros() as usize];
    }
    let mut best: Vec<i64> = loads.iter().map(|load| (load + starts[0]).max(0)).collect();
    for start in &starts[1..] {
        for set in (1..sets).rev() {
            let mut part = set;
            while part > 0 {
                best[set] = best[set].min(best[set ^ part] + (loads[part] + start).max(0));
                part = (part - 1) & set;
            }
        }
    }
    best[sets - 1]
}

/// Problems of many kinds, most with about as much room as work.
pub fn cases(count: usize) -> impl Iterator<Item = Case> {
    let mut rng = Rng::with_seed(7);
    (0..count).map(move |_| {
        let top: i64 = [3, 8, 30, 200, 1_000_000_007][rng.usize(..5)];
        let (low, unit) = ([1, top / 3, top * 3 / 4][rng.usize(..3)], [1, 1, 5][rng.usize(..3)]);
        let kinds: Vec<i64> =
            (0..[2, 3, 40][rng.usize(..3)]).map(|_| unit * rng.i64(low..=top)).collect();
        let mut sizes: Vec<i64> =
            (0..rng.usize(1..=9)).map(|_| kinds[rng.usize(..kinds.len())]).collect();
        let bins = rng.i64(2..=5);
        let total = (sizes.iter().sum::<i64>() + rng.i64(-top..=top) / rng.i64(1..20)).max(0);
        let spread = [0, top / 4, total / bins][rng.usize(..3)];
        let mut starts: Vec<i64> =
            (0..bins).map(|_| (rng.i64(-spread..=spread) - total / bins).min(0)).collect();
        sizes.sort_unstable();
        starts.sort_unstable();
        Case { optimum: least_overflow(&sizes, &starts), sizes, starts }
    })
}

impl Case {
    pub fn room_bound(&self) -> i64 {
        self.sizes.iter().chain(&self.starts).sum::<i64>().max(0)
    }

    /// Runs `test` with every item in the first bin, and this much dirty search space.
    pub fn with<T>(
        &self,
        words: usize,
        test: impl FnOnce(&mut Bins<'_>, &mut [u64], &mut Spare<'_>) -> T,
    ) -> T {
        let (items, count) = (self.sizes.len(), self.starts.len());
        let mut bins = Bins {
            sizes: &self.sizes,
            starts: &self.starts,
            excess: self.sizes.iter().chain(&self.starts).sum(),
            bin: &mut vec![0; items],
            ends: &mut vec![0; count],
            first: &mut vec![0; count],
            next: &mut vec![0; items],
        };
        let (mut path, mut keys) = (vec![u32::MAX; items], vec![u64::MAX; 2 * count]);
        let (mut tenant, mut indices) = (Tenant::Nobody, vec![u32::MAX; count]);
        let mut spare = Spare::new(&mut tenant, &mut path, &mut keys, &mut indices);
        test(&mut bins, &mut vec![0xa5a5_a5a5_a5a5_a5a5; words], &mut spare)
    }

    /// Drives a complete search from a first target until bound and overflow meet. Each bound
    /// must be true and each packing within the target. `None` from the search means it gave up.
    pub fn close(
        &self,
        bins: &mut Bins<'_>,
        target: i64,
        mut search: impl FnMut(&mut Bins<'_>, &Window) -> Option<Step>,
    ) -> Option<()> {
        let mut window = Window { bound: self.room_bound(), target, budget: 40 };
        let mut pieces = 0;
        while window.bound <= window.target {
            pieces += 1;
            assert!(pieces < MAX_PIECES, "no end on {self:?}");
            match search(bins, &window)? {
                Step::Going => {}
                Step::Bound(bound) => {
                    let bound = bound.value();
                    assert!(bound <= self.optimum, "false bound {bound} on {self:?}");
                    window.bound = window.bound.max(bound);
                }
                Step::Packed => {
                    assert!(bins.weigh() <= window.target, "missed the target on {self:?}");
                    window.target = bins.overflow() - 1;
                }
            }
        }
        assert_eq!(window.target + 1, self.optimum.min(target + 1), "{self:?}");
        Some(())
    }

    /// First targets just under, at and well above the optimum.
    pub fn targets(&self) -> [i64; 3] {
        [self.optimum - 1, self.optimum, self.sizes.iter().sum()]
    }
}

/// Every multiset with at most these counts.
pub fn multisets(counts: impl IntoIterator<Item = u32>) -> Vec<Vec<u32>> {
    counts.into_iter().fold(vec![vec![]], |all, most| {
        let grown =
            |counts: Vec<u32>| (0..=most).map(move |count| [&counts[..], &[count]].concat());
        all.into_iter().flat_map(grown).collect()
    })
}

/// The least overflow of so many items of each size, by trying every content of each bin in turn.
fn counted_overflow(kinds: &[(i64, u32)], starts: &[i64]) -> i64 {
    let all = multisets(kinds.iter().map(|kind| kind.1));
    let load = |counts: &Vec<u32>| {
        kinds.iter().zip(counts).map(|(kind, &count)| kind.0 * i64::from(count)).sum()
    };
    let loads: Vec<i64> = all.iter().map(load).collect();
    // The multisets are numbered in a mixed radix, so the number of a difference is a difference.
    let within = |whole: &Vec<u32>| -> Vec<usize> {
        let is_part =
            |&part: &usize| all[part].iter().zip(whole).all(|(part, whole)| part <= whole);
        (0..all.len()).filter(is_part).collect()
    };
    let parts: Vec<Vec<usize>> = all.iter().map(within).collect();
    let mut best: Vec<i64> = loads.iter().map(|load| (load + starts[0]).max(0)).collect();
    for start in &starts[1..] {
        let least = |whole: usize| {
            parts[whole].iter().map(|&part| best[whole - part] + (loads[part] + start).max(0)).min()
        };
        best = (0..all.len()).filter_map(least).collect();
    }
    best[all.len() - 1]
}

/// Problems with 1 to 4 kinds in quantity, on bins that are equal, nearly equal or all different.
pub fn batches(count: usize) -> impl Iterator<Item = Case> {
    let mut rng = Rng::with_seed(8);
    (0..count).map(move |_| {
        let (kinds, most) = [(1, 60), (2, 20), (2, 12), (3, 7), (4, 4)][rng.usize(..5)];
        let (top, unit) = ([12, 60, 500, 100_000][rng.usize(..4)], [1, 1, 3][rng.usize(..3)]);
        let low = [1, top / 2][rng.usize(..2)];
        let kinds: Vec<(i64, u32)> =
            (0..kinds).map(|_| (unit * rng.i64(low..=top), rng.u32(4..=most))).collect();
        let mut sizes: Vec<i64> =
            kinds.iter().flat_map(|&(size, count)| vec![size; count as usize]).collect();
        let bins = rng.i64(2..=14);
        let room = (sizes.iter().sum::<i64>() + rng.i64(-top..=top) / rng.i64(1..20)).max(0) / bins;
        let spread = [0, 1, room / 2][rng.usize(..3)];
        let mut starts: Vec<i64> =
            (0..bins).map(|_| (rng.i64(-spread..=spread) - room).min(0)).collect();
        sizes.sort_unstable();
        starts.sort_unstable();
        Case { optimum: counted_overflow(&kinds, &starts), sizes, starts }
    })
}

/// A problem that was made from a packing. Its `optimum` is that packing's overflow, which the true
/// optimum may lie below.
#[derive(Debug)]
pub struct Planted {
    pub case: Case,
    /// Each bin's start and the sizes in it.
    pub contents: Vec<(i64, Vec<i64>)>,
}

/// The ranges that a planted problem is drawn from.
#[derive(Clone)]
pub struct Shapes {
    pub bins: RangeInclusive<usize>,
    pub items_a_bin: RangeInclusive<usize>,
    pub products: RangeInclusive<usize>,
    pub digits: RangeInclusive<u32>,
}

impl Shapes {
    /// The rooms are unequal, or partly equal. Each misses its load by a few ticks at most, so that with
    /// many digits hardly any other packing is as good.
    fn draw(&self, rng: &mut Rng) -> Planted {
        let top = 10i64.pow(rng.u32(self.digits.clone())) - 1;
        let (low, unit) = ([1, top / 4][rng.usize(..2)], [1, 1, 1, 7][rng.usize(..4)]);
        let products: Vec<i64> = (0..rng.usize(self.products.clone()))
            .map(|_| unit * (rng.i64(low..=top) / unit).max(1))
            .collect();
        let (slack, overflow) = [(0, 0), (0, 2), (2, 0), (1, 1), (3, 3)][rng.usize(..5)];
        let (misfits, twins) = (rng.usize(1..=4), [0, 0, 3][rng.usize(..3)]);
        let (bins, mut contents) = (rng.usize(self.bins.clone()), vec![]);
        for bin in 0..bins {
            if bin > 0 && rng.u8(..4) < twins {
                contents.extend_from_within(bin - 1..);
                continue;
            }
            let count = rng.usize(self.items_a_bin.clone());
            let sizes: Vec<i64> =
                (0..count).map(|_| products[rng.usize(..products.len())]).collect();
            let end = if rng.usize(..bins) < misfits { rng.i64(-slack..=overflow) } else { 0 };
            contents.push(((end - sizes.iter().sum::<i64>()).min(0), sizes));
        }
        contents.sort_unstable();
        let mut sizes: Vec<i64> = contents.iter().flat_map(|(_, sizes)| sizes.clone()).collect();
        sizes.sort_unstable();
        let starts = contents.iter().map(|&(start, _)| start).collect();
        let overflows =
            contents.iter().map(|(start, sizes)| (start + sizes.iter().sum::<i64>()).max(0));
        Planted { case: Case { sizes, starts, optimum: overflows.sum() }, contents }
    }

    pub fn cases(self, count: usize) -> impl Iterator<Item = Planted> {
        let mut rng = Rng::with_seed(9);
        (0..count).map(move |_| self.draw(&mut rng))
    }
}

impl Planted {
    /// Drives a prover with the planted overflow as its target, which it must never refute. Says
    /// whether it has found such a packing within so many pieces of work.
    pub fn is_found(
        &self,
        bins: &mut Bins<'_>,
        pieces: usize,
        mut prover: impl FnMut(&mut Bins<'_>, &Window) -> Option<Step>,
    ) -> bool {
        let target = self.case.optimum;
        let mut window = Window { bound: self.case.room_bound(), target, budget: 2000 };
        for _ in 0..pieces {
            match prover(bins, &window) {
                None => break,
                Some(Step::Going) => {}
                Some(Step::Bound(bound)) => window.bound = window.bound.max(bound.value()),
                Some(Step::Packed) => {
                    assert!(bins.weigh() <= target, "missed the target on {self:?}");
                    return true;
                }
            }
            assert!(window.bound <= target, "false bound {} on {self:?}", window.bound);
        }
        false
    }
}
