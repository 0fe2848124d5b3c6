//! The bound for items that are longer than the bins.

use crate::packing::bins::Bins;

/// The `k` longest items lie in at most `k` bins, so they overflow by at least their total less
/// the `k` largest rooms.
pub fn bound(bins: &Bins<'_>) -> i64 {
    let (mut overflow, mut most) = (0, 0);
    for (size, start) in bins.sizes.iter().rev().zip(bins.starts) {
        overflow += size + start;
        most = overflow.max(most);
    }
    most
}
