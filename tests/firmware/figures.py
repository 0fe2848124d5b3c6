"""Prints the firmware's figures, and fails if a budget is broken."""

import argparse
import sys
from pathlib import Path

from measurements import Build, Builds, most, read_rows
from tables import instruction_table, memory_table, share_table, table, write_tables

KIB = 1024


def budgets(whole: Build, paper: Build) -> list[tuple[str, int, int]]:
    """Each budget on the Cortex-M4: its name, the measured figure and the limit."""
    costs = whole.costs() + paper.costs()
    roomy = whole.costs(extra_search=True)
    fresh = [row for row in costs if row["task"] == "solve"]
    line_flash = whole.flash("line") - whole.flash("stepping")
    line_workspace = most(whole.line_costs("tardiness"), "added_workspace")
    return [
        ("flash, every call but a line's", whole.flash("no-line"), 64 * KIB),
        ("flash, every call", whole.flash("whole"), 70 * KIB),
        ("flash, stepping calls", whole.flash("stepping"), 41 * KIB),
        ("flash, stepping calls, paper only", paper.flash("stepping"), 11 * KIB),
        ("flash that a line adds", line_flash, 9 * KIB),
        ("workspace", most(costs, "workspace"), 8 * KIB),
        ("workspace that a line adds", line_workspace, 2 * KIB),
        ("stack of the stepping calls", most(costs, "stack"), 3 * KIB // 2),
        ("instructions in `pds_begin`", most(fresh, "begin"), 50_000),
        ("the same, to begin a replan or a question", most(costs, "begin"), 60_000),
        ("instructions in the smallest step", most(costs, "step"), 10_000),
        ("the same, 32 KiB more search space", most(roomy, "step"), 20_000),
    ]


def main() -> None:
    """Print the tables, write those that the page has, and check the budgets."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="the firmware's build directory")
    parser.add_argument("--write", type=Path, help="the Markdown page whose tables to replace")
    arguments = parser.parse_args()
    out = arguments.out
    builds = Builds(out)
    limits = budgets(builds.m4, builds.paper)
    tables = {"memory": memory_table(builds), "instructions": instruction_table(builds)}
    if arguments.write:
        write_tables(arguments.write, tables)
    shares = share_table(read_rows(out / "host" / "share.log"))
    spent = table([["Cortex-M4", "measured", "budget"], *limits])
    print("", *tables.values(), shares, spent, sep="\n")
    worst = max(builds.m4.costs(), key=lambda row: int(row["step"]))
    print(
        "The worst step: instance {number} of tests/firmware/instances.c ({family}, {task},"
        " {jobs} jobs, {machines} machines), after {step_at_work} units.".format_map(worst)
    )
    if broken := [name for name, measured, limit in limits if measured > limit]:
        sys.exit("over budget: " + "; ".join(broken))


if __name__ == "__main__":
    main()
