//! Tests through the public interface. `PDS_SEED` changes every random instance.
//!
//! Each `Answer` has passed an independent check of its schedule and cost before a test sees it.

mod errors;
mod evaluate;
mod exhaustive;
mod invariance;
mod large;
mod layers;
mod limits;
mod line;
mod mid_size;
mod options;
mod oracles;
mod paper;
mod questions;
mod replan;
mod seconds;
mod stepping;

use pds_core::{Method, Options, Outcome};
use pds_test_support::{Instance, Rng, Runner, Space, setting};

const METHODS: [Method; 3] = [Method::A0, Method::Paper, Method::Auto];

/// Enough work for every stage to take part, and little enough for thousands of solves.
const BRIEF: Options<'static> = Options::new().work_limit(2_000_000);

/// One in `divisor` of `PDS_INSTANCES`, for a comparison that takes so many times longer.
fn instances(divisor: u64) -> u64 {
    setting("PDS_INSTANCES", 200_000).div_ceil(divisor)
}

/// The first instance from `draw` that the paper's algorithm leaves open.
fn beyond_the_paper(rng: &mut Rng, draw: impl Fn(&mut Rng) -> Instance) -> Instance {
    let (mut runner, paper) = (Runner::default(), Options::new().method(Method::Paper));
    let open = |instance: &Instance| {
        runner.solve(instance, &paper, Space::Least).report.outcome != Outcome::Optimal
    };
    (0..100_000).map(|_| draw(rng)).find(open).expect("the paper's algorithm proves them all")
}

fn any_assignment(rng: &mut Rng, instance: &Instance) -> Vec<u32> {
    (0..instance.jobs()).map(|_| rng.u32(..instance.machines() as u32)).collect()
}
