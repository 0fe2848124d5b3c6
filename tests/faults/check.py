"""Puts a deliberate fault into each prover in turn, and fails unless the unit tests catch it.

Each fault would raise a bound too far. The tests that run are those of the provers alone, so no
finder takes part. The faults go into a copy of the tree under build/faults.
"""

import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build" / "faults"
COPY = BUILD / "tree"
PROVERS = COPY / "core" / "src" / "packing" / "provers"
TEST = ["cargo", "test", "--quiet", "--locked", "-p", "pds-core", "--lib", "--target-dir", ".."]
# Far more than a build and a run take, in case a fault keeps a test from ending.
SECONDS = 900


class Fault(NamedTuple):
    """A change to one file."""

    file: str
    right: str
    wrong: str


# By the module whose tests must catch them.
FAULTS = {
    "tests": [
        Fault("long_items.rs", "zip(bins.starts)", "zip(bins.starts.iter().rev())"),
        Fault("rounding.rs", "(self.total, -self.growth)", "(self.total, 0)"),
        Fault("item_search.rs", "{ most + 1 }", "{ most }"),
    ],
    "bin_search::tests": [
        Fault("bin_search/mod.rs", "refuting(self.target)", "refuting(self.target + 1)"),
        Fault("bin_search/stock.rs", "suffix_sum >= limits", "suffix_sum > limits"),
        Fault("bin_search/tree.rs", "limits.low > 0 ||", "limits.low >= 0 ||"),
        Fault("bin_search/subgradient.rs", "(2 * TICK).ilog2()", "(4 * TICK).ilog2()"),
    ],
    "patterns::tests::pricing": [
        Fault("bound.rs", "else { self.target + 1 }", "else { self.overflow }"),
        Fault("patterns/model.rs", "-(-amount >> self.scale)", "(amount >> self.scale) + 1"),
        Fault("patterns/lagrangian.rs", "Bound::within(self.prices.target, ", "Bound::always("),
        Fault("patterns/knapsack/mod.rs", "build(kind, row, largest,", "build(kind, row, 0,"),
        Fault("patterns/knapsack/lists.rs", "under.max(over)", "under.or(over)"),
        Fault("patterns/knapsack/table.rs", "scale) - loss)", "scale) - 2 * loss)"),
        Fault("patterns/knapsack/bundles.rs", "row.size + 1", "row.size"),
        Fault("patterns/sampling.rs", "self.best.max(self.least - 1)", "self.best"),
    ],
    "patterns::tests::enumeration": [
        Fault("patterns/pricer.rs", ".max(ratios[kind + 1])", ""),
        Fault("patterns/ratio.rs", "{ value << shift }", "{ value << shift >> 1 }"),
        Fault("patterns/short_sums.rs", "(0..=fillers.into())", "(0..fillers.into())"),
        Fault("patterns/enumeration.rs", "|row| row.size > space", "|row| row.size >= space"),
    ],
    "patterns::tests::searches": [
        Fault("patterns/pool.rs", "(pattern.class) < class", "(pattern.class) + 1 < class"),
        Fault("patterns/pool_builder.rs", "self.narrowed > 0", "false"),
        Fault("patterns/deepening.rs", "refuting(self.target)", "refuting(self.pool_target)"),
        Fault("patterns/cover.rs", "entry.count <= rows", "entry.count < rows"),
        Fault("patterns/exchange/mod.rs", "least <= self.allowance", "least < self.allowance"),
        Fault("patterns/exchange/moves.rs", "cost > allowance", "cost >= allowance"),
        Fault("patterns/exchange/search.rs", "cut = true;", "cut &= true;"),
        Fault("patterns/exchange/table.rs", "rival.cost <= cost", "rival.cost >= 0"),
    ],
}


def copy_tree() -> None:
    """Copies the tracked files, as they are now."""
    shutil.rmtree(COPY, ignore_errors=True)
    listed = subprocess.check_output(["git", "ls-files", "-z"], cwd=ROOT, text=True)
    for name in filter(None, listed.split("\0")):
        (COPY / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, COPY / name)


def failing_tests(module: str) -> list[str]:
    """The tests of this module of the provers that fail. Some must run."""
    command = [*TEST, f"packing::provers::{module}::"]
    run = subprocess.run(command, cwd=COPY, text=True, capture_output=True, timeout=SECONDS)
    if not re.search(r"^running [1-9]", run.stdout, re.MULTILINE):
        sys.exit(f"{run.stderr}no test of {module} has run")
    return re.findall(r"^---- \S+::(\w+) stdout", run.stdout, re.MULTILINE)


def catchers(fault: Fault, module: str) -> list[str]:
    """The tests of the module that fail with this fault."""
    path = PROVERS / fault.file
    code = path.read_text()
    if code.count(fault.right) != 1:
        sys.exit(f"{fault.file} must have `{fault.right}` once")
    path.write_text(code.replace(fault.right, fault.wrong))
    try:
        return failing_tests(module)
    finally:
        path.write_text(code)


def main() -> None:
    """Tries the faults whose file has one of the arguments in its name, or all."""
    parts = sys.argv[1:] or [""]
    chosen = [
        (module, fault)
        for module, faults in FAULTS.items()
        for fault in faults
        if any(part in fault.file for part in parts)
    ]
    if not chosen:
        sys.exit("no fault is in such a file")
    copy_tree()
    for module in dict(chosen):
        if failing := failing_tests(module):
            sys.exit(f"these fail with no fault: {', '.join(failing)}")
    missed = []
    for module, fault in chosen:
        tests = catchers(fault, module)
        print(f"{fault.file}: {', '.join(tests) or 'NOT CAUGHT'}", flush=True)
        if not tests:
            missed.append(fault.file)
    if missed:
        sys.exit(f"not caught: {', '.join(missed)}")


if __name__ == "__main__":
    main()
