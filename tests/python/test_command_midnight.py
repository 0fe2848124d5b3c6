"""A shift that is moved round the clock gives the same plan or a refusal, never another plan."""

import random
from datetime import datetime, timedelta
from types import SimpleNamespace

import pytest

from pds._cli.times.moments import HOUR, read_moment
from pds._cli.times.shift import place_in_time

from .cases import plan, refusal

NIGHT = "name,Duration (min)\na,180\nb,240"
DAY = 24 * 60
MARKS = SimpleNamespace(mark=".", grouped=False, doubtful_mark=".")


def running_on(minute):
    return f"{minute // 60}:{minute % 60:02}"


def wrapped(minute):
    return running_on(minute % DAY)


def with_seconds(minute):
    return wrapped(minute) + ":30"


def twelve_hours(minute):
    return f"{(minute // 60 - 1) % 12 + 1}:{minute % 60:02}{'ap'[minute // 720 % 2]}m"


def with_day(minute):
    return f"{wrapped(minute)}+{minute // DAY}"


def dated(minute):
    return str(datetime(2030, 5, 6) + timedelta(minutes=minute))


def reading(texts, has_due):
    """Minutes from the first start listed; None for a refusal."""
    moments = [read_moment(text, "", MARKS) for text in texts]
    try:
        starts, due, _ = place_in_time(
            moments[: len(texts) - has_due], moments[-1] if has_due else None
        )
    except ValueError:
        return None
    return tuple((time.value - starts[0].value) * 60 // HOUR for time in [*starts, due] if time)


def readings(shift, has_due, spell_start, spell_due=None):
    spellings = [spell_start] * (len(shift) - 1) + [spell_due or spell_start]
    return [
        reading([spell(at + turn) for at, spell in zip(shift, spellings, strict=True)], has_due)
        for turn in range(0, DAY, 60)
    ]


def draw_shift(draw, longest):
    """Starts in any order, one of them at 0, and then the due date."""
    due = draw.randrange(30, longest + 1, 30)
    starts = [0, *(draw.randrange(0, min(due, 6 * 60), 30) for _ in range(draw.randrange(3)))]
    draw.shuffle(starts)
    return [*starts, due]


@pytest.mark.parametrize(
    ("starts", "due"),
    [
        *((each, each) for each in (running_on, wrapped, twelve_hours, with_seconds, with_day)),
        *((wrapped, dated), (dated, wrapped), (running_on, wrapped), (wrapped, running_on)),
        (twelve_hours, wrapped),
    ],
)
def test_a_shift_is_read_as_it_is_meant_in_every_spelling(starts, due):
    draw, refused = random.Random(1), 0
    for _ in range(60):
        shift = draw_shift(draw, 18 * 60)
        found = readings(shift, True, starts, due)
        assert {*found} - {None} == {tuple(at - shift[0] for at in shift)}, shift
        refused += found.count(None)
    assert refused <= 60 * 24 * (0.02 if starts is due else 0.15)


@pytest.mark.parametrize("spell", [wrapped, twelve_hours, with_seconds])
@pytest.mark.parametrize("has_due", [False, True])
def test_any_times_at_all_have_one_reading_round_the_clock(spell, has_due):
    draw = random.Random(2)
    for _ in range(300):
        times = [draw.randrange(0, DAY, 30) for _ in range(draw.randint(2, 4))]
        assert len({*readings(times, has_due, spell)} - {None}) <= 1, times


@pytest.mark.parametrize(
    ("options", "starts", "due", "note"),
    [
        ("--starts 1:00,23:00 --due 6:00", [25, 23], 30, "starts at 23:00 and crosses midnight"),
        ("--starts 20:00,6:00 --due 22:00", [20, 6], 22, ""),
        ("--starts 8:00,20:00 --due 17:00", [8, 20], 17, "on one day"),
        ("--starts 8:00,8:00 --due 41:00", [8, 8], 41, "from 8:00 to 17:00+1"),
        ("--starts 20:00,20:00 --due 17:00+0", [20, 20], 17, ""),
        ("--starts 20:00,1am+1 --due 17:00+1", [20, 25], 41, ""),
    ],
)
def test_the_reading_is_said(command, options, starts, due, note):
    done = command(NIGHT, *options.split())
    assert f"due date {due}:00:00" in done.out and note in done.err
    for job in plan(command("1s\n1s", *options.split(), "--format", "json"))["jobs"]:
        assert job["start"] // 3600 == starts[job["machine"]]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--starts 23:00,1:00 --due 30:00", "as in 25:00"),
        ("--starts 23:00,25:00 --due 6:00", "as in 25:00"),
        ("--starts 25:00 --due 6:00", "as in 25:00"),
        ("--starts 8:00,14:00 --due 6:00", "6:00+1"),
        ("--starts 20:00 --due 17:00", "6:00+1"),
        ("--starts 20:00,1:00 --due 23:00", "6:00+1"),
        ("--starts 23:00:00,0:00:00 --due 8:00:00", "6:00+1"),
        ("--starts 8,8:30 --due 17:00", "the bare number '8'"),
        ("--starts 830 --due 17:00", "the bare number '830'"),
        ("--starts 8,8:30:00", "the bare number '8'"),
        ("--starts 8am --due 17", "--due: beside clock times, the bare number '17'"),
        ("--starts 8:00 --due 25:00+1", "only a time of day takes"),
    ],
)
def test_two_readings_are_refused(command, options, message):
    assert message in refusal(command(NIGHT, *options.split()))
