"""`--break`: once, every day or every week."""

import re
from datetime import datetime
from typing import NamedTuple

from ..messages import quoted, say
from .moments import DAY, Marks, Moment, is_date_alone, is_on_the_clock, read_moment, since
from .shift import LONGEST_SHIFT
from .values import CLOCKS, Form, Time

WEEK = 7 * DAY

_DASH = re.compile(r"\.\.|[-\u2013\u2014]|\sto\s")
_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_RUSSIAN_DAYS = ("пн", "вт", "ср", "чт", "пт", "сб", "вс")


class End(NamedTuple):
    """The begin or the end of a break, as it is written."""

    text: str
    moment: Moment
    weekday: int | None = None
    is_whole_day: bool = False


class Break(NamedTuple):
    begin: Time
    end: Time
    period: int
    """The time after which it comes again, or 0."""
    machine: int | None


def read_ends(text: str, marks: Marks) -> tuple[End, End]:
    """A date has dashes of its own, so the text is split wherever that leaves two times."""
    text = "Sat-Sun" if text.casefold() in ("weekend", "weekends") else text
    splits = [(text[: dash.start()], text[dash.end() :]) for dash in _DASH.finditer(text)]
    if is_date_alone(text) or _weekday(text) is not None:
        splits = [(text, text)]
    found, faults = [], []
    for begin, end in splits:
        try:
            found.append((_end(begin.strip(), marks), _end(end.strip(), marks)))
        except ValueError as error:
            faults.append(str(error).removeprefix("--break: "))
    if len(found) != 1:
        cause = f" ({faults[0]})" if len(splits) == len(faults) == 1 else ""
        raise ValueError(f"write it as BEGIN-END, like 12:00-12:30 or Sat-Sun{cause}")
    return found[0]


def _weekday(word: str) -> int | None:
    word = word.casefold().rstrip(".")
    if word in _RUSSIAN_DAYS:
        return _RUSSIAN_DAYS.index(word)
    return next((n for n, day in enumerate(_DAYS) if len(word) > 2 and day.startswith(word)), None)


def _end(text: str, marks: Marks) -> End:
    word, _, time = text.partition(" ")
    if (weekday := _weekday(word)) is None:
        return End(text, read_moment(text, "--break", marks), None, is_date_alone(text))
    moment = read_moment(time or "0:00", "--break", marks)
    if not is_on_the_clock(moment) and moment != Time(DAY, Form.H_MM):
        raise ValueError(f"{quoted(time)} is no time of day")
    return End(text, moment, weekday, not time)


def place_break(ends: tuple[End, End], machine: int | None, origin: datetime | None) -> Break:
    """The break on the axis that counts from `origin`. Its begin says how often it comes."""
    first, last = ends
    needs_dates = any(end.weekday is not None or isinstance(end.moment, datetime) for end in ends)
    if origin is None and needs_dates:
        raise ValueError("the plan has no dates; give one in --starts, as in '2030-05-06 8:00'")
    begin, end = (_on_the_axis(each, origin) for each in ends)
    period = WEEK if first.weekday is not None else DAY if is_on_the_clock(first.moment) else 0
    length = end.value + DAY * last.is_whole_day - begin.value
    if last.weekday is not None and period == WEEK:
        # Within one day it cannot run backwards, as from Fri 17:00 to Fri 8:00.
        length += WEEK * (length <= 0 and last.weekday != first.weekday)
    elif last.weekday is not None or (period and isinstance(last.moment, datetime)):
        raise ValueError("write its begin and its end in the same way")
    elif is_on_the_clock(last.moment) and begin.form in CLOCKS:
        length = end.value - begin.value % DAY
        if length < 0 and length + DAY <= LONGEST_SHIFT:
            length += DAY
            say(f"the break from {first.text} to {last.text} crosses midnight")
    if length <= 0:
        raise ValueError("it must end after it begins; the next day's 8:00 is 8:00+1")
    if length >= period > 0:
        raise ValueError(f"it would never end; write {first.text}+0 for a break that comes once")
    return Break(begin, end._replace(value=begin.value + length), period, machine)


def _on_the_axis(end: End, origin: datetime | None) -> Time:
    if origin is None:
        assert isinstance(end.moment, Time)
        return end.moment
    if isinstance(end.moment, datetime):
        return Time(since(origin, end.moment), Form.H_MM_SS)
    if end.moment.form not in CLOCKS:
        raise ValueError("beside a date, it must have dates or times of day")
    days = 0 if end.weekday is None else end.weekday - origin.weekday()
    return end.moment._replace(value=end.moment.value + days * DAY)
