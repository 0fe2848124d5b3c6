"""Reads times exactly: decimals as people write them, and H:MM:SS."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from .messages import quoted

MARKS = {"point": ".", "comma": ","}

_CLOCK = re.compile(r"([+-]?)([0-9]{1,9}):([0-5][0-9]):([0-5][0-9](?:[.,][0-9]{1,30})?)")
# Spaces and apostrophes only ever group thousands.
_GROUPS = " \u00a0\u2009\u202f'\u2019"


def _number_pattern(mark: str, other: str) -> re.Pattern[str]:
    whole = rf"[0-9]{{1,30}}|[1-9][0-9]{{0,2}}(?:[{other}{_GROUPS}][0-9]{{3}}){{1,9}}"
    fraction = rf"[{mark}][0-9]{{1,30}}"
    short = f"|{fraction}" if mark == "." else ""  # In ",5" the comma may end an empty cell.
    return re.compile(rf"[+-]?(?:(?:{whole})(?:{fraction})?{short})(?:[eE][+-]?[0-9]{{1,2}})?")


_NUMBERS = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}


class Time(NamedTuple):
    """A number, or the seconds of an H:MM:SS if `clock` is set."""

    value: Decimal
    clock: bool


def _marks_that_fit(text: str) -> list[str]:
    return [mark for mark, pattern in _NUMBERS.items() if pattern.fullmatch(text)]


def looks_like_time(text: str) -> bool:
    """Whether the text was meant as a time, even if it is a wrong one."""
    return bool(_marks_that_fit(text) or re.fullmatch(r"[0-9]+:[0-9:.,]+", text))


def decimal_mark(cells: Sequence[str], delimiter: str | None) -> str | None:
    """The decimal mark of a column, from the first cell that can be read in one way only."""
    for text in cells:
        if not text.isdigit() and len(fitting := _marks_that_fit(text)) == 1:
            return fitting[0]
    # 1,234 could be either, and so could 1.234 where semicolons hint at a decimal comma.
    return None if delimiter == ";" or any("," in text for text in cells) else "."


def read_time(text: str, mark: str | None, place: str) -> Time:
    """The time in a cell or an argument. With no `mark`, it must have only one reading."""
    text = text.strip().replace("\u2212", "-")
    if not text:
        raise ValueError(f"{place}: the value is missing")
    if clock := _CLOCK.fullmatch(text):
        sign, hours, minutes, seconds = clock.groups()
        value = 3600 * int(hours) + 60 * int(minutes) + Decimal(seconds.replace(",", "."))
        return Time(-value if sign == "-" else value, True)
    fitting = _marks_that_fit(text)
    readings = {_number(text, each) for each in fitting if mark in (None, each)}
    if len(readings) == 1:
        return Time(readings.pop(), False)
    if readings:
        low, high = sorted(readings)
        cause = f"may be {low} or {high}; say which with --decimal point or --decimal comma"
    elif fitting:
        cause = f"does not fit the decimal mark {mark!r} of the other values"
    elif re.fullmatch(r"[0-9]+:[0-9]{2}", text):
        cause = "may be hours and minutes or minutes and seconds; write H:MM:SS"
    else:
        cause = "is not a number or H:MM:SS"
    raise ValueError(f"{place}: {quoted(text)} {cause}")


def _number(text: str, mark: str) -> Decimal:
    return Decimal(re.sub(rf"[^0-9eE+\-{mark}]", "", text).replace(mark, "."))
