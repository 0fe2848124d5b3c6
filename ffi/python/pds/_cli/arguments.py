"""The command line."""

import argparse
import re
from collections.abc import Sequence

from .. import __version__
from .._library import METHODS
from .messages import quoted
from .output import FORMATS
from .values import MARKS, Time, read_time

_MOST_MACHINES = 1_000_000
# matplotlib knows more formats, but one of them would hand job names to TeX.
_PICTURES = (".png", ".svg", ".pdf", ".jpg", ".jpeg")


def parse(words: Sequence[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="pds", description="Plan jobs on identical machines for the least total tardiness."
    )
    parser.add_argument("--version", action="version", version=f"pds {__version__}")
    command = parser.add_subparsers(dest="command", required=True).add_parser(
        "solve",
        help="plan the jobs in a CSV file",
        description="Plan the jobs in a CSV file. Times are numbers in one unit, or H:MM:SS.",
        epilog="example: pds solve jobs.csv --starts 0,1,2,3 --due 10",
    )
    add = command.add_argument
    add("file", help="a table with a duration column, or a list of numbers; - is standard input")
    add("--due", required=True, metavar="T", help="the due date")
    add("--starts", metavar="T,T,...", help="when each machine comes free")
    add("--machines", type=int, metavar="N", help="N machines, free at 0 or at the one start given")
    add("--time-limit", type=float, metavar="S", help="seconds to search (default: about 0.1)")
    add("--method", choices=METHODS, default="auto", help="default: auto")
    add("--format", choices=FORMATS, default="table", help="default: table")
    add("--gantt", metavar="PICTURE", help="also draw the plan, as PNG, JPEG, SVG or PDF")
    add("--column", default="duration", metavar="TITLE", help="the column with the durations")
    add("--decimal", choices=MARKS, help="the file's decimal mark (default: detected)")
    add("--encoding", help="the file's encoding, such as cp1250 (default: detected)")
    add("--resolution", metavar="T", help="round all times to multiples of T")

    joined: list[str] = []
    for word in words:
        # argparse would take the value in `--starts -5,0` for an option.
        if joined[-1:] in (["--starts"], ["--due"]) and re.match(r"-[0-9.]", word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    arguments = parser.parse_args(joined)
    if arguments.starts is None and arguments.machines is None:
        command.error("give --starts or --machines")
    if arguments.machines is not None and not 1 <= arguments.machines <= _MOST_MACHINES:
        command.error(f"--machines must be from 1 to {_MOST_MACHINES:,}")
    if arguments.time_limit is not None and not arguments.time_limit >= 0:
        command.error("--time-limit must be 0 or more seconds")
    if arguments.gantt is not None and not arguments.gantt.lower().endswith(_PICTURES):
        command.error(f"--gantt must end in one of {', '.join(_PICTURES)}")
    return arguments


def time_argument(text: str, option: str, mark: str | None) -> Time:
    """A point is always a decimal point here; `mark` settles a comma that could be either."""
    return read_time(text, "." if "." in text else mark, option)


def machine_starts(text: str | None, machines: int | None, mark: str | None) -> list[Time]:
    """Starts are split at commas, or at semicolons if there are any."""
    text = "0" if text is None else text
    cells = text.split(";" if ";" in text else ",")
    starts = [time_argument(cell, "--starts", mark) for cell in cells]
    if machines is None or machines == len(starts):
        return starts
    if len(starts) > 1:
        raise ValueError(f"--starts {quoted(text)} is for {len(starts)} machines, not {machines}")
    return starts * machines
