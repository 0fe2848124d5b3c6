//! Each refusal names its cause, and changes neither the outputs nor a solve in progress.

use pds_core::{Error, Options, Solver, SolverIn};
use pds_test_support::generate::paper_example;
use pds_test_support::{Instance, Runner, Space};

type Fixed = Solver<17, 4>;

/// Makes `call` in the middle of a solve, with outputs of `jobs` entries.
fn assert_refused<T>(
    error: Error,
    jobs: usize,
    call: impl FnOnce(&mut Fixed, &mut [u32], &mut [i64]) -> Result<T, Error>,
) {
    let (example, mut solver) = (paper_example(), Fixed::new());
    solver.begin(&example.problem(), &Options::new()).unwrap();
    solver.step(1).unwrap();
    let (mut machine, mut start) = (vec![77; jobs], vec![77; jobs]);
    assert_eq!(call(&mut solver, &mut machine, &mut start).err(), Some(error));
    assert_eq!((machine, start), (vec![77; jobs], vec![77; jobs]));

    let (mut machine, mut start) = (vec![0; 17], vec![0; 17]);
    solver.step(u64::MAX).unwrap();
    let report = solver.read(&mut machine, &mut start).unwrap();
    let expected = Runner::default().solve(&example, &Options::new(), Space::Least);
    assert_eq!((report, machine, start), (expected.report, expected.machine, expected.start));
}

#[test]
fn bad_problems() {
    for (error, instance) in [
        (Error::NoMachines, Instance::new(&[1], &[], 0)),
        (Error::NoMachines, Instance::new(&[], &[], 0)),
        (Error::NegativeDuration(2), Instance::new(&[1, 0, -1, -2], &[0], 0)),
        (Error::NegativeDuration(1), Instance::new(&[i64::MAX, i64::MIN], &[0], 0)),
        (Error::TooManyJobs(17), Instance::new(&[1; 18], &[0], 0)),
        (Error::TooManyMachines(4), Instance::new(&[1], &[0; 5], 0)),
        (Error::Overflow, Instance::new(&[i64::MAX; 3], &[0], 0)),
        (Error::Overflow, Instance::new(&[1], &[i64::MIN], i64::MAX)),
    ] {
        let (problem, jobs) = (instance.problem(), instance.jobs());
        assert_refused(error, jobs, |solver, machine, start| {
            solver.solve(&problem, &Options::new(), machine, start)
        });
        assert_refused(error, 0, |solver, _, _| solver.begin(&problem, &Options::new()));
        assert_refused(error, 0, |solver, _, _| solver.evaluate(&problem, &vec![0; jobs], None));
    }
}

#[test]
fn bad_options() {
    let instance = Instance::new(&[1, 2, 3], &[0, 0], 2);
    for (error, options) in [
        (Error::NegativeGap, Options::new().gap(-1)),
        (Error::WrongLength, Options::new().initial_machine(&[0, 0])),
        (Error::WrongLength, Options::new().initial_machine(&[0; 4])),
        (Error::NoSuchMachine(1), Options::new().initial_machine(&[1, 2, u32::MAX])),
    ] {
        assert_refused(error, 3, |solver, machine, start| {
            solver.solve(&instance.problem(), &options, machine, start)
        });
    }
}

#[test]
fn slices_of_the_wrong_length() {
    let example = paper_example();
    let problem = example.problem();
    for (machines, starts) in [(16, 17), (17, 16), (18, 17), (17, 18), (16, 16), (18, 18)] {
        assert_refused(Error::WrongLength, 18, |solver, machine, start| {
            solver.solve(&problem, &Options::new(), &mut machine[..machines], &mut start[..starts])
        });
        assert_refused(Error::WrongLength, 18, |solver, machine, start| {
            solver.read(&mut machine[..machines], &mut start[..starts])
        });
        assert_refused(Error::WrongLength, 0, |solver, _, _| {
            solver.evaluate(&problem, &vec![0; machines], Some(&vec![0; starts]))
        });
    }
}

#[test]
fn a_schedule_on_a_machine_that_does_not_exist() {
    let instance = Instance::new(&[1, 2], &[0, 0], 2);
    assert_refused(Error::NoSuchMachine(1), 0, |solver, _, _| {
        solver.evaluate(&instance.problem(), &[1, 2], None)
    });
}

#[test]
fn calls_before_a_solve_has_begun() {
    let mut memory = [u64::MAX; 1000];
    let (mut fixed, mut borrowed) = (Fixed::new(), SolverIn::new(&mut memory));
    for result in [
        fixed.step(1),
        fixed.read(&mut [], &mut []),
        borrowed.step(0),
        borrowed.read(&mut [], &mut []),
    ] {
        assert_eq!(result, Err(Error::NotBegun));
    }
}

#[test]
fn messages_state_the_index_or_the_limit() {
    for (error, part) in [
        (Error::NegativeDuration(41), "job 41"),
        (Error::NoSuchMachine(42), "job 42"),
        (Error::MachineBusy(43), "job 43"),
        (Error::TooManyJobs(44), "44 jobs"),
        (Error::TooManyMachines(45), "45 machines"),
        (Error::Overflow, "2^62"),
        (Error::OutOfRange, "2^53"),
    ] {
        let error: &dyn core::error::Error = &error;
        assert!(error.to_string().contains(part), "{error}");
    }
}
