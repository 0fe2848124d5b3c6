//! The paper's example, construction, permutations and optimality signs.

use pds_core::{Method, Options, Outcome, Proof, Report};
use pds_test_support::generate::{medium, paper_example};
use pds_test_support::{Answer, Instance, Runner, Space, seeded};

fn solve(instance: &Instance, method: Method) -> Answer {
    Runner::default().solve(instance, &Options::new().method(method), Space::Least)
}

/// `F`, `ΣR`, `ΣΔ` and `Ω`.
fn figures(report: &Report) -> [i64; 4] {
    [report.total_tardiness, report.total_reserve, report.total_overrun, report.omega]
}

/// The duration, old machine and new machine of each job that moved.
fn moves(instance: &Instance, before: &[u32], after: &[u32]) -> Vec<(i64, u32, u32)> {
    let moved = (0..instance.jobs()).filter(|&job| before[job] != after[job]);
    moved.map(|job| (instance.durations[job], before[job], after[job])).collect()
}

#[test]
fn a0_gives_26_on_the_example() {
    let report = solve(&paper_example(), Method::A0).report;
    assert_eq!(figures(&report), [26, 2, 3, 2]);
    assert_eq!((report.lower_bound, report.outcome), (24, Outcome::MethodEnded));
}

#[test]
fn paper_and_auto_prove_24_on_the_example() {
    for method in [Method::Paper, Method::Auto] {
        let report = solve(&paper_example(), method).report;
        assert_eq!((report.total_tardiness, report.outcome), (24, Outcome::Optimal));
    }
}

#[test]
fn from_its_first_table_the_paper_moves_one_job_of_length_2() {
    let (instance, table) = (paper_example(), [0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 0, 2, 1, 3, 0, 2, 1]);
    let from_table = |method| {
        let options = Options::new().method(method).initial_machine(&table);
        Runner::default().solve(&instance, &options, Space::Least)
    };
    assert_eq!(figures(&from_table(Method::A0).report), [26, 2, 3, 2]);
    let answer = from_table(Method::Paper);
    assert_eq!(moves(&instance, &table, &answer.machine), [(2, 1, 3)]);
    assert_eq!((answer.report.total_tardiness, answer.report.outcome), (24, Outcome::Optimal));
}

/// On two machines, where A0 leaves this reserve and overrun, the first job moves with this gain.
#[test]
fn each_permutation_has_its_gain() {
    for (name, durations, due_date, reserve_and_overrun, gain) in [
        ("Δ gains the overrun", [3, 4, 6], 8, [4, 1], 1),
        ("RΔ gains the reserve", [3, 4, 9], 6, [2, 6], 2),
        ("R gains the duration when reserve is plentiful", [2, 3, 9], 8, [5, 3], 2),
        ("R gains the duration when reserve is scarce", [2, 3, 12], 7, [4, 7], 2),
    ] {
        let instance = Instance::new(&durations, &[0, 0], due_date);
        let (before, after) = (solve(&instance, Method::A0), solve(&instance, Method::Paper));
        let moved = moves(&instance, &before.machine, &after.machine);
        let (before, after) = (before.report, after.report);
        assert_eq!([before.total_reserve, before.total_overrun], reserve_and_overrun, "{name}");
        assert_eq!(moved, [(durations[0], 0, 1)], "{name}");
        assert_eq!(before.total_tardiness - after.total_tardiness, gain, "{name}");
    }
}

#[test]
fn a_uniform_schedule_is_proved_at_once() {
    for method in crate::METHODS {
        let report = solve(&Instance::new(&[2, 3, 4, 5], &[0, 1], 5), method).report;
        assert_eq!(
            (report.total_tardiness, report.proof, report.work),
            (5, Some(Proof::Uniform), 0)
        );
    }
}

#[test]
fn an_uneven_schedule_with_no_reserve_is_proved_at_once() {
    for method in crate::METHODS {
        let report = solve(&Instance::new(&[2, 2, 3], &[0, 0], 2), method).report;
        assert_eq!(figures(&report), [3, 0, 3, 0]);
        assert_eq!((report.proof, report.work), (Some(Proof::Omega), 0));
    }
}

/// A0 and its figures, word for word, where every machine is free by the due date.
fn by_definition(instance: &Instance) -> [i64; 4] {
    let mut durations = instance.durations.clone();
    durations.sort_unstable();
    let mut ends: Vec<Vec<i64>> =
        instance.machine_starts.iter().map(|start| vec![start - instance.due_date]).collect();
    for duration in durations {
        let first_free = ends.iter_mut().min_by_key(|ends| ends[ends.len() - 1]).unwrap();
        first_free.push(first_free[first_free.len() - 1] + duration);
    }
    let split: Vec<_> =
        ends.iter().map(|ends| ends.split_at(ends.partition_point(|&end| end <= 0))).collect();
    let fewest = split.iter().map(|(_, tardy)| tardy.len()).min().unwrap();
    let (mut cost, mut reserve, mut overrun) = (0, 0, 0);
    for (on_time, tardy) in split {
        cost += tardy.iter().sum::<i64>();
        if tardy.len() == fewest {
            reserve -= on_time[on_time.len() - 1];
        } else {
            overrun += tardy[0];
        }
    }
    [cost, reserve, overrun, reserve.min(overrun)]
}

#[test]
fn a0_and_its_bound_follow_the_definitions() {
    let rng = &mut seeded("definitions");
    for _ in 0..5000 {
        let mut instance = medium(rng);
        instance.machine_starts.iter_mut().for_each(|start| *start = instance.due_date.min(*start));
        let (report, expected) = (solve(&instance, Method::A0).report, by_definition(&instance));
        assert_eq!(figures(&report), expected, "{instance:?}");
        assert_eq!(report.lower_bound, report.total_tardiness - report.omega, "{instance:?}");
    }
}

#[test]
fn proofs_beyond_the_paper_name_their_stage() {
    let proof = |durations: &[i64], due_date| {
        solve(&Instance::new(durations, &[0, 0], due_date), Method::Auto).report.proof
    };
    // The job of 9 is longer than any room. The six jobs total 104, but no subset makes 52.
    assert_eq!(proof(&[1, 9], 8), Some(Proof::Packing));
    assert_eq!(proof(&[7, 11, 13, 19, 23, 31], 52), Some(Proof::Search));
}
