"""The other two questions: how soon, and on how many machines."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from . import _library
from ._answer import Answer, Instant, Progress, Span
from ._limits import Limits
from ._line import Line
from ._problem import NO_DUE_DATE, Problem
from ._run import run
from ._scales import Scale
from ._text import counted, time_text


class FinishAnswer(Answer[Span, Instant]):
    """A schedule from `earliest_finish`. Its `due_date` is its finish, so no job is tardy."""

    finish: Instant
    """When the last job ends."""
    lower_bound: Instant  # type: ignore[assignment]
    """No schedule finishes sooner."""
    machines_used: int
    """How many machines have a job that is not done."""

    _QUESTION = _library.QUESTION_EARLIEST_FINISH

    def _take(self, result: _library.Result) -> None:
        self._given.due_date = result.finish
        self.finish, self.machines_used = self.due_date, result.machines_used
        self.lower_bound = self._given.scale.instant(result.lower_bound)
        self.optimal = result.finish == result.lower_bound

    @staticmethod
    def _progress(scale: Scale, result: _library.Result, elapsed: float) -> Progress[Any]:
        bound, finish = scale.instant(result.lower_bound), scale.instant(result.finish)
        figures = result.moved, finish, result.machines_used
        return Progress(scale.span(0), bound, result.work, elapsed, *figures)

    def _verdict(self) -> str:
        return self._rated(f"finish {time_text(self.finish)}")


class MachinesAnswer(Answer[Span, Instant]):
    """A schedule from `fewest_machines`."""

    machines_used: int
    """How many machines the schedule needs, earliest free first."""
    lower_bound: int  # type: ignore[assignment]
    """No fewer machines are enough."""
    on_time: bool
    """False if no on-time schedule was found; `outcome` tells whether it is proved that none is."""

    _QUESTION = _library.QUESTION_FEWEST_MACHINES

    def _take(self, result: _library.Result) -> None:
        self.machines_used, self.lower_bound = result.machines_used, result.lower_bound
        self.on_time = result.total_tardiness == 0
        self.optimal = self.on_time and self.machines_used == self.lower_bound

    @staticmethod
    def _progress(scale: Scale, result: _library.Result, elapsed: float) -> Progress[Any]:
        cost, used = scale.span(result.total_tardiness), result.machines_used
        return Progress(cost, result.lower_bound, result.work, elapsed, result.moved, None, used)

    def _verdict(self) -> str:
        if self.on_time:
            return self._rated(counted(self.machines_used, "machine"))
        up = counted(len(self._given.machine_starts) - len(self._given.down), "machine")
        late = f"this plan has total tardiness {time_text(self.total_tardiness)}"
        if self.outcome == "too_few_machines":
            return f"not enough machines, proven: no plan on {up} is on time; {late}"
        reason = self.outcome.replace("_", " ")
        return f"no on-time plan found on {up}, but not proven impossible ({reason}); {late}"


def earliest_finish(
    durations: Iterable[Any],
    machine_starts: Iterable[Any],
    *,
    work_limit: int | None = None,
    time_limit: float | None = None,
    gap: object = None,
    initial_machine: Iterable[int | None] | Mapping[Any, int | None] | None = None,
    initial_start: Iterable[Any] | None = None,
    now: object = None,
    first: Iterable[Any] | None = None,
    breaks: Iterable[Sequence[Any]] | None = None,
    resolution: object = None,
    progress: Callable[[Progress[Any]], object] | None = None,
) -> FinishAnswer[Any, Any]:
    """The soonest time by which all jobs can be done. A machine with no job does not count.

    The arguments are those of `solve`. The machine starts set the kind of time, and `gap` is how
    far the finish may be from its lower bound. With an old plan, the gap is spent on fewer moves.
    """
    limits = Limits(work_limit, time_limit)
    problem = Problem(durations, machine_starts, NO_DUE_DATE, resolution)
    line = Line(problem, initial_machine, initial_start, now, first, breaks)
    return run(FinishAnswer, problem, line, limits, gap=gap, progress=progress)


def fewest_machines(
    durations: Iterable[Any],
    machine_starts: Iterable[Any],
    due_date: object,
    *,
    work_limit: int | None = None,
    time_limit: float | None = None,
    gap: int | None = None,
    initial_machine: Iterable[int | None] | Mapping[Any, int | None] | None = None,
    initial_start: Iterable[Any] | None = None,
    now: object = None,
    first: Iterable[Any] | None = None,
    breaks: Iterable[Sequence[Any]] | None = None,
    resolution: object = None,
    progress: Callable[[Progress[Any]], object] | None = None,
) -> MachinesAnswer[Any, Any]:
    """How few of the machines, earliest free first, finish all jobs by the due date.

    The arguments are those of `solve`, but `gap` counts machines. Check `on_time`: if it is false,
    the schedule is a late one on all machines, and the outcome "too_few_machines" proves that no
    schedule is on time.
    """
    limits = Limits(work_limit, time_limit)
    problem = Problem(durations, machine_starts, due_date, resolution)
    line = Line(problem, initial_machine, initial_start, now, first, breaks)
    return run(MachinesAnswer, problem, line, limits, gap=gap, progress=progress)
