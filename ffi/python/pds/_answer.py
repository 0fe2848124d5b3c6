"""What a solve gives back."""

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import add
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Literal, TypeVar

from . import _library
from ._line import Line
from ._problem import Problem
from ._scales import Scale
from ._text import counted, json_name, json_time, printable, time_text

if TYPE_CHECKING:
    import typing_extensions

    Span = typing_extensions.TypeVar("Span", default=int)
    Instant = typing_extensions.TypeVar("Instant", default=Span)
else:
    Span, Instant = TypeVar("Span"), TypeVar("Instant")

Outcome = Literal[
    "optimal",
    "gap_reached",
    "work_limit",
    "time_limit",
    "method_ended",
    "stopped",
    "too_few_machines",
]
Proof = Literal["uniform", "omega", "packing", "search"]

# An answer remembers this many jobs and machines itself, and refers to the input of larger solves.
_MOST_REMEMBERED = 10_000
_MOST_PRINTED = 24

ROW_TITLES = ("name", "machine", "start", "end", "duration", "tardiness")


@dataclass(frozen=True)
class Progress(Generic[Span]):
    """Where a running solve stands, `elapsed` seconds after the call.

    The fields mean what they do in its answer, and are None if that has no such field.
    """

    total_tardiness: Span
    lower_bound: Span
    work: int
    elapsed: float
    moved: int = 0
    finish: Any = None
    machines_used: int | None = None


class Answer(Generic[Span, Instant]):
    """A schedule, its cost and a bound, as `solve` returns them.

    Jobs and machines are numbered from 0, in input order. Times are of the kind that was given.
    """

    machine: Sequence[int]
    """Each job's machine."""
    start: Sequence[Instant]
    """When each job starts."""
    total_tardiness: Span
    """The cost of the schedule."""
    lower_bound: Span
    """No schedule costs less."""
    optimal: bool
    """Whether the cost equals the bound."""
    outcome: Outcome
    """Why the solve ended."""
    proof: Proof | None
    """The stage that proved the schedule optimal."""
    moved: int
    """How many jobs have another machine than in `initial_machine`."""
    work: int
    """Work units used."""
    omega: Span
    """The smaller of the next two figures (the paper's Ω)."""
    total_reserve: Span
    """Time left before the due date on the machines with the fewest tardy jobs (ΣR)."""
    total_overrun: Span
    """Tardiness of the first tardy job on each of the other machines (ΣΔ)."""

    _QUESTION: ClassVar[int | None] = None

    def __init__(
        self,
        problem: Problem,
        machine: "array[int]",
        start: "array[int]",
        result: _library.Result,
        outcome: Outcome,
        replanned: bool = False,
        line: Line | None = None,
        end: "array[int] | None" = None,
        tardiness: "array[int] | None" = None,
    ) -> None:
        self._given, self._replanned = problem, replanned
        self._line = line or Line(problem)
        # In ticks, which the command prints in its own way.
        self._start, self._cost, self._bound = start, result.total_tardiness, result.lower_bound
        if end is not None and tardiness is not None:
            self._end, self._tardiness = end, tardiness
        # Only the cost of a plain solve would show that the input has changed.
        large = len(machine) + len(problem.machine_starts) > _MOST_REMEMBERED
        self._shared = large and self._QUESTION is None and end is None
        if not self._shared:
            problem.detach()
        span = problem.scale.span
        self.machine, self.start = machine, problem.scale.instants(start)
        self.total_tardiness, self.moved = span(self._cost), result.moved
        self.outcome, self.work = outcome, result.work
        self.proof = _library.PROOFS[result.proof]
        self.omega = span(result.omega)
        self.total_reserve = span(result.total_reserve)
        self.total_overrun = span(result.total_overrun)
        self._take(result)

    def _take(self, result: _library.Result) -> None:
        """Set the figures that depend on the question."""
        self.lower_bound = self._given.scale.span(result.lower_bound)
        self.optimal = self._cost == result.lower_bound

    @staticmethod
    def _progress(scale: Scale, result: _library.Result, elapsed: float) -> Progress[Any]:
        cost, bound = scale.span(result.total_tardiness), scale.span(result.lower_bound)
        return Progress(cost, bound, result.work, elapsed, result.moved)

    def _summary(self) -> str:
        """The result and how good it is, in one line."""
        moves = f"; {counted(self.moved, 'job')} moved" if self._replanned else ""
        return self._verdict() + moves

    def _verdict(self) -> str:
        return self._rated(f"total tardiness {time_text(self.total_tardiness)}")

    def _rated(self, figure: str) -> str:
        if self.optimal:
            return f"{figure}, proven optimal"
        reason = self.outcome.replace("_", " ")
        return f"{figure}, lower bound {time_text(self.lower_bound)}, not proven ({reason})"

    @property
    def _problem(self) -> Problem:
        """The problem, unless the caller has put another in the arrays that it shares."""
        if self._shared:
            try:
                same_jobs = len(self._given.durations) == len(self.machine) == len(self._start)
                fits = same_jobs and self._given.cost(self.machine, self._start) == self._cost
            except ValueError:
                fits = False
            if not fits:
                raise ValueError("the input arrays have changed since the solve")
            self._given.detach()
            self._shared = False
        return self._given

    @cached_property
    def due_date(self) -> Instant:
        """The due date, after rounding to the resolution."""
        due_date: Instant = self._given.scale.instant(self._given.due_date)
        return due_date

    @cached_property
    def _end(self) -> "array[int]":
        return array("q", map(add, self._start, self._problem.durations))

    @cached_property
    def end(self) -> Sequence[Instant]:
        """When each job ends, after any breaks that it pauses for."""
        return self._given.scale.instants(self._end)

    @cached_property
    def _tardiness(self) -> "array[int]":
        due = self._given.due_date
        return array("q", (end - due if end > due else 0 for end in self._end))

    @cached_property
    def tardiness(self) -> Sequence[Span]:
        """Each job's machine's working time from the due date to its end; zero if it is on time."""
        return self._given.scale.spans(self._tardiness)

    @property
    def names(self) -> Sequence[Any]:
        """Each job's name: its key if the durations had keys, or else its index."""
        return self._given.names or range(len(self.machine))

    @cached_property
    def order(self) -> list[list[int]]:
        """For each machine, its jobs in the order they run."""
        order: list[list[int]] = [[] for _ in self._problem.machine_starts]
        for job, machine in enumerate(self.machine):
            order[machine].append(job)
        has_empty_jobs = 0 in self._problem.durations
        for jobs in order:
            if has_empty_jobs:  # Such a job goes before one that starts with it.
                jobs.sort(key=self._end.__getitem__)
            jobs.sort(key=self._start.__getitem__)
        return order

    def rows(self, *, native: bool = False) -> list[dict[str, Any]]:
        """A dict for each job: `name`, `machine`, `start`, `end`, `duration` and `tardiness`.

        `pandas.DataFrame` and `json` take the list. A `timedelta` becomes seconds, a `datetime`
        ISO 8601 text and a `Decimal` a number; with `native`, times and names stay as they are.
        """
        durations = map(self._given.scale.span, self._problem.durations)
        times: list[Iterable[Any]] = [self.start, self.end, durations, self.tardiness]
        names: Iterable[Any] = self.names
        if not native:
            names, times = map(json_name, names), [map(json_time, column) for column in times]
        rows = zip(names, self.machine, *times, strict=True)
        return [dict(zip(ROW_TITLES, row, strict=True)) for row in rows]

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {len(self.machine)} jobs, {self._summary()}>"

    def __str__(self) -> str:
        lines = [self._summary()]
        for machine, jobs in enumerate(self.order[:_MOST_PRINTED]):
            names = (printable(str(self.names[job])) for job in jobs[:_MOST_PRINTED])
            shown = (", " if self._given.names else " ").join(names)
            if len(jobs) > _MOST_PRINTED:
                shown += f" and {len(jobs) - _MOST_PRINTED} more"
            idle = "down" if machine in self._given.down else "no jobs"
            plan = f"jobs {shown}, ends at {time_text(self.end[jobs[-1]])}" if jobs else idle
            lines.append(f"machine {machine}: {plan}")
        if len(self.order) > _MOST_PRINTED:
            lines.append(f"and {len(self.order) - _MOST_PRINTED} more machines")
        return "\n".join(lines)
