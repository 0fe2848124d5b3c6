"""An answer with its jobs, as columns of text for any output."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import islice, repeat
from operator import itemgetter
from typing import Any

from ..._answer import ROW_TITLES, Answer
from ..reading.jobs import Jobs
from ..reading.plans import MOVE_TITLES, STATE
from ..times.notation import Numbers

# Rows are written this many at a time, so that memory does not grow with them.
_CHUNK = 20_000

MACHINE_TITLES = {"machine", "previous_machine"}


@dataclass
class Plan:
    answer: Answer[Any, Any]
    jobs: Jobs
    machines: list[str]
    """Their names, if they have any."""
    notation: Numbers
    previous: list[int | None] | None
    """Each job's machine in the plan of `--from`."""
    now: int | None
    saved: int | None
    """What the moves that could have been avoided gained, in ticks."""

    @property
    def titles(self) -> tuple[str, ...]:
        state = () if self.now is None else (STATE,)
        return ROW_TITLES + state + (() if self.previous is None else MOVE_TITLES)

    @property
    def machine_name_titles(self) -> list[str]:
        """Those of the columns that hold machines, if these have names."""
        return [title for title in self.titles if self.machines and title in MACHINE_TITLES]

    def chunks(
        self,
        instant: Callable[[int], Any],
        span: Callable[[int], Any],
        order: Iterable[int] | None = None,
    ) -> Iterator[dict[str, list[Any]]]:
        """The columns of `titles`, for some of the jobs at a time, with times converted."""
        answer, jobs = self.answer, iter(range(len(self.jobs.names)) if order is None else order)
        durations, length = answer._problem.durations, lru_cache(_CHUNK)(span)
        while chunk := list(islice(jobs, _CHUNK)):
            pick = partial(_picked, chunk, order is None)
            # In running order, each end is the next start.
            moment = instant if order is None else lru_cache(None)(instant)
            machines, starts, ends = pick(answer.machine), pick(answer._start), pick(answer._end)
            zero = span(0)
            columns: dict[str, list[Any]] = {
                "name": pick(self.jobs.names),
                "machine": self._named(machines),
                "start": list(map(moment, starts)),
                "end": list(map(moment, ends)),
                "duration": list(map(length, pick(durations))),
                "tardiness": [span(late) if late else zero for late in pick(answer._tardiness)],
            }
            if self.now is not None:
                columns[STATE] = list(map(_state, starts, ends, repeat(self.now)))
            if self.previous is not None:
                before = pick(self.previous)
                columns["moved"] = list(map(_move, before, machines))
                columns["previous_machine"] = ["" if m is None else m for m in self._named(before)]
            yield columns

    def _named(self, machines: list[Any]) -> list[Any]:
        if not self.machines:
            return machines
        return [None if machine is None else self.machines[machine] for machine in machines]


def _picked(jobs: list[int], are_in_a_row: bool, column: Sequence[Any]) -> list[Any]:
    if are_in_a_row or len(jobs) == 1:
        return list(column[jobs[0] : jobs[-1] + 1])
    return list(itemgetter(*jobs)(column))


def _state(start: int, end: int, now: int) -> str:
    return "waiting" if start >= now else "running" if end > now else "done"


def _move(before: int | None, now: int) -> str:
    return "new" if before is None else "no" if before == now else "yes"
