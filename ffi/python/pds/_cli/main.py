"""Reads, calls and prints."""

import argparse
import io
import os
import sys
from collections.abc import Callable, Sequence
from datetime import timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any

from .. import Interrupted, solve
from .._gantt import require_matplotlib
from .._text import time_text
from .arguments import machine_starts, parse, time_argument
from .jobs import read_jobs
from .messages import ProgressLine, say
from .output import FORMATS, save_gantt
from .values import MARKS, Time

_BAD_INPUT, _INTERRUPTED, _BROKEN_PIPE = 2, 130, 141
# More decimal places than these are taken for the noise of a spreadsheet's floats.
_MOST_PLACES, _MOST_CLOCK_PLACES = 9, 6


def main(words: Sequence[str] | None = None) -> int:
    """Run the command and give its exit status."""
    arguments = parse(sys.argv[1:] if words is None else words)
    if isinstance(sys.stdout, io.TextIOWrapper):
        encoding = "utf-8" if arguments.format == "csv" else None
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
    try:
        return _plan(arguments)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # Python flushes standard output again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _BROKEN_PIPE
    except OSError as error:
        say(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except OverflowError as error:
        say(f"the times are too large for their resolution; try a coarser --resolution ({error})")
    except (ValueError, ImportError, MemoryError) as error:
        say(str(error) or "out of memory")
    return _BAD_INPUT


def _plan(arguments: argparse.Namespace) -> int:
    mark = MARKS.get(arguments.decimal)
    due = time_argument(arguments.due, "--due", mark)
    starts = machine_starts(arguments.starts, arguments.machines, mark)
    if arguments.gantt:
        require_matplotlib()
    data = sys.stdin.buffer.read() if arguments.file == "-" else Path(arguments.file).read_bytes()
    names, durations = read_jobs(data, arguments.column, arguments.encoding, mark)

    times = [due, *starts, *durations]
    clock = any(time.clock for time in times)
    if clock and any(time.value and not time.clock for time in times):
        say("beside H:MM:SS, plain numbers are read as seconds")
    if arguments.resolution is None:
        resolution = _finest_place(times, _MOST_CLOCK_PLACES if clock else _MOST_PLACES)
    else:
        resolution = time_argument(arguments.resolution, "--resolution", mark).value
    convert: Callable[[Decimal], Any] = _timedelta if clock else Decimal

    status, progress = 0, ProgressLine()
    try:
        answer = solve(
            [convert(time.value) for time in durations],
            [convert(time.value) for time in starts],
            convert(due.value),
            resolution=convert(resolution),
            method=arguments.method,
            time_limit=arguments.time_limit,
            progress=progress,
        )
    except Interrupted as stop:
        status, answer = _INTERRUPTED, stop.answer
    finally:
        progress.end()

    FORMATS[arguments.format](answer, names)
    sys.stdout.flush()
    if arguments.gantt:
        save_gantt(answer, names, arguments.gantt)
    return status


def _timedelta(seconds: Decimal) -> timedelta:
    return timedelta(microseconds=round(seconds * 10**6))


def _finest_place(times: list[Time], most_places: int) -> Decimal:
    """The power of ten that holds every time exactly, within `most_places` decimals."""
    values = {time.value for time in times}
    places = max(len(time_text(value).partition(".")[2]) for value in values)
    if places > most_places:
        say(f"times are rounded to {most_places} decimal places (--resolution sets another step)")
    return Decimal(10) ** -min(places, most_places)
