"""Finds the jobs in a text: the delimiter, the header, and each job's name and duration cell."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from .messages import quoted, say
from .values import looks_like_time

_DELIMITERS = ";\t,|"
_MOST_TITLE_LINES = 100


class Job(NamedTuple):
    line: int
    name: str
    duration: str


class Sheet(NamedTuple):
    jobs: list[Job]
    delimiter: str | None


class _Row(NamedTuple):
    line: int
    cells: list[str]


def read_sheet(text: str, column: str) -> Sheet:
    """The jobs under the header that has `column`, or those of a bare list of numbers."""
    lines = io.StringIO(text, newline=None).readlines()
    delimiters = _DELIMITERS
    if lines and (declared := re.fullmatch(r'\s*"?sep=(.)"?[\s;,]*', lines[0], re.IGNORECASE)):
        delimiters, lines[0] = declared[1], "\n"
    for index, line in enumerate(lines[:_MOST_TITLE_LINES]):
        splits = {delimiter: _split(line, delimiter) for delimiter in delimiters}
        if fitting := [d for d, cells in splits.items() if _places(cells, column)]:
            _announce_title(lines[:index])
            # Under a header of one word the first delimiter wins, which keeps decimal commas whole.
            return _table(lines, index, max(fitting, key=lambda d: len(splits[d])), column)
    return Sheet(_bare_list(lines, column), None)


def _split(line: str, delimiter: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []


def _places(cells: list[str], title: str) -> list[int]:
    def plain(text: str) -> list[str]:
        return text.casefold().split()

    return [place for place, cell in enumerate(cells) if plain(cell) == plain(title)]


def _content(line: str) -> str:
    """The line without the empty cells that a spreadsheet pads it with."""
    return line.strip().rstrip(_DELIMITERS + '" ').lstrip(';" ')


def _announce_title(lines: list[str]) -> None:
    for number, line in enumerate(lines, 1):
        if _content(line):
            say(f"line {number}: {quoted(_content(line))} is above the header, so it is not a job")


def _rows(lines: list[str], first: int, delimiter: str) -> Iterator[_Row]:
    """The rows from `lines[first]` on that are not blank."""
    read = partial(csv.reader, delimiter=delimiter, skipinitialspace=True)
    reader = read(lines[first:])
    begin = first
    try:
        for cells in reader:
            end = first + reader.line_num
            if end - begin > 1:
                # A stray quote swallows the rows after it. A real break in a cell reads strictly.
                list(read(lines[begin:end], strict=True))
            if any(cells := [cell.strip() for cell in cells]):
                yield _Row(begin + 1, cells)
            begin = end
    except csv.Error as error:
        raise ValueError(f"line {begin + 1}: is a quote left open? ({error})") from None


def _table(lines: list[str], first: int, delimiter: str, column: str) -> Sheet:
    header, *rows = _rows(lines, first, delimiter)
    durations, names = _places(header.cells, column), _places(header.cells, "name")
    if len(durations) != 1 or len(names) > 1:
        title = column if len(durations) != 1 else "name"
        raise ValueError(f"line {header.line}: more than one column is called {quoted(title)}")
    width = max(place for place, title in enumerate(header.cells) if title) + 1
    jobs = []
    for line, cells in rows:
        if any(cells[width:]):
            raise ValueError(
                f"line {line}: more cells than the header has titles; "
                f"put quotes around a value that contains {delimiter!r}"
            )
        cells += [""] * (width - len(cells))
        jobs.append(Job(line, cells[names[0]] if names else "", cells[durations[0]]))
    return Sheet(jobs, delimiter if len(header.cells) > 1 else None)


def _bare_list(lines: list[str], column: str) -> list[Job]:
    """One number a line, or all on one line."""
    jobs = [Job(n, "", _content(line)) for n, line in enumerate(lines, 1) if _content(line)]
    if not jobs:
        raise ValueError("the file is empty")
    first = jobs[0]
    if len(jobs) == 1:
        if re.fullmatch(r"\d+,\d+", first.duration):
            raise ValueError(
                f"line {first.line}: {quoted(first.duration)} may be one number or two; "
                "write a decimal point, or a space between the numbers"
            )
        apart = r"[,;]?\s+|;" if re.search(r"[;\s]", first.duration) else ","
        jobs = [first._replace(duration=cell) for cell in re.split(apart, first.duration)]
    if not looks_like_time(jobs[0].duration):
        raise ValueError(
            f"line {first.line}: {quoted(first.duration)} is not a number, and no line has a "
            f"column {quoted(column)}; --column picks another"
        )
    keys = [job.duration.partition(",")[:2] for job in jobs]
    if len(jobs) > 3 and any(
        keys == [(str(key), ",") for key in range(one, one + len(jobs))] for one in (0, 1)
    ):
        raise ValueError(
            f"line {first.line}: {quoted(first.duration)} may be a decimal, or a job number and "
            f"a duration; add the header '{column}' or 'name,{column}'"
        )
    return jobs
