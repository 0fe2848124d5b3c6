"""Problems and checks that several test files use."""

import json
import random
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

DURATIONS = [1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6]
STARTS = [0, 1, 2, 3]
PAPER = (DURATIONS, STARTS, 10)


def plan(done):
    """The JSON that a run of the command printed."""
    assert done.status == 0, done.err
    return json.loads(done.out)


def refusal(done):
    """What a run of the command said as it refused its input."""
    assert (done.status, done.out) == (2, ""), done.err
    return done.err


def jobs(done):
    return [(job["name"], job["duration"]) for job in plan(done)["jobs"]]


def hard():
    """An even six-way split of 50-bit numbers: no search settles it within a test."""
    draw = random.Random(1)
    durations = [draw.getrandbits(50) for _ in range(72)]
    return durations, [0] * 6, sum(durations) // 6


def small(seed):
    draw = random.Random(seed)
    durations = [draw.randint(0, 30) for _ in range(draw.randint(0, 25))]
    starts = [draw.randint(-10, 40) for _ in range(draw.randint(1, 5))]
    return durations, starts, draw.randint(0, 60)


def check(answer, durations, starts, due, bound=True):
    """Replays the schedule, machine by machine, without the library."""
    assert sorted(job for jobs in answer.order for job in jobs) == list(range(len(durations)))
    assert len(answer.order) == len(starts)
    tardiness = due - due
    for machine, jobs in enumerate(answer.order):
        free = starts[machine]
        for job in jobs:
            assert answer.machine[job] == machine
            assert answer.start[job] >= free
            free = answer.start[job] + durations[job]
            assert answer.end[job] == free
            assert answer.tardiness[job] == max(free, due) - due
            tardiness += answer.tardiness[job]
    assert answer.total_tardiness == tardiness
    if bound:
        assert answer.lower_bound <= tardiness
        assert answer.optimal == (answer.lower_bound == tardiness)
