"""`evaluate`: checks and costs a schedule from anywhere."""

from collections.abc import Iterable
from typing import Any

from . import _columns
from ._problem import Problem


def evaluate(
    durations: Iterable[Any],
    machine_starts: Iterable[Any],
    due_date: object,
    machine: Iterable[int],
    start: Iterable[Any] | None = None,
    *,
    resolution: object = None,
) -> Any:
    """The total tardiness of a schedule, in the kind of time that was given, as in `solve`.

    `machine` and `start` have one entry a job. Without `start`, each machine runs its jobs
    shortest first with no pause. `ValueError` names a job that is on no machine, or that starts
    before its machine is free.
    """
    problem = Problem(durations, machine_starts, due_date, resolution)
    jobs = len(problem.durations)
    assignment = _columns.assignment(machine, jobs, len(problem.machine_starts), "machine")
    if start is not None:
        start = _columns.one_a_job(problem.scale.instant_ticks(start, "start"), jobs, "start")
    return problem.scale.span(problem.cost(assignment, start))
