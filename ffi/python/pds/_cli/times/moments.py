"""Points in time as they are written: dates, times of day and plain times."""

import re
from datetime import datetime, timedelta
from typing import Protocol

from ..messages import blaming, quoted, say
from .values import (
    CLOCKS,
    ONE,
    UNITS,
    Form,
    Time,
    decimal_mark,
    looks_like_time,
    read_time,
    readings,
    values_of,
)

Moment = Time | datetime

HOUR, DAY = UNITS["h"], UNITS["d"]
MICROSECOND = ONE // 10**6

_WITH_DAY = re.compile(r"(.+?)\s*\+([0-9]{1,4})")
_DATE = re.compile(
    r"([0-9]{1,4})([-./])([0-9]{1,2})\2([0-9]{1,4})"
    r"(?:(?:T|,?\s+)(.+?)\s*(Z|[+-][0-9]{2}:?[0-9]{2})?)?"
)
_TWELVE_HOURS = re.compile(r"(1[0-2]|0?[1-9])((?::[0-5][0-9]){0,2})\s*([ap])\.?m\.?", re.IGNORECASE)
_TIME_OF_DAY = re.compile(r"(?<![:0-9])[0-9]{1,2}:[0-9]{2}(?!:)|[0-9]\s*[ap]\.?m\b", re.IGNORECASE)


class Marks(Protocol):
    """What the job list shows of how numbers are written."""

    mark: str | None
    grouped: bool

    @property
    def doubtful_mark(self) -> str | None: ...


def has_time_of_day(text: str) -> bool:
    """Whether the text holds a time like 17:00 or 5pm."""
    return bool(_TIME_OF_DAY.search(text))


def read_option(text: str, option: str, jobs: Marks) -> Time:
    """A time as in a cell. The file's decimal mark settles only a number with two readings."""
    mark = decimal_mark([text.strip().lstrip("+-")])
    if mark is None and jobs.mark is None:
        mark = None if "," in text else jobs.doubtful_mark
    elif mark is None and jobs.mark is not None and (jobs.mark in text or jobs.grouped):
        mark = jobs.mark
        if mark not in text and len(values_of(text)) > 1:
            say(f"{option}: reading {quoted(text)} as {readings(text)[mark]}, as in the file")
    with blaming(option):
        return read_time(text, mark)


def read_moment(text: str, option: str, jobs: Marks) -> Moment:
    """An option's time, time of day or date."""
    text = text.strip()
    with blaming(option):
        moment = _date(text) or _time_of_day(text)
    return moment or read_option(text, option, jobs)


def read_cell(text: str) -> Moment:
    """The same for a cell, in which no mark groups thousands."""
    return _date(text) or _time_of_day(text) or read_time(text, "," if "," in text else ".")


def looks_like_moment(text: str) -> bool:
    return looks_like_time(text) or bool(_DATE.fullmatch(text) or _TWELVE_HOURS.fullmatch(text))


def is_date_alone(text: str) -> bool:
    date = _DATE.fullmatch(text.strip())
    return date is not None and date[5] is None and not readings(text)


def _date(text: str) -> datetime | None:
    date = _DATE.fullmatch(text)
    if not date or readings(text):
        return None
    try:
        day = _day(*date.group(1, 2, 3, 4))
        if date[5] is None:
            return day
        time = _time_of_day(date[5]) or read_time(date[5], "," if "," in date[5] else ".")
        if not is_on_the_clock(time) and time != Time(DAY, Form.H_MM):
            raise ValueError("write the time of day as H:MM")
        zone = datetime.strptime(date[6], "%z").tzinfo if date[6] else None
        return day.replace(tzinfo=zone) + timedelta(microseconds=time.value // MICROSECOND)
    except (ValueError, OverflowError) as error:
        raise ValueError(f"{quoted(text)}: {error}") from None


def _day(first: str, separator: str, second: str, third: str) -> datetime:
    if len(first) == 4:
        return datetime(int(first), int(second), int(third))
    day, month = int(first), int(second)
    if len(third) != 4 or (separator != "." and day != month and max(day, month) <= 12):
        raise ValueError("this date has more than one reading; write it as YYYY-MM-DD")
    if separator != "." and month > 12:
        day, month = month, day
    return datetime(int(third), month, day)


def _time_of_day(text: str) -> Time | None:
    """A time like 5pm or 6:00+1, which is no duration."""
    if (later := _WITH_DAY.fullmatch(text)) and re.search(r":|[ap]\.?m", later[1].casefold()):
        time = _time_of_day(later[1]) or read_time(later[1], ".")
        if not is_on_the_clock(time):
            raise ValueError(f"{quoted(text)}: only a time of day takes a number of days")
        return Time(time.value + int(later[2]) * DAY, time.form, has_day=True)
    if not (match := _TWELVE_HOURS.fullmatch(text)):
        return None
    hours = int(match[1]) % 12 + 12 * (match[3] in "pP")
    return Time(read_time(f"{hours}{match[2] or ':00'}", None).value, Form.H_MM)


def is_on_the_clock(moment: Moment) -> bool:
    """Whether it is a time of day, of a day that it does not name."""
    if not isinstance(moment, Time) or moment.has_day:
        return False
    return moment.form in CLOCKS and 0 <= moment.value < DAY


def since(origin: datetime, date: datetime) -> int:
    if (date.tzinfo is None) != (origin.tzinfo is None):
        raise ValueError("either all dates have a time zone or none has")
    return (date - origin) // timedelta(microseconds=1) * MICROSECOND


def first_midnight(dates: list[datetime]) -> datetime:
    """The start of the day of the earliest date."""
    first = min(dates, key=lambda date: since(dates[0], date))
    return first.replace(hour=0, minute=0, second=0, microsecond=0)


def clock_text(value: int) -> str:
    return f"{value // HOUR}:{value % HOUR // UNITS['min']:02}"
