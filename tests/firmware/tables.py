"""The firmware's measurements as Markdown tables."""

import re
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from measurements import Build, Builds, Row, most

SHARE_LIMITS = (0, 10**4, 10**5, 10**6, 10**7)

Cells = list[int | str]


def table(rows: Sequence[Sequence[int | str]]) -> str:
    """A Markdown table whose first row is its heading."""
    cells = [[f"{cell:,}" if isinstance(cell, int) else cell for cell in row] for row in rows]
    widths = [max(3, *map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * widths[0]] + ["-" * (width - 1) + ":" for width in widths[1:]])
    lines = [[row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])] for row in cells]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def memory_table(builds: Builds) -> str:
    """Flash, RAM and stack, in bytes."""
    every = [builds.m4, builds.paper, builds.m0, builds.riscv]
    with_lines = [builds.m4, builds.m0, builds.riscv]
    stepped = [builds.m4, builds.paper, builds.m0]
    boards = [builds.m4, builds.m0]

    def row(name: str, measured: list[Build], measure: Callable[[Build], int]) -> Cells:
        return [name, *(measure(build) if build in measured else "" for build in every)]

    def line_stack(build: Build) -> int:
        return most(build.line_costs("tardiness"), "stack")

    return table(
        [
            ["bytes", *(build.name for build in every)],
            row("flash, stepping calls", every, lambda build: build.flash("stepping")),
            row("flash, a line's stepping calls", with_lines, lambda build: build.flash("line")),
            row("flash, every call but a line's", with_lines, lambda build: build.flash("no-line")),
            row("flash, every call", every, lambda build: build.flash("whole")),
            ["the same with the pattern stages", builds.patterns.flash("whole"), "", "", ""],
            row("stack, stepping calls", stepped, lambda build: most(build.costs(), "stack")),
            row("stack, a line's stepping calls", boards, line_stack),
            row("stack, `pds_solve_seconds`", boards, Build.solve_stack),
            row("the example's flash", boards, lambda build: build.example()[0]),
            row("the example's RAM, with its stack", boards, lambda build: build.example()[1]),
        ]
    )


def instruction_table(builds: Builds) -> str:
    """The worst count seen for each call, and the mean for a work unit."""
    stepped = [builds.m4, builds.paper, builds.m0]

    def worst(column: str, *, extra_search: bool = False) -> list[int]:
        return [most(build.costs(extra_search=extra_search), column) for build in stepped]

    def worst_of_line(column: str, *tasks: str) -> Cells:
        return [
            "" if build.suffix else max(most(build.line_costs(task), column) for task in tasks)
            for build in stepped
        ]

    def per_unit(rows: list[Row]) -> str:
        instructions = sum(int(row["instructions"]) for row in rows)
        return f"{instructions / sum(int(row['work']) for row in rows):.1f}"

    return table(
        [
            ["instructions", *(build.name for build in stepped)],
            ["`pds_begin`, worst", *worst("begin")],
            ["`pds_read`, worst", *worst("read")],
            ["`pds_step` of 1 unit, worst", *worst("step")],
            ["the same, 32 KiB more search space", *worst("step", extra_search=True)],
            ["`pds_step` of 10,000 units, worst", *worst("long_step")],
            ["a work unit, mean", *(per_unit(build.costs()) for build in stepped)],
            ["`pds_line_begin`, worst", *worst_of_line("begin", "tardiness")],
            ["`pds_line_step` of 1 unit, worst", *worst_of_line("step", "tardiness")],
            ["`pds_line_read`, worst", *worst_of_line("read", "tardiness", "question")],
            ["`pds_line_question_begin`, worst", *worst_of_line("begin", "question")],
            ["`pds_line_question_step` of 1, worst", *worst_of_line("step", "question")],
        ]
    )


def share_table(rows: list[Row]) -> str:
    """The percentage of each family that is proved within each amount of work."""

    def shares(name: str, chosen: list[Row]) -> Cells:
        works = [int(row["work"]) for row in chosen]
        proved = [sum(0 <= work <= limit for work in works) for limit in SHARE_LIMITS]
        return [name, *(100 * count // len(works) for count in proved)]

    families = dict.fromkeys(row["family"] for row in rows)
    return table(
        [
            ["% proved within work", *SHARE_LIMITS],
            *(shares(name, [row for row in rows if row["family"] == name]) for name in families),
            shares(f"all {len(rows)}", rows),
        ]
    )


def write_tables(page: Path, tables: dict[str, str]) -> None:
    """Replace what stands between `<!-- NAME -->` and `<!-- end -->` with each table."""
    text = page.read_text(encoding="utf-8")
    for name, body in tables.items():
        pattern = rf"(<!-- {name} -->\n).*?(<!-- end -->)"
        text, count = re.subn(pattern, rf"\1\n{body}\n\2", text, flags=re.DOTALL)
        if count != 1:
            sys.exit(f"{page} must have one place for the table '{name}'")
    page.write_text(text, encoding="utf-8")
