"""Puts the file's durations and the options' times in one unit, as whole ticks."""

import argparse
import math
from array import array
from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from itertools import chain

from .machines import Machines
from .messages import say
from .reading.jobs import Jobs
from .times.axis import Timeline
from .times.calendar import Calendar, Pause
from .times.moments import HOUR, MICROSECOND, read_option
from .times.notation import Clock, Dates, Numbers
from .times.values import ONE, UNITS, Form, Time, mapped, rounded
from .times.written import WrittenTimes

# More decimal places than these are taken for the noise of a spreadsheet's floats.
_MOST_PLACES, _MOST_CLOCK_PLACES = 9, 6
_ASK_FOR_UNIT = "say what plain numbers mean with --unit s, --unit min or --unit h"


@dataclass
class Ticks:
    durations: "array[int]"
    starts: list[int | None]
    """None for a machine that is down. With no machines given, one start for them all."""
    due: int | None
    gap: int | None
    now: int | None
    calendar: Calendar
    old_start: list[int | None] | None
    old_end: list[int | None] | None
    notation: Numbers


def in_ticks(
    jobs: Jobs, machines: Machines, line: Timeline, arguments: argparse.Namespace
) -> Ticks:
    resolution, gap = (
        None if text is None else read_option(text, option, jobs)
        for text, option in ((arguments.resolution, "--resolution"), (arguments.gap, "--gap"))
    )
    steps = [time for time in (resolution, gap) if time is not None]
    moments = [*line.shift, *filter(None, [line.now])]
    moments += [time for each in line.breaks for time in (each.begin, each.end)]

    # From here on values are in seconds, unless all are plain numbers.
    clock = not jobs.plain or any(time.form is not Form.NUMBER for time in moments)
    mixed = clock or any(time.form is not Form.NUMBER for time in steps)
    unit = _plain_unit(jobs, moments, steps) if mixed else ONE

    def value(time: Time) -> int:
        return time.value * unit // ONE if time.form is Form.NUMBER else time.value

    old_start, old_end = (_old_values(old, jobs, mixed) for old in (line.old_starts, line.old_ends))
    if line.now and line.old_starts and old_start is None:
        raise ValueError(f"--from: the plan's times have a unit or lack one; {_ASK_FOR_UNIT}")
    # A job that has begun keeps its start, so that must be a whole number of ticks too.
    exact = [*map(value, moments), *(each.period for each in line.breaks)]
    exact += filter(None, old_start) if line.now and old_start else ()
    durations = jobs.durations
    if jobs.plain and unit != ONE:
        durations = mapped(lambda each: each * unit // ONE, durations)

    if resolution is None:
        step = _finest_step(chain(exact, durations), ONE if clock else unit, clock)
    elif (step := value(resolution)) <= 0:
        raise ValueError("--resolution: the resolution must be above 0")
    # A second is no decimal fraction of a minute.
    clock = clock or step * ONE % unit != 0
    if clock and step % MICROSECOND:
        raise ValueError("--resolution: it must be a whole number of microseconds")
    # In their common unit, whole minutes solve as small numbers do.
    lengths = array("q", mapped(lambda each: rounded(each, step), durations))
    jobs.durations.clear()  # A million of them are worth freeing.
    common = reduce(math.gcd, chain((rounded(each, step) for each in exact), lengths), 0) or 1
    if any(each.period % step for each in line.breaks):
        common = 1

    tick = step * common

    def ticks(time: int) -> int:
        return rounded(time, step) // common

    def column(values: list[int | None] | None) -> list[int | None] | None:
        return values and [each and rounded(each, step) // common for each in values]

    notation = Numbers(tick * ONE // unit, jobs.unit)
    if clock:
        notation = Clock(tick) if line.origin is None else Dates(tick, line.origin)
    due = line.due and ticks(value(line.due))
    if resolution and line.due and due is not None and due * tick != value(line.due):
        say(f"--resolution moves the due date to {notation.instant_text(due)}")
    up = (ticks(value(start)) for start in line.starts)
    breaks = [Pause(value(begin), value(end), period, at) for begin, end, period, at in line.breaks]
    if resolution and any(time % tick for each in breaks for time in (each.begin, each.end)):
        say("--resolution rounds the times of the breaks too")
    return Ticks(
        lengths if common == 1 else array("q", (each // common for each in lengths)),
        [None if text is None else next(up) for text in machines.starts],
        due,
        None if gap is None else value(gap) // tick,
        line.now and ticks(value(line.now)),
        Calendar(breaks, tick),
        column(old_start),
        column(old_end),
        notation,
    )


def _old_values(old: WrittenTimes | None, jobs: Jobs, in_seconds: bool) -> list[int | None] | None:
    """An old plan's times in the unit of the other values; None if that takes a unit."""
    if old is None:
        return None
    if (old.form is not Form.NUMBER) == in_seconds or not any(old.values):
        return old.values
    if jobs.unit is None:
        return None
    times, by = (UNITS[jobs.unit], ONE) if in_seconds else (ONE, UNITS[jobs.unit])
    return [value and value * times // by for value in old.values]


def _plain_unit(jobs: Jobs, shift: list[Time], steps: list[Time]) -> int:
    """The length of a plain 1 that stands beside times with a unit."""
    if jobs.unit:
        return UNITS[jobs.unit]
    if jobs.plain and any(jobs.durations):
        raise ValueError(f"the durations have no unit, while the options have; {_ASK_FOR_UNIT}")
    plain = [abs(time.value) for time in shift if time.form is Form.NUMBER and time.value]
    # Beside H:MM:SS they are seconds, if they are too large to be meant as minutes or hours.
    like_seconds = max(plain, default=HOUR) >= min(max(jobs.durations, default=0), HOUR)
    if plain or any(time.form is Form.NUMBER and time.value for time in steps):
        if not like_seconds or jobs.forms - {Form.H_MM_SS}:
            raise ValueError(f"an option has no unit, while the durations have; {_ASK_FOR_UNIT}")
        say("beside H:MM:SS, plain numbers are read as seconds (--unit names another unit)")
    return ONE


def _finest_step(values: Iterable[int], unit: int, clock: bool) -> int:
    """The longest step that holds every value exactly, if that needs few enough decimals."""
    places = _MOST_CLOCK_PLACES if clock else _MOST_PLACES
    exact, finest = reduce(math.gcd, values, unit), unit // 10**places
    if exact % finest == 0:
        return exact
    say(f"times are rounded to {places} decimal places (--resolution sets another step)")
    return int(finest)
