//! Closed-form lower bounds on overflow. The bound by total room comes with the head.

pub mod long_items;
pub mod rounding;
