"""Decides on which day the options' shift and `--now` fall, beside the times of the old plan."""

from datetime import datetime, timedelta

from .messages import blaming, say
from .previous import OldPlan
from .times.axis import Timeline
from .times.moments import DAY, Moment, clock_text, first_midnight, is_on_the_clock, since
from .times.shift import LEAST_REST, SAY_THE_DAY
from .times.values import CLOCKS, Form, Time
from .times.written import WrittenTimes, read_written


def shift_start(old: OldPlan, due: Moment | None, now: Moment) -> Moment:
    """For want of `--starts`: the old plan's first start if all are on the clock, else `now`."""
    is_length = isinstance(now, Time) and now.form not in CLOCKS and now.value != 0
    if not is_length and not (due is not None and all(map(is_on_the_clock, (due, now)))):
        return now
    with blaming(f"--from {old.path}"):
        starts = read_written(old.start, None)
    first = min(starts.known(), default=None)
    if first is None or starts.form is Form.NUMBER:
        return now
    if not is_length:
        return Time(first % DAY, Form.H_MM if first else Form.H_MM_SS)
    if first > 0:
        raise ValueError(
            f"the earlier plan begins at {clock_text(first)}, so --now has more than one reading; "
            "write it as a time of day, or give --starts"
        )
    return now


def add_old_plan(line: Timeline, old: OldPlan, now: Moment | None, can_move: bool) -> None:
    """Without `now` the old starts only keep the order, so those that do not fit are left aside."""
    try:
        with blaming(f"--from {old.path}"):
            starts = read_written(old.start, line.origin)
            ends = read_written(old.end, line.origin or starts.origin)
            _check_old_times(line, old, starts, can_move)
    except ValueError:
        if now is None:
            return
        raise
    line.old_starts, line.old_ends = starts, ends
    known = [*starts.known(), *ends.known()] if can_move and starts.form is not Form.NUMBER else []
    if not known:
        return
    # After midnight, a night shift may be given as --starts 1:00, which its plan calls 25:00.
    days = max(_days_towards(line, min(known), max(known)), 0)
    if now is None:
        values = [None if value is None else value - days * DAY for value in starts.values]
        line.old_starts = starts._replace(values=values)
        return
    line.origin = starts.origin
    if line.origin is not None and isinstance(now, datetime):
        days = _days_towards(line, since(line.origin, now), since(line.origin, now))
    line.move(days)
    first = min(time.value for time in line.starts)
    if line.origin is not None:
        day = line.origin.date() + timedelta(first // DAY)
        say(f"reading {clock_text(first % DAY)} as on {day}")
    elif days and not isinstance(now, datetime):
        say(f"as in the earlier plan, {clock_text(first % DAY)} is {clock_text(first)}")


def _check_old_times(line: Timeline, old: OldPlan, starts: WrittenTimes, can_move: bool) -> None:
    if starts.values.count(None) > old.machine.count(None):
        raise ValueError("--now needs each job's start, in a column called 'start'")
    if next(starts.known(), None) is None:
        return
    if line.origin is not None and starts.origin is None:
        raise ValueError("its starts have no dates, while the options have")
    if starts.origin is not None and line.origin is None and not can_move:
        raise ValueError("its starts are dates, so give a date in --starts")
    if starts.form is Form.NUMBER and line.starts_as(*CLOCKS):
        raise ValueError("its starts are plain numbers, while the options are clock times")


def _days_towards(line: Timeline, first: int, last: int) -> int:
    """How many days the shift must move to be as near as it can be to that span of time."""
    begin, end = min(time.value for time in line.shift), max(time.value for time in line.shift)

    def distance(days: int) -> int:
        return max(first - (end + days * DAY), begin + days * DAY - last, 0)

    earlier = (first - end) // DAY
    return min(earlier, earlier + 1, key=distance)


def place_now(line: Timeline, now: Moment, can_move: bool) -> Time:
    if isinstance(now, datetime):
        if line.origin is None:
            if not can_move:
                raise ValueError("--now is a date, so give a date in --starts")
            midnight = first_midnight([now])
            time = since(midnight, now)
            line.origin = midnight + timedelta(_days_towards(line, time, time))
        return Time(since(line.origin, now), Form.H_MM_SS)
    if line.origin is not None and now.form not in CLOCKS:
        raise ValueError("beside a date, --now must be a date or a time of day")
    if not is_on_the_clock(now):
        if now.form is Form.WITH_UNITS and line.starts_as(Form.H_MM):
            raise ValueError("--now may count from midnight or from a start; write a time of day")
        return now
    if any(time.form is Form.NUMBER and time.value for time in line.shift):
        return now
    time = _time_in_the_plan(line, now.value)
    if line.origin is not None:
        day = line.origin.date() + timedelta(time // DAY)
        say(f"reading --now {clock_text(now.value)} as on {day}")
    elif time != now.value:
        say(f"--now is after midnight; {clock_text(now.value)} on that day is {clock_text(time)}")
    return now._replace(value=time)


def _time_in_the_plan(line: Timeline, time_of_day: int) -> int:
    """The one time that the clock shows this during the plan, or shortly before it, or after it."""
    times = [time.value for time in line.shift]
    for old in (line.old_starts, line.old_ends):
        times += old.known() if old and old.form is not Form.NUMBER else ()
    first, last = min(times), max(times)
    time = first + (time_of_day - first) % DAY
    if time + DAY <= last and line.due is not None:
        # A backlog may run on for days, while the options speak of one shift.
        begin = min(start.value for start in line.starts)
        in_shift = begin + (time_of_day - begin) % DAY
        if in_shift <= line.due.value < in_shift + DAY:
            say("the earlier plan lasts over a day; --now is taken to be in the shift before --due")
            return in_shift
    too_early = first - (time - DAY)
    is_before = too_early < min(LEAST_REST, time - last) and (first > 0 or line.origin is not None)
    if time + DAY <= last or (is_before and time < DAY and line.origin is None):
        raise ValueError(f"--now may be on more than one day; give its date, or {SAY_THE_DAY}")
    return time - DAY * is_before
