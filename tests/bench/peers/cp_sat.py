"""Two CP-SAT models of the whole problem."""

import math
import os
from collections.abc import Callable

from ortools.sat.python import cp_model

from .records import Attempt, Case, attempt_all, first_free

# CP-SAT runs its full portfolio of strategies only from this many workers on.
LEAST_WORKERS = 8


def run(
    model: cp_model.CpModel, limit: float, read: Callable[[cp_model.CpSolver], list[int]]
) -> Attempt:
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = limit
    solver.parameters.num_workers = max(LEAST_WORKERS, os.cpu_count() or 1)
    status = solver.solve(model)
    if status in (cp_model.INFEASIBLE, cp_model.MODEL_INVALID):
        raise RuntimeError(f"CP-SAT answers {solver.status_name(status)}")
    proven = status == cp_model.OPTIMAL
    return Attempt(
        seconds=solver.wall_time if proven else limit,
        proven=proven,
        bound=math.floor(solver.best_objective_bound + 0.5),
        machine=None if status == cp_model.UNKNOWN else read(solver),
    )


def run_with_picks(
    model: cp_model.CpModel, limit: float, picks: list[list[cp_model.IntVar]]
) -> Attempt:
    """Solve a model in which `picks[job][machine]` says whether the job is on that machine."""

    def read(solver: cp_model.CpSolver) -> list[int]:
        return [[solver.value(pick) for pick in row].index(1) for row in picks]

    return run(model, limit, read)


def latest_end(case: Case) -> int:
    """Some optimal schedule starts no job after the mean of the machines' ends."""
    mean_load = sum(case.durations) // len(case.machine_starts)
    return max(case.machine_starts) + mean_load + case.durations[-1]


def add_objective(model: cp_model.CpModel, case: Case) -> list[cp_model.IntVar]:
    most = max(0, latest_end(case) - case.due_date)
    tardiness = [model.new_int_var(0, most, "") for _ in case.durations]
    model.minimize(sum(tardiness))
    return tardiness


def cumulative(case: Case, limit: float) -> Attempt:
    """Jobs are intervals on one resource with a unit for each machine."""
    model, first = cp_model.CpModel(), min(case.machine_starts)
    tardiness = add_objective(model, case)
    starts = [model.new_int_var(first, latest_end(case) - time, "") for time in case.durations]
    intervals = [
        model.new_fixed_size_interval_var(first, free - first, "") for free in case.machine_starts
    ]
    for job, duration in enumerate(case.durations):
        intervals.append(model.new_fixed_size_interval_var(starts[job], duration, ""))
        model.add(tardiness[job] >= starts[job] + duration - case.due_date)
        if job > 0 and case.durations[job - 1] == duration:
            model.add(starts[job - 1] <= starts[job])
    model.add_cumulative(intervals, [1] * len(intervals), len(case.machine_starts))

    def read(solver: cp_model.CpSolver) -> list[int]:
        order = sorted(range(len(starts)), key=lambda job: solver.value(starts[job]))
        machine = first_free(case.machine_starts, [case.durations[job] for job in order])
        return [index for _, index in sorted(zip(order, machine, strict=True))]

    return run(model, limit, read)


def assignment(case: Case, limit: float) -> Attempt:
    """Each job picks a machine, and each machine runs its jobs shortest first."""
    model = cp_model.CpModel()
    tardiness = add_objective(model, case)
    ends = [model.new_constant(free) for free in case.machine_starts]
    picks = [[model.new_bool_var("") for _ in ends] for _ in case.durations]
    for job, duration in enumerate(case.durations):
        model.add_exactly_one(picks[job])
        for index, pick in enumerate(picks[job]):
            end = model.new_int_var(case.machine_starts[index], latest_end(case), "")
            model.add(end == ends[index] + duration * pick)
            model.add(tardiness[job] >= end - case.due_date).only_enforce_if(pick)
            ends[index] = end
    return run_with_picks(model, limit, picks)


if __name__ == "__main__":
    attempt_all("cumulative", cumulative)
    attempt_all("assignment", assignment)
