//! Distributions of job durations.

use fastrand::Rng;

#[derive(Clone, Copy, Debug)]
pub enum Durations {
    /// Uniform between two values, both included.
    Between(i64, i64),
    /// Two to five distinct values up to this one, like a shop with few products.
    Products(i64),
    /// Within a tenth below this value, but one job in ten is a third of it at most.
    Cluster(i64),
    /// A Pareto distribution from a thousandth of this value up to it, like measured run times.
    HeavyTail(i64),
    /// Up to this value, and all but about one job a multiple of the same small number.
    NearMultiples(i64),
}

impl Durations {
    pub fn draw(self, rng: &mut Rng, jobs: usize) -> Vec<i64> {
        match self {
            Self::Between(low, high) => (0..jobs).map(|_| rng.i64(low..=high)).collect(),
            Self::Products(top) => {
                let count = rng.usize(2..=5);
                Self::Between(1 + top / 20, top).draw_products(rng, count, jobs)
            }
            Self::Cluster(top) => (0..jobs)
                .map(|_| match rng.u8(..10) {
                    0 => rng.i64(1..=1.max(top / 3)),
                    _ => rng.i64(top - top / 10..=top),
                })
                .collect(),
            Self::HeavyTail(top) => {
                (0..jobs).map(|_| 1.max((top as f64 / (1.0 + 999.0 * rng.f64())) as i64)).collect()
            }
            Self::NearMultiples(top) => {
                let divisor = rng.i64(2..=7).min(top);
                let unit = |rng: &mut Rng| if rng.usize(..jobs) == 0 { 1 } else { divisor };
                (0..jobs).map(|_| unit(rng) * rng.i64(1..=top / divisor)).collect()
            }
        }
    }

    /// Draws `count` products, and makes each job one of them.
    pub fn draw_products(self, rng: &mut Rng, count: usize, jobs: usize) -> Vec<i64> {
        let products = self.draw(rng, count);
        (0..jobs).map(|_| products[rng.usize(..count)]).collect()
    }

    /// Any of the distributions, with no duration above `top`.
    pub fn any(rng: &mut Rng, top: i64) -> Self {
        match rng.u8(..10) {
            0 => Self::Between(0, top),
            1 | 2 => Self::Between(1, top),
            3 => Self::Between(top / 4, top),
            4 => Self::Between(top / 2, top),
            5 => Self::Between(top - top / 5, top),
            6 => Self::Products(top),
            7 => Self::Cluster(top),
            8 => Self::HeavyTail(top),
            _ => Self::NearMultiples(top),
        }
    }
}
