//! Fractions in `i64`, so that the LP needs no floating point and is the same on every target.

const FRACTION_BITS: u32 = 38;
pub const ONE: i64 = 1 << FRACTION_BITS;

pub fn times(a: i64, b: i64) -> i64 {
    ((i128::from(a) * i128::from(b)) >> FRACTION_BITS) as i64
}

/// `1 / value` by long division, for a value of at least 2^-18.
pub fn reciprocal(value: i64) -> i64 {
    let (mut quotient, mut remainder) = (0, 1u64);
    for _ in 0..2 * FRACTION_BITS {
        let fits = 2 * remainder >= value as u64;
        remainder = 2 * remainder - if fits { value as u64 } else { 0 };
        quotient = 2 * quotient + i64::from(fits);
    }
    quotient
}

pub fn subtract_multiple(target: &mut [i64], source: &[i64], factor: i64) {
    for (target, &source) in target.iter_mut().zip(source) {
        *target = target.wrapping_sub(times(source, factor));
    }
}
