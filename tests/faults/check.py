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
COPY = ROOT / "build" / "faults"
PROVERS = COPY / "core" / "src" / "packing" / "provers"
TEST = ["cargo", "test", "--quiet", "--locked", "-p", "pds-core", "--lib"]


class Fault(NamedTuple):
    """A change to one file, and a part of the names of the tests that are run on it."""

    file: str
    right: str
    wrong: str
    tests: str


FAULTS = [
    Fault("bound.rs", "else { self.target + 1 }", "else { self.overflow }", "lagrangian"),
    Fault("long_items.rs", "zip(bins.starts)", "zip(bins.starts.iter().rev())", "provers::tests"),
    Fault("rounding.rs", "(self.total, -self.growth)", "(self.total, 0)", "provers::tests"),
    Fault("item_search.rs", "{ most + 1 }", "{ most }", "item_search"),
    Fault("bin_search/stock.rs", "sum >= limits", "sum > limits", "bin_search"),
    Fault("bin_search/tree.rs", "limits.low > 0 ||", "limits.low >= 0 ||", "bin_search"),
    Fault("bin_search/subgradient.rs", "(2 * TICK).ilog2()", "(4 * TICK).ilog2()", "bin_search"),
    Fault("patterns/model.rs", "-(-amount >> self.scale)", "(amount >> self.scale) + 1", "lagr"),
    Fault(
        "patterns/lagrangian.rs",
        "Bound::within(self.prices.target, ",
        "Bound::always(",
        "lagrangian",
    ),
    Fault("patterns/knapsack/lists.rs", "under.max(over)", "under.or(over)", "knapsack"),
    Fault("patterns/knapsack/table.rs", "scale) - loss)", "scale) - 2 * loss)", "knapsack"),
    Fault("patterns/knapsack/bundles.rs", "row.size + 1", "row.size", "knapsack"),
    Fault("patterns/sampling.rs", "self.best.max(self.least - 1)", "self.best", "lagrangian"),
    Fault("patterns/pricer.rs", ".max(ratios[kind + 1])", "", "enumeration"),
    Fault("patterns/ratio.rs", "{ value << shift }", "{ value << shift >> 1 }", "enumeration"),
    Fault("patterns/short_sums.rs", "(0..=fillers.into())", "(0..fillers.into())", "enumeration"),
    Fault("patterns/enumeration.rs", "row.size > space", "row.size >= space", "enumeration"),
    Fault("patterns/pool_builder.rs", "self.narrowed > 0", "false", "search"),
    Fault("patterns/deepening.rs", "refuting(self.target)", "refuting(self.pool_target)", "search"),
    Fault("patterns/cover.rs", "entry.count <= rows", "entry.count < rows", "cover"),
    Fault("patterns/exchange/moves.rs", "cost > allowance", "cost >= allowance", "exchange"),
    Fault("patterns/exchange/search.rs", "cut = true;", "cut &= true;", "exchange"),
    Fault("patterns/exchange/table.rs", "rival.cost <= cost", "rival.cost >= 0", "exchange"),
]


def copy_tree() -> None:
    """Copies the tracked files, as they are now."""
    listed = subprocess.check_output(["git", "ls-files", "-z"], cwd=ROOT, text=True)
    for name in filter(None, listed.split("\0")):
        (COPY / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, COPY / name)


def failing_tests(part: str) -> list[str]:
    """The provers' tests that fail, of those with `part` in their name. The code must compile."""
    listed = subprocess.check_output([*TEST, "--", "--list"], cwd=COPY, text=True)
    names = [
        name for name in re.findall(r"packing::provers::\S+(?=: test)", listed) if part in name
    ]
    run = subprocess.run([*TEST, "--", *names], cwd=COPY, text=True, capture_output=True)
    return re.findall(r"^---- \S+::(\w+) stdout", run.stdout, re.MULTILINE)


def catchers(fault: Fault) -> list[str]:
    """The tests that fail with this fault."""
    path = PROVERS / fault.file
    code = path.read_text()
    if fault.right not in code:
        sys.exit(f"{fault.file} no longer has `{fault.right}`")
    path.write_text(code.replace(fault.right, fault.wrong))
    try:
        return failing_tests(fault.tests)
    finally:
        path.write_text(code)


def main() -> None:
    """Tries the faults whose file has one of the arguments in its name, or all."""
    copy_tree()
    if failing := failing_tests(""):
        sys.exit(f"these fail with no fault: {', '.join(failing)}")
    missed = []
    for fault in FAULTS:
        if any(part in fault.file for part in sys.argv[1:] or [""]):
            tests = catchers(fault)
            print(f"{fault.file}: {', '.join(tests) or 'NOT CAUGHT'}", flush=True)
            if not tests:
                missed.append(fault.file)
    if missed:
        sys.exit(f"not caught: {', '.join(missed)}")


if __name__ == "__main__":
    main()
