"""A column of times as a plan has them: plain numbers, H:MM:SS or dates."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from .moments import first_midnight, read_cell, since
from .values import Form, Time, mapped, plain_numbers


class WrittenTimes(NamedTuple):
    values: list[int | None]
    """None for an empty cell."""
    form: Form
    origin: datetime | None
    """The midnight that the values count from, if they were dates."""

    def known(self) -> Iterator[int]:
        return (value for value in self.values if value is not None)


def read_written(cells: list[str], origin: datetime | None) -> WrittenTimes:
    """Dates count from `origin`, or from the midnight before the first of them."""
    texts, dates = [text for text in cells if text], []
    values, form = plain_numbers(texts, "."), Form.NUMBER
    if values is None:
        moments = mapped(read_cell, texts)
        times = [moment for moment in moments if isinstance(moment, Time)]
        dates = [moment for moment in moments if isinstance(moment, datetime)]
        are_plain = {time.form is Form.NUMBER for time in times if time.value}
        if (dates and times) or len(are_plain) > 1:
            raise ValueError("its times are not all written in the same way")
        form = Form.NUMBER if True in are_plain else Form.H_MM_SS
        values = [time.value for time in times]
    if dates:
        origin = origin or first_midnight(dates)
        values = [since(origin, _in_the_zone_of(origin, date)) for date in dates]
    found = iter(values)
    column = [next(found) if text else None for text in cells]
    return WrittenTimes(column, form, origin if dates else None)


def _in_the_zone_of(origin: datetime, date: datetime) -> datetime:
    """A workbook's dates have no zone, so they are taken to be in that of the options."""
    return date if date.tzinfo and origin.tzinfo else date.replace(tzinfo=origin.tzinfo)
