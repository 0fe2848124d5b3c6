"""Where a row's duration is: in one column, in one for each unit, or between a start and an end."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise
from operator import itemgetter

from ..messages import listed, quoted, say
from ..times.moments import (
    DAY,
    MICROSECOND,
    Moment,
    is_date_alone,
    is_on_the_clock,
    read_cell,
    since,
)
from ..times.notation import Clock, Numbers
from ..times.shift import LONGEST_SHIFT
from ..times.values import ONE, UNITS, Form, Time, Typed, read_time, readings, unit_named, values_of
from . import titles
from .plans import plan_columns
from .sheet import Sheet
from .totals import has_total_word

_NUMBERS, _CLOCK = Numbers(1, None), Clock(MICROSECOND)
# A time of day that has lost its colon, and in a spreadsheet perhaps its zeros: 830, 8.30 or 8.3.
_MAY_BE_A_CLOCK = re.compile(r"[0-5]?\d|(?:[01]?\d|2[0-4])(?:[.,]?[0-5]\d|[.,][0-5])")
# A start and an end that look so whatever the other rows have: `8.30 9.15` or `0830 1015`.
_TWO_CLOCKS = re.compile(
    r"[012]?\d[.,][0-5]\d [012]?\d[.,][0-5]\d|0\d[0-5]\d \d{4}|\d{4} 0\d[0-5]\d"
)
_WITHOUT_AM_OR_PM = re.compile(r"(?:0?[1-9]|1[0-2]):[0-9:]+")


@dataclass
class Length:
    places: list[int]
    text: Callable[[list[str]], str]
    """A row's duration as if it were one cell. It may raise `ValueError`."""
    units: list[str]
    """Those of the title, or the one that all rows give."""
    unit_column: int | None = None


def find_length(sheet: Sheet, header: list[str], wanted: str | None) -> Length:
    """`header` has the titles of the columns that are free, and `wanted` is `--column`."""
    if ends := titles.start_and_end(header, wanted):
        interruptions = [title for title in header if titles.is_interruption(title)]
        if interruptions and wanted is None:
            raise ValueError(
                f"{listed(interruptions)} may be a part of the time from the start to the end; "
                "add a column of durations, or take all that time with --column START..END"
            )
        return _between(sheet, header, *ends)
    if wanted is None:
        first, *rivals = titles.best(header, titles.duration_rank)
    else:
        first, rivals = titles.column(header, wanted, "--column"), []
    siblings = titles.in_other_units(header, first)
    if len(siblings) > 1 and {*rivals} <= {*siblings} and _are_parts(sheet, siblings):
        return _sum_of(header, siblings)
    if rivals:
        raise ValueError(
            "more than one column may hold the durations: "
            f"{listed([header[place] for place in (first, *rivals)])}; --column picks one"
        )
    if wanted is None and titles.plain(header[first]) != "duration":
        say(f"reading the durations from {quoted(header[first])} (--column picks another)")
    if others := [header[place] for place in siblings if place != first]:
        say(f"{listed(others)} is not added to {quoted(header[first])}")
    units = titles.units(header[first])
    beside = None if units else _beside_its_unit(sheet, header, first)
    return beside or Length([first], itemgetter(first), units)


def _beside_its_unit(sheet: Sheet, header: list[str], place: int) -> Length | None:
    """None unless a column such as `Unit` holds units of time, and no others."""
    column = next((at for at, title in enumerate(header) if titles.heads_units(title)), place)
    if column == place:
        return None
    units: dict[str, str] = {}
    for _, cells in sheet.rows():
        if (word := cells[column]) not in units and word not in ("", header[column]):
            if (unit := unit_named(word)) is None:
                return None
            units[word] = unit
    if {*map(titles.plain, units)} <= {"m", "м"}:  # Those are metres.
        return None
    say(f"reading the unit of each duration from {quoted(header[column])}")
    if len(distinct := list({*units.values()})) == 1:
        return Length([place], itemgetter(place), distinct, column)

    def text(cells: list[str]) -> str:
        number, unit = cells[place], cells[column]
        return f"{number} {unit}" if unit and readings(number) else number

    return Length([place], text, [], column)


def _are_parts(sheet: Sheet, units: dict[int, str]) -> bool:
    """Whether the columns are like 1 h and 30 min, not one time twice, like 1.5 h and 90 min."""
    for _, cells in sheet.rows():
        try:
            numbers = {place: read_time(cells[place] or "0", None).value for place in units}
        except ValueError:
            continue  # The row is skipped or refused later.
        used = [(number, UNITS[units[place]]) for place, number in numbers.items() if number]
        for (large, unit), (small, small_unit) in pairwise(used):
            overlap = large % ONE or small * small_unit >= unit * ONE
            if overlap and not has_total_word(" ".join(cells)):
                return False
    return True


def _sum_of(header: list[str], units: dict[int, str]) -> Length:
    say(f"adding up {listed([header[place] for place in units])} for the durations")

    def text(cells: list[str]) -> str:
        return " ".join(f"{cells[place]} {unit}" for place, unit in units.items() if cells[place])

    return Length(list(units), text, [])


def _between(sheet: Sheet, header: list[str], start: list[int], end: list[int]) -> Length:
    """The start and the end are each one column, or a date and a time."""
    first, last = (listed([header[place] for place in places]) for places in (start, end))
    say(f"reading each duration as the time from {first} to {last}")
    units = titles.units(header[start[-1]])
    # Semicolons hint at a decimal comma, so then a point may group thousands too.
    doubtful_marks = ",." if sheet.style.delimiter == ";" else ","
    are_planned = start == [plan_columns(sheet.titles).get("start")]
    are_numbers = len(units) == 1 or are_planned
    all_may_be_clocks = not are_numbers and _all_may_be_clocks(sheet, [start[-1], end[-1]])

    def text(cells: list[str]) -> str:
        texts = [" ".join(filter(None, map(cells.__getitem__, places))) for places in (start, end)]
        if not all(texts):
            return ""
        if not are_numbers:
            _refuse_clocks_as_numbers(texts, all_may_be_clocks)
        for each in texts:
            if any(mark in each for mark in doubtful_marks) and len(values_of(each)) > 1:
                raise ValueError(f"{quoted(each)} may be a decimal or have its thousands grouped")
        begin, finish = map(_with_units, texts) if units == ["min", "s"] else texts
        return _difference(begin, finish)

    return Length([*start, *end], text, units[:1])


def _all_may_be_clocks(sheet: Sheet, places: list[int]) -> bool:
    """One start or end like 875 shows that those like 830 are numbers too."""
    rows = ([cells[place] for place in places] for _, cells in sheet.rows())
    numbers = (text for texts in rows if all(map(readings, texts)) for text in texts)
    return all(map(_MAY_BE_A_CLOCK.fullmatch, numbers))


def _refuse_clocks_as_numbers(texts: list[str], all_may_be_clocks: bool) -> None:
    """From 830 to 915 is 45 minutes on a clock, and 85 otherwise."""
    has_hours_and_minutes = any(len(text) > 2 and _MAY_BE_A_CLOCK.fullmatch(text) for text in texts)
    if (all_may_be_clocks and has_hours_and_minutes) or _TWO_CLOCKS.fullmatch(" ".join(texts)):
        raise ValueError(
            f"{listed(texts)} may be times of day or numbers; write H:MM, or give the titles a unit"
        )


def _with_units(text: str) -> str:
    """Minutes and seconds, like 75:30, in a form that has one reading."""
    return re.sub(r"^([0-9]+):([0-5][0-9])$", r"\1 min \2 s", text)


def _difference(start_text: str, end_text: str) -> str:
    start, end = read_cell(start_text), read_cell(end_text)
    both = f"from {quoted(start_text)} to {quoted(end_text)}"
    if isinstance(start, datetime) and isinstance(end, datetime):
        if is_date_alone(start_text) and is_date_alone(end_text):
            raise ValueError(f"{both} may count the last day or not; add times of day")
        if (start.tzinfo is None) != (end.tzinfo is None):
            raise ValueError(f"{both}: either both have a time zone or neither has")
        length = since(start, end)
    elif isinstance(start, Time) and isinstance(end, Time) and _is_bare(start) == _is_bare(end):
        length = end.value - start.value
        if length < 0 and all(map(_WITHOUT_AM_OR_PM.fullmatch, (start_text, end_text))):
            raise ValueError(
                f"{both}: the end is before the start; write it like 13:00 or 1pm, "
                "or like 1:00+1 if it is on the next day"
            )
        if is_on_the_clock(start) and is_on_the_clock(end) and length % DAY <= LONGEST_SHIFT:
            length %= DAY
    else:
        raise ValueError(f"{both}: write the start and the end in the same way")
    if length < 0:
        raise ValueError(f"{both}: the end is before the start")
    if _is_bare(start):
        return Typed(_NUMBERS.span_text(length))
    return _CLOCK.span_text(length // MICROSECOND)


def _is_bare(moment: Moment) -> bool:
    return isinstance(moment, Time) and moment.form is Form.NUMBER
