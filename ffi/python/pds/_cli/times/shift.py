"""Decides on which day each time of day in `--starts` and `--due` falls.

A shift runs from its starts to its due date, and lasts 18 hours at most. `_beginning` applies that
to a clock face, on which midnight is no special place. So a shift that is moved round the clock is
read in the same way, or else refused because its times also make sense as they are written.
"""

from datetime import datetime, timedelta

from ..messages import say
from .moments import DAY, HOUR, Moment, clock_text, first_midnight, is_on_the_clock, since
from .values import Form, Time

LONGEST_SHIFT = 18 * HOUR
LEAST_REST = DAY - LONGEST_SHIFT
# Where no shift fits, a due date less than this before the first start has just been missed.
_JUST_MISSED = 2 * HOUR

SAY_THE_DAY = "add +1 to a time on the next day, as in 6:00+1, or +0 to one on the first"


def _beginning(starts: list[int], due: int | None) -> int:
    """The time of day at which the shift begins."""
    starts = list(dict.fromkeys(start % DAY for start in starts))
    times = starts if due is None else [*starts, due % DAY]
    # Going round from a time, the last to come is the one just before it.
    ordered = sorted({*times})
    before = dict(zip(ordered, [ordered[-1], *ordered], strict=False))
    length = {start: (before[start] - start) % DAY for start in starts}
    shortest = min(starts, key=length.__getitem__)
    if due is None:
        return shortest
    first = max(starts, key=lambda start: (due - start) % DAY)
    if length[shortest] < length[first] <= LONGEST_SHIFT:
        return first
    if length[shortest] <= LONGEST_SHIFT:  # A machine may come free after the due date.
        return shortest
    return due % DAY if (first - due) % DAY < _JUST_MISSED else first


def _as_one_shift(starts: list[int], due: int | None) -> list[int]:
    begin = _beginning(starts, due)
    return [begin + (time - begin) % DAY for time in (starts if due is None else [*starts, due])]


def place_in_time(
    starts: list[Moment], due: Moment | None
) -> tuple[list[Time], Time | None, datetime | None]:
    """All moments as times on one axis, and the midnight that it starts at if there are dates."""
    moments = [*starts] if due is None else [*starts, due]
    times, origin = [moment for moment in moments if isinstance(moment, Time)], None
    if len(times) < len(moments):
        times, origin = _from_dates(moments, len(starts))
    elif any(map(is_on_the_clock, times)) and not any(time.has_day for time in times):
        times = _over_midnight(times, len(starts))
    return times[: len(starts)], None if due is None else times[-1], origin


def _over_midnight(times: list[Time], machines: int) -> list[Time]:
    """The starts and then any due date, with a day added to the times of day after midnight."""
    written = [time.value for time in times]
    starts, due = written[:machines], written[-1] if len(times) > machines else None
    if due is not None and all(map(is_on_the_clock, times[:machines])):
        _check_due_is_no_length(min(times[:machines], key=lambda time: time.value), times[-1])
    if all(time.form in (Form.NUMBER, Form.WITH_UNITS) for time in times[:machines]):
        return times
    zeros = [time.value == 0 and time.form is not Form.H_MM for time in times[:machines]]
    # After a first start of 0 or 0:00:00, the times are those of a stopwatch.
    read = written if zeros[0] else _read_as_shift(starts, due, any(zeros))
    if read != written:
        later = next(old for old, new in zip(written[::-1], read[::-1], strict=True) if old != new)
        say(
            f"the shift starts at {clock_text(min(read))} and crosses midnight; "
            f"{clock_text(later)} on the next day is {clock_text(later + DAY)}"
        )
    elif due is not None and due < max(starts) < DAY:
        say("all times are on one day, so a machine comes free after the due date")
    elif due is not None and due - min(starts) >= DAY and not zeros[0]:
        days = f"{clock_text(min(starts))} to {clock_text(due % DAY)}+{due // DAY}"
        say(f"the shift crosses midnight and lasts a day or more, from {days}")
    return [time._replace(value=value) for time, value in zip(times, read, strict=True)]


def _read_as_shift(starts: list[int], due: int | None, may_be_elapsed: bool) -> list[int]:
    written = starts if due is None else [*starts, due]
    if min(written) < 0:
        return written
    read = _as_one_shift(starts, due)
    if read == written:
        return written
    if max(written) >= DAY:
        if _leaves_a_day_out(starts, due, read):
            raise ValueError(
                "some times after midnight are written from 24:00 on, and others may not be; "
                f"write them all so, as in 25:00, or {SAY_THE_DAY}"
            )
        return written
    length = max(read) - min(read)
    begins_with_a_start = due is None or due >= min(starts)
    as_short = begins_with_a_start and max(written) - min(written) < length + LEAST_REST
    has_late_machine = due is not None and max(read[:-1]) >= read[-1]
    if length > LONGEST_SHIFT or as_short or has_late_machine or may_be_elapsed:
        raise ValueError(
            f"the times may all be on one day, or be a shift that starts at "
            f"{clock_text(min(read))} and crosses midnight; {SAY_THE_DAY}"
        )
    return read


def _leaves_a_day_out(starts: list[int], due: int | None, read: list[int]) -> bool:
    """Whether, beside times from 24:00 on, another looks like one of the next day."""

    def fits(written: list[int], read: list[int]) -> bool:
        pairs = zip(written, read, strict=True)
        return written != read and all(old == new for old, new in pairs if old >= DAY)

    if due is not None and (due < min(*starts, DAY) or fits([*starts, due], read)):
        return True
    return fits(starts, _as_one_shift(starts, None))


def _check_due_is_no_length(first: Time, due: Time) -> None:
    """In `--starts 8:00 --due 9h`, the shift may last one hour or nine."""
    if first.value and first.form is Form.H_MM and due.form in (Form.NUMBER, Form.WITH_UNITS):
        raise ValueError(
            "--due may count from midnight or from the first start; write it as a time of day"
        )


def _from_dates(moments: list[Moment], machines: int) -> tuple[list[Time], datetime]:
    """A time of day is the one that makes a shift with the dates."""
    dates = [moment for moment in moments if isinstance(moment, datetime)]
    if not all(isinstance(moment, datetime) or is_on_the_clock(moment) for moment in moments):
        raise ValueError("beside a date, --starts and --due must be dates or times of day")
    origin = first_midnight(dates)
    values = [each.value if isinstance(each, Time) else since(origin, each) for each in moments]
    bare = {index for index, moment in enumerate(moments) if isinstance(moment, Time)}
    if not bare:
        return [Time(value, Form.H_MM_SS) for value in values], origin
    starts, due = values[:machines], values[-1] if len(values) > machines else None
    dated = [start for index, start in enumerate(starts) if index not in bare]
    anchor = min(dated, default=values[-1])
    has_long_way = dated and due is not None and machines not in bare and due - anchor >= DAY
    begin = _beginning(starts, None if has_long_way else due)
    if due is not None and begin == due % DAY:  # A due date that was missed needs both dates.
        begin = min(starts, key=lambda start: (start - due - 1) % DAY) % DAY
    begin = anchor - (anchor - begin) % DAY
    for index in sorted(bare):
        earliest = begin + (index == machines)  # A due date at the very start is the next day's.
        values[index] = earliest + (values[index] - earliest) % DAY
    for value in dict.fromkeys(values[index] for index in sorted(bare)):
        say(f"reading {clock_text(value % DAY)} as on {origin.date() + timedelta(value // DAY)}")
    return [Time(value, Form.H_MM_SS) for value in values], origin
