"""HiGHS on an arc-flow model of the packing that the problem reduces to.

The peer gets the reduction for free, and an optimal packing counts as its proof. Every machine
must be free by the due date.
"""

import math
import time
from collections import Counter, defaultdict

import highspy

from .records import Attempt, Case, attempt_all, first_free

# A job's start and duration. Starts at or after the due date all count as the due date.
Arc = tuple[int, int]


def reduce(case: Case) -> tuple[list[int], int]:
    """The head, and the cost that every schedule has on top of the head's overflow."""
    machines, ends, tardy = len(case.machine_starts), list(case.machine_starts), 0
    for duration, index in zip(case.durations, first_free(ends, case.durations), strict=True):
        ends[index] += duration
        tardy += ends[index] > case.due_date
    levels = tardy // machines
    base = levels * sum(free - case.due_date for free in case.machine_starts)
    for rank, duration in enumerate(reversed(case.durations)):
        base += min(levels, rank // machines + 1) * duration
    return case.durations[: len(case.durations) - levels * machines], base


def arcs_of(case: Case, head: list[int]) -> list[Arc]:
    """The starts that each duration can have when machines take their jobs longest first."""
    reached, arcs = set(case.machine_starts), []
    for duration, count in sorted(Counter(head).items(), reverse=True):
        starts = {
            min(first + before * duration, case.due_date)
            for first in reached
            for before in range(count)
        }
        arcs += [(start, duration) for start in sorted(starts)]
        reached |= {min(start + duration, case.due_date) for start in starts}
    return arcs


def schedule(case: Case, head: list[int], flow: Counter[Arc]) -> list[int]:
    """Follow the flow to place the head, then list-schedule the tail."""
    ends = list(case.machine_starts)
    takers: defaultdict[int, list[int]] = defaultdict(list)
    for start, duration in sorted(flow.elements()):
        index = ends.index(start if start < case.due_date else min(ends))
        ends[index] += duration
        takers[duration].append(index)
    head_machines = [takers[duration].pop() for duration in head]
    return head_machines + first_free(ends, case.durations[len(head) :])


def flow_model(case: Case, head: list[int], costs: dict[Arc, int]) -> highspy.Highs:
    """A column for each arc in turn, and the rows that make paths of them which hold the head."""
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    balance: defaultdict[int, dict[int, int]] = defaultdict(dict)
    demand: defaultdict[int, list[int]] = defaultdict(list)
    for column, ((start, duration), cost) in enumerate(costs.items()):
        highs.addIntegral(ub=head.count(duration), obj=cost)
        balance[start][column], balance[start + duration][column] = 1, -1
        demand[duration].append(column)
    for node, row in balance.items():
        if node < case.due_date:
            supply = case.machine_starts.count(node)
            highs.addRow(-math.inf, supply, len(row), list(row), list(row.values()))
    for duration, columns in demand.items():
        jobs = head.count(duration)
        highs.addRow(jobs, jobs, len(columns), columns, [1] * len(columns))
    return highs


def run(
    highs: highspy.Highs, case: Case, head: list[int], arcs: list[Arc], *, base: int, limit: float
) -> Attempt:
    """Solve a flow model whose objective leaves out `base`."""
    highs.setOptionValue("time_limit", limit)
    begun = time.perf_counter()
    highs.run()
    seconds = time.perf_counter() - begun
    status, solution = highs.getModelStatus(), highs.getSolution()
    proven = status == highspy.HighsModelStatus.kOptimal
    if not proven and status != highspy.HighsModelStatus.kTimeLimit:
        raise RuntimeError(f"HiGHS answers {status}")
    flow = Counter(dict(zip(arcs, map(round, solution.col_value), strict=False)))
    return Attempt(
        seconds=seconds if proven else limit,
        proven=proven,
        bound=base + round(max(0.0, highs.getInfo().mip_dual_bound)),
        machine=schedule(case, head, flow) if solution.value_valid else None,
    )


def solve(case: Case, limit: float) -> Attempt:
    head, base = reduce(case)
    costs = {arc: max(0, sum(arc) - case.due_date) for arc in arcs_of(case, head)}
    return run(flow_model(case, head, costs), case, head, list(costs), base=base, limit=limit)


if __name__ == "__main__":
    attempt_all("arc_flow", solve)
