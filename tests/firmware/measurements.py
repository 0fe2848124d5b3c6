"""Reads the images and logs that figures.mk leaves in the firmware's build directory."""

import csv
import subprocess
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

M4, M0, RISCV = "thumbv7em-none-eabihf", "thumbv6m-none-eabi", "riscv32imac-unknown-none-elf"

Row = dict[str, str]


def read_rows(path: Path) -> list[Row]:
    """The rows of a CSV log."""
    return list(csv.DictReader(path.read_text(encoding="ascii").splitlines()))


def sizes(path: Path) -> tuple[int, int]:
    """The flash and the RAM that a linked file takes."""
    tool = "riscv64-unknown-elf-size" if path.parent.name == RISCV else "arm-none-eabi-size"
    text, data, bss = map(int, subprocess.check_output([tool, path], text=True).split()[6:9])
    return text + data, data + bss


def most(rows: Iterable[Row], column: str) -> int:
    """The largest value in a column."""
    return max(int(row[column]) for row in rows)


@dataclass(frozen=True)
class Build:
    """One target with one feature set, whose files end in `suffix`."""

    name: str
    directory: Path
    suffix: str = ""

    def flash(self, calls: str) -> int:
        """The flash of an image: `stepping`, `line`, `no-line` or `whole`."""
        return sizes(self.directory / f"{calls}{self.suffix}.image")[0]

    def example(self) -> tuple[int, int]:
        """The flash and the RAM of the example."""
        return sizes(self.directory / "example.elf")

    def solve_stack(self) -> int:
        """The stack of the calls that keep their buffers there."""
        return most(read_rows(self.directory / "interface.log"), "stack")

    def costs(self, *, extra_search: bool = False) -> list[Row]:
        """The instances that ran in the small workspace, or else the others."""
        rows = read_rows(self.directory / f"cost{self.suffix}.log")
        small = min(int(row["workspace"]) for row in rows)
        return [row for row in rows if (int(row["workspace"]) > small) == extra_search]

    def line_costs(self, task: str) -> list[Row]:
        """The running lines that ask for the least `tardiness`, or a `question`."""
        return [row for row in read_rows(self.directory / "line_cost.log") if row["task"] == task]


class Builds:
    """Each build that is measured."""

    def __init__(self, out: Path) -> None:
        self.m4 = Build("Cortex-M4", out / M4)
        self.paper = Build("M4, paper only", out / M4, "-paper")
        self.patterns = Build("M4, with the pattern stages", out / M4, "-patterns")
        self.m0 = Build("Cortex-M0", out / M0)
        self.riscv = Build("RV32IMAC", out / RISCV)
