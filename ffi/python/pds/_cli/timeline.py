"""Puts the starts, the due date, now, the breaks and the old plan on one axis of time."""

import argparse
from datetime import datetime

from .aligning import add_old_plan, place_now, shift_start
from .machines import Machines
from .messages import blaming, quoted, say
from .previous import OldPlan
from .reading.jobs import Jobs
from .times.axis import Timeline
from .times.breaks import place_break, read_ends
from .times.moments import Moment, has_time_of_day, is_date_alone, is_on_the_clock, read_moment
from .times.shift import place_in_time
from .times.values import ONE, Form, Time


def read_timeline(
    arguments: argparse.Namespace, jobs: Jobs, machines: Machines, old: OldPlan | None
) -> Timeline:
    texts = [text for text in machines.starts if text is not None]
    if not texts:
        raise ValueError("--starts: every machine is down")
    source = "--now" if arguments.starts is None and arguments.now else "--starts"
    wanted = [(source, text) for text in dict.fromkeys(texts)]
    wanted += [("--due", arguments.due), ("--now", arguments.now)]
    written = {
        (name, text): read_moment(text, name, jobs) for name, text in wanted if text is not None
    }
    for option, text in written:
        if is_date_alone(text):
            say(f"{option}: {quoted(text)} has no time of day, so it means 00:00 of that day")
    breaks = []
    for text in arguments.breaks:
        with blaming(f"--break {quoted(text)}"):
            machine = _machine_of(text, machines)
            ends = read_ends(text.rpartition("=")[2].strip(), jobs)
        breaks.append((text, ends, machine))
        written |= {("--break", end.text): end.moment for end in ends}
    _refuse_doubts(written, jobs, arguments)

    starts = [written[source, text] for text in texts]
    due, now = written.get(("--due", arguments.due)), written.get(("--now", arguments.now))
    if source == "--starts" and arguments.starts is None and due is not None:
        _note_start_at_zero(due, arguments.due)
    if source == "--now" and old is not None:
        # The shift began with the old plan, which tells a due date that is past from tomorrow's.
        starts = [shift_start(old, due, starts[0])] * len(starts)
    line = Timeline(*place_in_time(starts, due))
    can_move = all(map(is_on_the_clock, starts if due is None else [*starts, due]))
    if old is not None:
        add_old_plan(line, old, now, can_move)
    if now is not None:
        line.now = place_now(line, now, can_move)
        if source == "--now":
            line.starts = [line.now] * len(starts)
    for text, ends, machine in breaks:
        with blaming(f"--break {quoted(text)}"):
            line.breaks.append(place_break(ends, machine, line.origin))
    return line


def _machine_of(text: str, machines: Machines) -> int | None:
    name, equals, _ = text.rpartition("=")
    if not equals:
        return None
    if not machines.are_given:
        raise ValueError("a break of one machine needs --machines or --starts")
    if not machines.has(number := machines.number(name.strip())):
        raise ValueError(
            f"there is no machine {number} among {len(machines.starts)}, numbered from 0"
        )
    return number


def _note_start_at_zero(due: Moment, text: str) -> None:
    if isinstance(due, datetime):
        raise ValueError("--due is a date, so --starts must say when the machines come free")
    if due.form is Form.H_MM:
        say(f"the machines start at 0:00, so they have {text} hours; see --starts")


def _refuse_doubts(
    written: dict[tuple[str, str], Moment], jobs: Jobs, arguments: argparse.Namespace
) -> None:
    for text in (*(text for _, text in written), arguments.resolution, arguments.gap):
        if jobs.minutes_and_seconds and text and has_time_of_day(text) and text[-1].isdigit():
            raise ValueError(
                f"beside durations in minutes and seconds, {quoted(text)} has two readings; "
                "write H:MM:SS"
            )
    # Beside 8:30, an 8 may be an hour of the day as well as a number of the durations' unit.
    times = {key: moment for key, moment in written.items() if isinstance(moment, Time)}
    forms = {time.form for time in times.values()}
    from_zero = any(not time.value and time.form is not Form.H_MM for time in times.values())
    for (option, text), time in times.items():
        is_whole_hours = jobs.unit == "h" and time.value % ONE == 0
        if time.form is not Form.NUMBER or not time.value or is_whole_hours:
            continue
        like_an_hour = 0 < time.value <= 24 * ONE and not from_zero
        if Form.H_MM in forms or (Form.H_MM_SS in forms and like_an_hour):
            raise ValueError(
                f"{option}: beside clock times, the bare number {quoted(text)} has more than one "
                "reading; write it as H:MM, or with a unit"
            )
