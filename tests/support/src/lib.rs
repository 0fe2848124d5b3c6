//! Instance generators and oracles. The oracles share no code and no theory with the solver: they
//! assume only that a machine does best to run its jobs shortest first with no pause.

#![forbid(unsafe_code)]

pub mod generate;
mod instance;
pub mod oracle;
mod runner;

pub use fastrand::Rng;
pub use instance::Instance;
pub use runner::{Answer, Runner, Space};

/// The number in the environment variable `name`, or `default` if it is not set.
pub fn setting(name: &str, default: u64) -> u64 {
    let Some(text) = std::env::var_os(name) else { return default };
    let number = text.to_str().and_then(|text| text.parse().ok());
    number.unwrap_or_else(|| panic!("{name} must be a whole number, not {text:?}"))
}

/// The random numbers for `purpose`. They depend only on that and on `PDS_SEED`.
pub fn seeded(purpose: &str) -> Rng {
    let mix = |seed: u64, byte| Rng::with_seed(seed ^ u64::from(byte)).u64(..);
    let seed = Rng::with_seed(setting("PDS_SEED", 1)).u64(..);
    Rng::with_seed(purpose.bytes().fold(seed, mix))
}
