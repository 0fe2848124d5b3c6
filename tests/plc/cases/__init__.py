"""Instances in whole ticks, and a check of a plan that shares nothing with the library."""

import random

PAPER = ([1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6], [0, 1, 2, 3], 10)
# Its least tardiness is 15, and that of PAPER 24.
OTHER = ([5, 5], [0], 0)


def tight(seed, jobs=48, machines=16, longest=60_000):
    """The jobs only just fit before the due date, which makes a proof hard."""
    rng = random.Random(seed)
    durations = [rng.randint(longest // 4, longest) for _ in range(jobs)]
    starts = [rng.randint(0, longest // 4) for _ in range(machines)]
    return durations, starts, (sum(durations) + sum(starts)) // machines


def cost(case, machine, start):
    durations, starts, due = case
    free = list(starts)
    for begin, duration, chosen in sorted(zip(start, durations, machine, strict=True)):
        assert begin >= free[chosen]
        free[chosen] = begin + duration
    return sum(max(0, sum(pair) - due) for pair in zip(start, durations, strict=True))
