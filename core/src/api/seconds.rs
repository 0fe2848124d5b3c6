//! Floating-point seconds to integer ticks and back. The solver itself never sees a float.

use crate::Error;

/// Beyond this many ticks, neighbouring doubles are more than a tick apart.
const MAX_TICKS: f64 = (1u64 << 53) as f64;
/// The relative error that two decimal inputs and one division can add up to.
const NOISE: f64 = 2.0 * f64::EPSILON;
/// The most, in ticks, by which a value may miss a half and still round as one.
const MAX_NUDGE: f64 = 1.0 / 1024.0;

/// The length of one tick in seconds.
///
/// ```
/// let centiseconds = pds_core::Resolution::new(0.01)?;
/// assert_eq!(centiseconds.ticks(0.1 + 0.2)?, 30);
/// assert_eq!(centiseconds.ticks(1.15)?, 115);
/// assert_eq!(centiseconds.ticks(1.005)?, 101);
/// assert_eq!(centiseconds.seconds(115), 1.15);
/// # Ok::<(), pds_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Resolution(f64);

impl Resolution {
    /// Accepts any positive, finite, normal number of seconds.
    pub fn new(seconds: f64) -> Result<Self, Error> {
        if seconds.is_normal() && seconds > 0.0 {
            Ok(Self(seconds))
        } else {
            Err(Error::BadResolution)
        }
    }

    /// The nearest tick. A half, as it reads in decimal, goes away from zero.
    pub fn ticks(self, seconds: f64) -> Result<i64, Error> {
        if !seconds.is_finite() {
            return Err(Error::NotFinite);
        }
        let exact = libm::fabs(seconds / self.0);
        if exact > MAX_TICKS {
            return Err(Error::OutOfRange);
        }
        let whole = libm::floor(exact);
        let nudge = if exact * NOISE < MAX_NUDGE { exact * NOISE } else { MAX_NUDGE };
        let ticks = whole as i64 + i64::from(exact - whole + nudge >= 0.5);
        Ok(if seconds < 0.0 { -ticks } else { ticks })
    }

    /// The time of `ticks`. Where a second is a whole number of ticks this divides by that number,
    /// which gives the double nearest to the decimal value.
    pub fn seconds(self, ticks: i64) -> f64 {
        let rate = libm::floor(1.0 / self.0 + 0.5);
        if libm::fabs(rate * self.0 - 1.0) <= NOISE {
            ticks as f64 / rate
        } else {
            ticks as f64 * self.0
        }
    }
}
