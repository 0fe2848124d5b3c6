"""A table of text cells, from a file of any kind, and the search for its header."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, dropwhile, islice, pairwise, repeat
from typing import NamedTuple

from ..messages import quoted, say, say_some
from ..times.moments import looks_like_moment
from ..times.values import looks_like_time
from . import titles
from .plans import plan_columns

# The header is looked for among this many lines, and tried on a few rows under it.
MOST_TITLE_LINES, TRIAL_ROWS = 100, 10

# A line number, and cells without the spaces around them, not all empty.
Row = tuple[int, list[str]]


class Style(NamedTuple):
    """How a text file was saved, so that a plan can be saved in the same way."""

    encoding: str = "utf-8"
    byte_order_mark: bool = True
    delimiter: str = ","
    declared: bool = False
    newline: str = "\r\n"


@dataclass
class Sheet:
    header: Row
    rows: Callable[[], Iterator[Row]]
    """Reads the rows under the header anew, each with at least a cell for every title."""
    style: Style = field(default_factory=Style)
    is_text: bool = True
    """Whether numbers are text too, as they are not in a workbook."""
    doubts: dict[int, str] = field(default_factory=dict)
    """Notes by line, which reading the rows adds to."""
    has_captions: bool = False
    """Whether there are rows above the header."""
    hidden: set[int] = field(default_factory=set)
    """The lines that a workbook does not show."""
    sums: dict[int, set[int]] = field(default_factory=dict)
    """The places of a workbook's formulas that add up other rows, by line."""
    has_minutes_format: bool = False
    """Whether a workbook has cells that are formatted as minutes and seconds."""

    @property
    def titles(self) -> list[str]:
        return self.header[1]


class Merit(NamedTuple):
    """How likely a row is to be the header. The first field that differs decides."""

    has_times: bool
    """Whether any of the next rows has a time under the title."""
    is_direct: bool
    """Whether the title is one for durations, and not for a start."""
    is_exact: bool
    """Whether it is the very title that is looked for."""
    earliness: int
    times: int
    exact_width: int


class Header(NamedTuple):
    """A row that may be the header."""

    merit: Merit
    row: Row
    last_line: int
    """That of the row of units, if there is one."""


def head_of(rows: Iterable[Row]) -> list[Row]:
    return list(islice(rows, MOST_TITLE_LINES + TRIAL_ROWS))


def find_header(rows: Sequence[Row], column: str | None) -> Header | None:
    """The first row with a title for durations and times under it, or else with such a title."""
    rows, last_lines = _with_units_joined(rows, column)
    found = []
    for index, (line, cells) in enumerate(rows):
        if line > MOST_TITLE_LINES:
            break
        if plan := plan_columns(cells):
            found.append((index, [plan["tardiness"]], True))
        elif exact := titles.places(cells, column or "duration"):
            found.append((index, exact, True))
        elif not any(map(looks_like_time, cells)):
            likely = titles.duration_columns(cells, column)
            found += [(index, likely, False)] if likely else []
    headers = []
    ends = [index for index, *_ in found[1:]] + [len(rows)]
    for (index, places, is_exact), end in zip(found, ends, strict=False):
        line, cells = rows[index]
        is_direct = is_exact or not titles.start_and_end(cells, column)
        under = [row for _, row in rows[index + 1 : end][:TRIAL_ROWS] if len(row) > places[0]]
        is_time = looks_like_time if is_direct else looks_like_moment
        times = sum(is_time(row[places[0]]) for row in under)
        merit = Merit(times > 0, is_direct, is_exact, -line, times, len(cells) * is_exact)
        headers.append(Header(merit, rows[index], last_lines.get(line, line)))
    return max(headers, default=None)


def _with_units_joined(rows: Sequence[Row], column: str | None) -> tuple[list[Row], dict[int, int]]:
    """A row of units becomes a part of the titles above it. Also gives its line for theirs."""
    joined: list[Row] = []
    last_lines = {}
    for line, cells in rows:
        if joined and _gives_units(cells, joined[-1][1], column):
            first, above = joined.pop()
            units = chain((cell.strip("()[]") for cell in cells), repeat(""))
            # A title may span the columns of its units.
            spanning = [title or before for before, title in pairwise(["", *above])]
            pairs = zip(above, spanning, units, strict=False)
            cells = [
                f"{wide} ({unit})" if titles.is_unit(unit) else own for own, wide, unit in pairs
            ]
            last_lines[first], line = line, first
        joined.append((line, cells))
    return joined, last_lines


def _gives_units(cells: list[str], above: list[str], column: str | None) -> bool:
    used = [place for place, cell in enumerate(cells) if cell]
    return (
        all(place < len(above) and any(above[max(place - 1, 0) : place + 1]) for place in used)
        and not any(map(looks_like_time, (*cells, *above)))
        and any(map(titles.is_unit, cells))
        and len(used) <= sum(map(bool, above))
        and all(titles.name_rank(cell) is None for cell in cells)
        and not (column and titles.places(cells, column))
    )


def sheet_of_rows(rows: Callable[[], Iterator[Row]], column: str | None) -> Sheet:
    """The table among rows that are split into cells already."""
    if not (head := head_of(rows())):
        raise ValueError("the table is empty")
    if header := find_header(head, column):
        top, last, has_captions = header.row, header.last_line, announce_header(header, head)
    else:
        top, last, has_captions = (0, _supposed_titles(head, column)), 0, False
    return Sheet(top, lambda: dropwhile(lambda r: r[0] <= last, rows()), has_captions=has_captions)


def _supposed_titles(head: list[Row], column: str | None) -> list[str]:
    """Titles for a sheet of durations alone, or of names and then durations."""
    first = head[0][1]
    width = titled_width(first)
    before = [cell for cell in first[: width - 1] if cell]
    is_even = all(titled_width(cells) == width for _, cells in head)
    has_only_a_name = before in ([], first[width - 2 : width - 1])
    fits = is_even and has_only_a_name and looks_like_time(first[width - 1])
    if column or not fits or any(map(looks_like_time, before)):
        raise no_header(head, column)
    supposed = ["name", "duration"] if before else ["duration"]
    return [""] * (width - len(supposed)) + supposed + [""] * (len(first) - width)


def no_header(rows: Sequence[Row], column: str | None) -> ValueError:
    """The error for a table with no column of durations. The fullest row is taken for titles."""
    line, cells = max(rows, key=lambda row: sum(map(bool, row[1])))
    if sum(map(looks_like_time, cells)) and line == rows[0][0]:
        return ValueError(
            f"line {line}: {quoted(' '.join(cells))} is neither a header nor one duration; "
            "add a header line, such as 'name,duration'"
        )
    lack = f"is called {quoted(column)}" if column else "looks like durations"
    return ValueError(
        f"line {line}: no column {lack}; {titles.inventory(cells)}; --column picks one"
    )


def announce_header(header: Header, head: Sequence[Row]) -> bool:
    """Notes the rows around the header that are no jobs. Tells whether any is above it."""
    first = header.row[0]
    above = [(line, quoted(" ".join(filter(None, cells)))) for line, cells in head if line < first]
    say_some(
        [f"line {line}: {text} is above the header, so it is not a job" for line, text in above]
    )
    if header.last_line > first:
        say(f"line {header.last_line} gives the units, so it is not a job")
    return bool(above)


def titled_width(cells: list[str]) -> int:
    """The number of cells up to the last that is not empty."""
    return max(place for place, cell in enumerate(cells) if cell) + 1
