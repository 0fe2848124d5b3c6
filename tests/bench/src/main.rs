//! The native benchmarks. Each part prints Markdown tables and may leave records in a folder.

#![forbid(unsafe_code)]

mod ablation;
mod controller;
mod kinds;
mod large;
mod line;
mod longest_first;
mod makespan;
mod output;
mod peer_cases;
mod questions;
mod replans;
mod share;
mod shift;
mod steps;
mod timing;

use std::path::Path;
use std::process::ExitCode;

const USAGE: &str = "\
usage: pds-bench FOLDER sort|growth|controller|line|shift|replan-growth|question-growth
       pds-bench FOLDER peer-cases|question-peer-cases
       pds-bench FOLDER ablation       (built by `make ablation`)
       pds-bench FOLDER share|steps|questions [KIND...]

A KIND selects the kinds whose name contains it. PDS_SEED sets the seed, and PDS_INSTANCES the
instances of each kind.";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match arguments[..] {
        [_, "sort"] => large::against_sort(),
        [folder, "growth"] => large::growth(Path::new(folder)),
        [folder, "ablation"] => ablation::run(Path::new(folder)),
        [folder, "ablation-row"] => ablation::solve_all(Path::new(folder)),
        [_, "controller"] => controller::run(),
        [_, "line"] => line::run(),
        [folder, "peer-cases"] => peer_cases::run(Path::new(folder)),
        [folder, "share", ref names @ ..] => share::run(Path::new(folder), &kinds::named(names)),
        [_, "shift"] => shift::run(),
        [_, "replan-growth"] => replans::growth(),
        [_, "question-growth"] => questions::growth(),
        [folder, "question-peer-cases"] => peer_cases::questions(Path::new(folder)),
        [folder, "questions", ref names @ ..] => {
            questions::share(Path::new(folder), &kinds::named(names))
        }
        [_, "steps", ref names @ ..] => steps::run(&kinds::named(names)),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
