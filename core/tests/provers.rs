//! The provers stand apart from the finders, as `docs/internals/architecture.md` says.

use std::fs;
use std::path::{Path, PathBuf};

/// Each file under `directory` with its code, without comments and tests.
fn sources(directory: &Path) -> Vec<(PathBuf, String)> {
    let mut all = vec![];
    for entry in fs::read_dir(directory).unwrap() {
        let path = entry.unwrap().path();
        if path.file_stem().unwrap() == "tests" {
            continue;
        }
        if path.is_dir() {
            all.extend(sources(&path));
        } else {
            let text = fs::read_to_string(&path).unwrap();
            let lines = text.lines().map(|line| line.split("//").next().unwrap());
            all.push((path, lines.collect::<Vec<_>>().join("\n")));
        }
    }
    all
}

/// The files in this folder of the packer whose code has one of `words`.
fn files_with(folder: &str, words: &[&str]) -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/packing").join(folder);
    let has_word = |code: &str| {
        code.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| words.contains(&word))
    };
    sources(&root).into_iter().filter(|(_, code)| has_word(code)).map(|(path, _)| path).collect()
}

#[test]
fn no_prover_uses_a_finder() {
    assert_eq!(files_with("provers", &["finders"]), [] as [PathBuf; 0]);
    assert!(!files_with("patterns", &["finders"]).is_empty(), "the check must see a use");
}

/// The compiler lets only a prover make a `Bound`. A finder must not get one from a prover either, on
/// a problem of its own.
#[test]
fn no_finder_handles_a_bound_or_runs_a_search() {
    let words = [
        "Bound",
        "Step",
        "Prices",
        "Subgradient",
        "Deepening",
        "ItemSearch",
        "BinSearch",
        "Rounding",
    ];
    assert_eq!(files_with("finders", &words), [] as [PathBuf; 0]);
    assert!(!files_with("patterns", &words).is_empty(), "the check must see a use");
}
