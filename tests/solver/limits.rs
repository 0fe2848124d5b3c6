//! Each stated limit from both sides.

use pds_core::{Error, Options, Problem, SolverIn, workspace_words};
use pds_test_support::generate::{at_overflow_limit, medium, varied};
use pds_test_support::{Instance, Runner, Space, oracle, seeded};

use crate::exhaustive::assert_sound_and_complete;
use crate::{BRIEF, beyond_the_paper};

const LIMIT: i64 = 1 << 62;

fn refusal(instance: &Instance) -> Option<Error> {
    Runner::default().solver(instance, Space::Least).begin(&instance.problem(), &BRIEF).err()
}

/// `make(last)` is solved exactly, and `make(last + 1)` is refused.
fn assert_last_accepted(last: i64, make: impl Fn(i64) -> Instance) {
    assert_sound_and_complete(&mut Runner::default(), &make(last));
    assert_eq!(refusal(&make(last + 1)), Some(Error::Overflow));
}

#[test]
fn the_distance_from_a_start_to_the_due_date() {
    for sign in [1, -1] {
        assert_last_accepted(LIMIT - 1, |far| Instance::new(&[], &[sign * far], 0));
        assert_last_accepted(LIMIT - 1, |far| Instance::new(&[0], &[0], sign * far));
        assert_last_accepted(LIMIT / 4 - 1, |far| Instance::new(&[0; 4], &[sign * far], 0));
        assert_last_accepted(LIMIT / 4 - 1, |far| Instance::new(&[0], &[0, sign * far, 0, 0], 0));
    }
}

#[test]
fn the_longest_job() {
    assert_last_accepted(LIMIT / 2 - 1, |long| Instance::new(&[long], &[0], 0));
    assert_last_accepted(LIMIT / 5, |long| Instance::new(&[long], &[0; 4], 0));
}

#[test]
fn the_mean_load_is_rounded_down() {
    let long = LIMIT / 8;
    assert_last_accepted(long - 1, |short| Instance::new(&[long, short, 0, 0], &[0; 2], 0));
}

#[test]
fn the_last_possible_end() {
    assert_last_accepted(i64::MAX - 7, |start| Instance::new(&[3, 4], &[start - 9, start], start));
}

#[test]
fn the_rule_decides_for_random_instances_at_the_limit() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("limit"));
    for index in 0..3000 {
        let instance = beyond_the_paper(rng, |rng| varied(rng, 4 + index % 5, 2 + index % 3, 30));
        let mut huge = at_overflow_limit(rng, &instance);
        huge.machine_starts.iter_mut().for_each(|start| *start -= huge.due_date);
        huge.due_date = 0;
        huge.machine_starts.sort_by_key(|start| -start.abs());
        let outwards = if huge.machine_starts[0] < 0 { -1 } else { 1 };
        let spare = (LIMIT - 1 - huge.magnitude() as i64) / huge.jobs() as i64;
        huge.machine_starts[0] += outwards * spare;
        assert_sound_and_complete(&mut runner, &huge);
        huge.machine_starts[0] += outwards;
        assert_eq!(refusal(&huge), Some(Error::Overflow), "{huge:?}");
    }
}

#[test]
fn no_stage_overflows_on_mid_size_instances_at_the_limit() {
    let (mut runner, rng) = (Runner::default(), &mut seeded("huge"));
    for _ in 0..300 {
        let instance = beyond_the_paper(rng, medium);
        let huge = at_overflow_limit(rng, &instance);
        let reports =
            [Space::Least, Space::Full].map(|space| runner.solve(&huge, &BRIEF, space).report);
        oracle::assert_bounds_hold(&huge, &reports);
    }
}

#[test]
fn the_workspace_may_not_be_one_word_short() {
    for (jobs, machines) in [(0, 1), (1, 1), (2, 7), (17, 4), (1001, 33)] {
        let instance = Instance::new(&vec![3; jobs], &vec![0; machines], 10);
        let mut memory = vec![7; workspace_words(jobs, machines, 0).unwrap()];
        let short = SolverIn::new(&mut memory[1..]).begin(&instance.problem(), &Options::new());
        assert_eq!(short, Err(Error::WorkspaceTooSmall));
        assert!(memory.iter().all(|&word| word == 7));
        assert!(SolverIn::new(&mut memory).begin(&instance.problem(), &Options::new()).is_ok());
    }
}

#[test]
fn workspaces_have_a_size_up_to_the_largest_count() {
    let most = Problem::MAX_COUNT;
    assert!(workspace_words(most, 1, 0).is_some_and(|words| words <= 4 * most));
    assert!(workspace_words(1, most, 0).is_some());
    assert_eq!(workspace_words(most + 1, 1, 0), None);
    assert_eq!(workspace_words(1, most + 1, 0), None);
    assert_eq!(workspace_words(1, 1, usize::MAX), None);
}
