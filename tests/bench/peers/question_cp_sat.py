"""CP-SAT on the two questions, for machines that start together at 0."""

from itertools import pairwise

from ortools.sat.python import cp_model

from .cp_sat import run_with_picks
from .records import Attempt, Case, attempt_all


def solve(case: Case, limit: float) -> Attempt:
    """Each job picks a machine. Machines are alike, so the k-th longest picks among the first k."""
    model, (least, most) = cp_model.CpModel(), case.known_range()
    machines = len(case.machine_starts) if case.objective == "finish" else most
    value = model.new_int_var(least, most, "")
    model.minimize(value)
    picks = [
        [model.new_bool_var("") for _ in range(min(machines, len(case.durations) - job))]
        for job in range(len(case.durations))
    ]
    for row in picks:
        model.add_exactly_one(row)
    used = [model.new_bool_var("") for _ in range(machines)]
    for index in range(machines):
        jobs = zip(case.durations, picks, strict=True)
        load = sum(duration * row[index] for duration, row in jobs if index < len(row))
        model.add(load <= (value if case.objective == "finish" else case.due_date * used[index]))
    if case.objective == "machines":
        model.add(value == sum(used))
        for earlier, later in pairwise(used):
            model.add_implication(later, earlier)
    return run_with_picks(model, limit, picks)


if __name__ == "__main__":
    attempt_all("assignment", solve)
