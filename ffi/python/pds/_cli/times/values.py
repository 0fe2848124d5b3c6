"""Reads times exactly, as people write them: 1,5 or 1h 30m or 1:30:00."""

import re
from collections.abc import Callable, Iterable, Sequence
from decimal import Context, Decimal
from enum import Enum, auto
from functools import cache, lru_cache
from typing import NamedTuple, TypeVar

from ..messages import quoted

MARKS = {"point": ".", "comma": ","}
# Values are integers with this many decimal places, which is exact and far faster than `Decimal`.
PLACES = 30
ONE: int = 10**PLACES

# Long lists repeat their durations, and this many different ones are kept only once.
COMMON_CELLS = 50_000

UNITS = {"ms": ONE // 1000, "s": ONE, "min": 60 * ONE, "h": 3600 * ONE, "d": 86_400 * ONE}
_UNIT_WORDS = {
    "ms": r"ms|msecs?|millis|milliseconds?|мс|мсек|миллисекунд\w{0,2}",
    "s": r"s|secs?|seconds?|с|сек|секунд\w{0,2}",
    "min": r"m|mins?|minutes?|м|мин|минут\w{0,2}",
    "h": r"h|hrs?|hours?|ч|час|часа|часы|часов|часах|нч|нормочас\w{0,2}",
    "d": r"d|days?|д|дн|дни|дня|дней|днях|день|сут|сутки|суток|сутках",
}
_UNIT = re.compile("|".join(f"(?P<{unit}>{words})" for unit, words in _UNIT_WORDS.items()))

# Spaces and apostrophes only ever group thousands.
_GROUPS = " \u00a0\u2009\u202f'\u2019"
_T = TypeVar("_T")
_U = TypeVar("_U")
_EXACT = Context(prec=200)


def _number_pattern(mark: str, other: str) -> re.Pattern[str]:
    whole = rf"[0-9]{{1,30}}|[1-9][0-9]{{0,2}}(?:[{other}{_GROUPS}][0-9]{{3}}){{1,9}}"
    fraction = rf"[{mark}][0-9]{{1,30}}"
    short = f"|{fraction}" if mark == "." else ""  # In ",5" the comma may end an empty cell.
    return re.compile(rf"[+-]?(?:(?:{whole})(?:{fraction})?{short})(?:[eE][+-]?[0-9]{{1,2}})?")


_NUMBERS = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}
_CLOCK = re.compile(r"([0-9]{1,9}):([0-5][0-9])(?::([0-5][0-9])(?:[.,]([0-9]{1,30}))?)?")
_PART = re.compile(rf"([0-9.][0-9.,{_GROUPS}]{{0,70}}?)\s*([^\W\d_]+)\.?(?:[\s,+]|and |и )*")
_ISO = re.compile(r"p([0-9.,]+d)?(?:t([0-9.,hms]+))?")


class Form(Enum):
    NUMBER = auto()
    WITH_UNITS = auto()
    H_MM_SS = auto()
    H_MM = auto()


CLOCKS = (Form.H_MM, Form.H_MM_SS)


class Time(NamedTuple):
    """In `ONE`ths: of a second, or for a plain number, of whatever unit it has."""

    value: int
    form: Form
    has_day: bool = False
    """Whether it is written like 6:00+1."""


class Typed(str):
    """A workbook's number or time as text. Its decimal mark is a point, whatever the locale."""

    value: object


class Uncalculated(str):
    """A workbook's formula that has no saved value."""


@lru_cache(4096)
def unit_named(word: str) -> str | None:
    """The key in `UNITS` for an English or Russian word."""
    match = _UNIT.fullmatch(word.casefold().strip(" .()[]"))
    return match.lastgroup if match else None


def _marks_that_fit(text: str) -> list[str]:
    return [mark for mark, pattern in _NUMBERS.items() if pattern.fullmatch(text)]


def _parts(text: str) -> tuple[list[tuple[str, str]], str] | None:
    """The numbers and units of `1 day 2h 30` or `2 days 01:30:00`, and a clock time after them."""
    text, parts = text.casefold(), []
    if iso := _ISO.fullmatch(text):
        text = "".join(iso.groups(""))
    while part := _PART.match(text):
        if not (unit := unit_named(part[2])):
            return None
        parts.append((part[1].strip(), unit))
        text = text[part.end() :]
    last = parts[-1][1] if parts else None
    if last in ("h", "min") and re.fullmatch("[0-5][0-9]", text):
        parts, text = [*parts, (text, "min" if last == "h" else "s")], ""
    sizes = [UNITS[unit] for _, unit in parts]
    descends = sizes == sorted(set(sizes), reverse=True)
    ends = not text or (last == "d" and _CLOCK.fullmatch(text))
    numbers = all(_marks_that_fit(number) for number, _ in parts)
    return (parts, text) if parts and descends and ends and numbers else None


def looks_like_time(text: str) -> bool:
    """Whether the text was meant as a time, even if it is a wrong one."""
    return bool(_marks_that_fit(text) or re.fullmatch(r"[0-9]+:[0-9:.,]+", text) or _parts(text))


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark of a column, from the first number that can be read in one way only."""
    for text in cells:
        if ("." in text or "," in text) and not isinstance(text, Typed):
            with_units = _parts(text)
            for number in [number for number, _ in with_units[0]] if with_units else [text]:
                if len(fitting := _marks_that_fit(number)) == 1:
                    return fitting[0]
    return None


def mapped(convert: Callable[[_T], _U], values: Sequence[_T]) -> list[_U]:
    """If the first values repeat, as durations do, each is converted and stored only once."""
    sample = values[:COMMON_CELLS]
    return list(map(cache(convert) if 4 * len({*sample}) < 3 * len(sample) else convert, values))


def plain_numbers(cells: list[str], mark: str) -> list[int] | None:
    """`read_time` at speed, for a column of digits with at most a decimal mark."""
    digits = "".join(cells)
    if digits.isascii() and digits.isdigit() and all(0 < n <= PLACES for n in {*map(len, cells)}):
        return mapped(lambda text: int(text) * ONE, cells)
    if not all(map(re.compile(rf"[0-9]{{1,30}}(?:[{mark}][0-9]{{1,30}})?").fullmatch, cells)):
        return None
    scales: list[int] = [10 ** (PLACES - places) for places in range(PLACES + 1)]

    def value(text: str) -> int:
        whole, _, fraction = text.partition(mark)
        return int(whole + fraction) * scales[len(fraction)]

    return mapped(value, cells)


def read_time(text: str, mark: str | None) -> Time:
    """The time in a cell or an option. With no `mark`, it must have only one reading."""
    mark = "." if isinstance(text, Typed) else mark
    text = text.strip().replace("\u2212", "-")
    if not text:
        raise ValueError("the value is missing")
    sign, unsigned = -1 if text[0] == "-" else 1, text[text[0] in "+-" :]
    if clock := _CLOCK.fullmatch(unsigned):
        return Time(sign * _clock(clock), Form.H_MM_SS if clock[3] else Form.H_MM)
    if _marks_that_fit(text):
        return Time(_number(text, mark), Form.NUMBER)
    if not (with_units := _parts(unsigned)):
        raise ValueError(f"{quoted(text)} is not a number or a time such as 1h 30m or 1:30:00")
    parts, rest = with_units
    value = sign * sum(_number(number, mark) * UNITS[unit] // ONE for number, unit in parts)
    # As Python and pandas print it, the sign belongs to the days alone.
    clock = _CLOCK.fullmatch(rest)
    return Time(value + (_clock(clock) if clock else 0), Form.WITH_UNITS)


def _clock(match: re.Match[str]) -> int:
    hours, minutes, seconds, fraction = match.groups()
    whole = 3600 * int(hours) + 60 * int(minutes) + int(seconds or 0)
    return whole * ONE + (int(fraction.ljust(PLACES, "0")) if fraction else 0)


def readings(text: str) -> dict[str, Decimal]:
    """A number's value for each decimal mark that fits it."""
    return {
        mark: Decimal(re.sub(rf"[^0-9eE+\-{mark}]", "", text).replace(mark, "."))
        for mark in _marks_that_fit(text)
    }


def values_of(text: str, mark: str | None = None) -> set[Decimal]:
    """What a number may be with this decimal mark, or with either."""
    return {value for fitting, value in readings(text).items() if mark in (None, fitting)}


def _number(text: str, mark: str | None) -> int:
    if text.isdigit():
        return int(text) * ONE
    values = values_of(text, mark)
    if len(values) == 1:
        return int(values.pop().scaleb(PLACES, _EXACT))
    if not values:
        raise ValueError(
            f"{quoted(text)} does not fit the decimal mark {mark!r} of the other values"
        )
    low, high = sorted(values)
    raise ValueError(
        f"{quoted(text)} may be {low} or {high}; say which with --decimal point or --decimal comma"
    )


def rounded(value: int, step: int) -> int:
    """The nearest number of steps, a half away from zero, as in the library."""
    half = step // 2
    return (value + half) // step if value >= 0 else -((half - value) // step)
