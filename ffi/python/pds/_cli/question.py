"""Asks the library for what the options leave out."""

import argparse
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from .. import Answer, FinishAnswer, MachinesAnswer, earliest_finish, fewest_machines, solve
from .._answer import Progress
from .machines import MOST_MACHINES, Machines
from .messages import listed, quoted
from .reading.jobs import Jobs
from .reading.plans import piece_name
from .reading.titles import plain
from .ticks import Ticks
from .times.notation import Clock

# With a gap this wide, no move is worth making.
_ANY_GAP = 2**62


@dataclass
class Question:
    ticks: Ticks
    starts: list[int | None]
    old_machine: list[int | None] | None
    first: list[int]
    counts_machines: bool
    method: str

    def answer(
        self, time_limit: float | None, progress: Callable[[Progress[Any]], object]
    ) -> Answer[Any, Any]:
        return self._with_breaks(gap=self.ticks.gap, time_limit=time_limit, progress=progress)

    def saved_by_moves(self, answer: Answer[Any, Any]) -> int | None:
        """How much worse the tardiness or the finish is without the moves that can be avoided."""
        if self.old_machine is None or isinstance(answer, MachinesAnswer):
            return None
        kept = self._with_breaks(gap=_ANY_GAP) if answer.moved else answer
        return max(figure(kept) - figure(answer), 0) if kept.moved < answer.moved else 0

    def _with_breaks(self, **options: Any) -> Answer[Any, Any]:
        """Repeated breaks are laid out well ahead. A plan that runs past them is made again."""
        ticks, calendar = self.ticks, self.ticks.calendar
        if not calendar.repeats:
            return self._ask(breaks=calendar.between(0, 0), **options)
        others = [ticks.due, ticks.now, calendar.last_single_end, *(ticks.old_start or ())]
        times = [time for time in (*self.starts, *others) if time is not None]
        up = [machine for machine, start in enumerate(self.starts) if start is not None]
        work = sum(ticks.durations) + len(up) * max(ticks.durations, default=0)
        last = max(times) + 2 * calendar.time_for(work, up)
        while True:
            answer = self._ask(breaks=calendar.between(min(times), last), **options)
            if (end := max(answer._end, default=last)) < last or not ticks.durations:
                return answer
            last = 2 * end - min(times)

    def _ask(self, **options: Any) -> Answer[Any, Any]:
        ticks = self.ticks
        options |= {"resolution": ticks.notation, "now": ticks.now, "first": self.first}
        options |= {"initial_machine": self.old_machine, "initial_start": ticks.old_start}
        if ticks.due is None:
            return earliest_finish(ticks.durations, self.starts, **options)
        if self.counts_machines:
            return fewest_machines(ticks.durations, self.starts, ticks.due, **options)
        return solve(ticks.durations, self.starts, ticks.due, method=self.method, **options)


def figure(answer: Answer[Any, Any]) -> int:
    """The finish or the tardiness, in ticks."""
    return int(answer._given.due_date if isinstance(answer, FinishAnswer) else answer._cost)


def pose(
    arguments: argparse.Namespace,
    jobs: Jobs,
    machines: Machines,
    ticks: Ticks,
    old_machine: list[int | None] | None,
) -> Question:
    starts = ticks.starts
    if not machines.are_given:
        used = max(filter(None, old_machine or ()), default=0) + 1
        starts = starts * max(_enough_machines(jobs.names, ticks), min(used, MOST_MACHINES))
    if old_machine is not None and ticks.now is not None:
        _mend_rounded_starts(ticks, old_machine)
    counts_machines = arguments.fewest or not machines.are_given
    first = _first_jobs(arguments.first, jobs)
    return Question(ticks, starts, old_machine, first, counts_machines, arguments.method)


def _mend_rounded_starts(ticks: Ticks, old_machine: list[int | None]) -> None:
    """A workbook gives times to the millisecond, so a job may seem to overlap the one before it.

    That would pass for an overrun. Breaks between the two last whole seconds.
    """
    starts, notation = ticks.old_start, ticks.notation
    if starts is None or not isinstance(notation, Clock) or not (error := notation.in_ticks(2000)):
        return
    second, free = notation.in_ticks(10**6), dict[int | None, int]()
    for start, job in sorted((at, job) for job, at in enumerate(starts) if at is not None):
        overlap = (free.get(old_machine[job], start) - start) % second
        if overlap <= error:
            starts[job] = start = start + overlap
        free[old_machine[job]] = start + ticks.durations[job]


def _enough_machines(names: list[str], ticks: Ticks) -> int:
    durations, due = ticks.durations, ticks.due or 0
    if ticks.now is not None or ticks.calendar.breaks:
        return max(len(durations), 1)
    shift = due - (ticks.starts[0] or 0)
    if long := [name for name, time in zip(names, durations, strict=True) if time > shift]:
        raise ValueError(
            f"no number of machines is enough: even alone, {listed(long)} would end after the due "
            f"date {ticks.notation.instant_text(due)}; give --machines to plan with tardy jobs"
        )
    # Filled one after another, any two neighbouring machines hold more than a shift together.
    return max(min(len(durations), 2 * sum(durations) // max(shift, 1) + 1), 1)


def _first_jobs(texts: list[str], jobs: Jobs) -> list[int]:
    """Each text is a name, or else names between commas."""
    first: dict[int, None] = {}
    for text in texts:
        whole = _jobs_called(text, jobs)
        for name in [text] if whole else text.split(","):
            found = whole or _jobs_called(name, jobs)
            if not found:
                raise ValueError(f"--first: no job is called {quoted(name.strip())}")
            if len({jobs.names[job] for job in found}) < len(found):
                raise ValueError(f"--first: more than one job is called {quoted(name.strip())}")
            if twice := [jobs.names[job] for job in found if job in first]:
                raise ValueError(f"--first: {quoted(twice[0])} is there twice")
            first |= dict.fromkeys(found)
    return list(first)


def _jobs_called(wanted: str, jobs: Jobs) -> list[int]:
    """The name of a row stands for all its pieces. Capitals count only if they tell jobs apart."""
    for spelling in (str.strip, plain):
        key, names = spelling(wanted), list(map(spelling, jobs.names))
        if found := [job for job, name in enumerate(names) if name == key]:
            return found
        numbered = enumerate(zip(names, jobs.pieces, strict=False))
        if pieces := [job for job, (name, piece) in numbered if name == piece_name(key, piece)]:
            return pieces
    return []
