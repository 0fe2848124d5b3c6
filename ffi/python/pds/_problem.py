"""The caller's problem, in ticks."""

import math
import numbers
from array import array
from collections.abc import Mapping
from datetime import date, time
from decimal import Decimal
from typing import Any

from . import _columns, _library, _names, _values
from ._clock import ClockScale, is_time
from ._columns import Column, address, divided, divisor
from ._scales import DecimalScale, FloatScale, Scale
from ._workspace import Workspace

NO_DUE_DATE = object()


def _scale(anchor: object, resolution: object, name: str) -> Scale:
    """The scale for times of the anchor's kind."""
    if isinstance(resolution, Scale):  # The command brings ticks, and its own way to show them.
        return resolution
    if type(anchor) is not int and is_time(anchor):
        return ClockScale(anchor, resolution, name)
    if isinstance(anchor, (date, time)):
        raise TypeError(
            f"{name}: a {type(anchor).__name__} alone is no point in time; pass "
            "datetime.combine(day, time_of_day), or a timedelta from midnight"
        )
    if resolution is None:
        return Scale()
    return DecimalScale(resolution) if isinstance(resolution, Decimal) else FloatScale(resolution)


def _is_down(start: object) -> bool:
    if not isinstance(start, numbers.Real) or is_time(start):
        return start is None
    return start == (_library.MACHINE_DOWN if isinstance(start, numbers.Integral) else math.inf)


def _down_machines(starts: Any) -> list[int]:
    """Whole numbers are searched without a loop in Python."""
    if isinstance(starts, (list, tuple, array)):
        if {*map(type, starts)} <= {int} and _library.MACHINE_DOWN not in starts:
            return []
    elif starts.dtype.kind in "iu" and _library.MACHINE_DOWN not in starts:
        return []
    return [machine for machine, start in enumerate(starts) if _is_down(start)]


class Problem:
    """Checked int64 columns, which may be the caller's own, and the scale that leads back."""

    def __init__(
        self, durations: object, machine_starts: object, due_date: object, resolution: object
    ) -> None:
        try:
            starts = _columns.listed(machine_starts, "machine_starts")
            self._read_times(starts, due_date, resolution)
        except ValueError as error:
            if not str(error).startswith("machine_starts"):
                raise
            raise _values.hinted(error, "None in a list marks a machine that is down") from None
        self.labels = _names.labels(durations)
        """The keys or the index of the durations, which other columns are matched to."""
        self.names = _names.names(self.labels)
        if self.names is not None and isinstance(durations, Mapping):
            durations = list(durations.values())
        self.durations = self.scale.span_ticks(durations, "durations")

    def _read_times(self, starts: Any, due_date: object, resolution: object) -> None:
        """Without a due date, the first machine that is up shows the kind of time."""
        self.down, name = frozenset(_down_machines(starts)), "due_date"
        up = next((machine for machine in range(len(starts)) if machine not in self.down), None)
        if up is None:
            raise ValueError("there must be at least one machine" + " that is up" * bool(self.down))
        if due_date is NO_DUE_DATE:
            is_clock = is_time(starts[up]) or isinstance(starts[up], (date, time))
            due_date, name = starts[up] if is_clock else 0, f"machine_starts[{up}]"
        self.stand_in = due_date
        """A valid time of the caller's kind, which fills the gaps of a column as it is read."""
        self.scale = _scale(due_date, resolution, name)
        self.due_date = self.scale.instant_tick(due_date, name)
        if self.down:
            starts = [due_date if i in self.down else start for i, start in enumerate(starts)]
        self.machine_starts = self.scale.instant_ticks(starts, "machine_starts")
        self._set_down(_library.MACHINE_DOWN)

    def _set_down(self, ticks: int) -> None:
        for machine in self.down:
            self.machine_starts[machine] = ticks

    def by_job(self, values: object, name: str) -> object:
        """A column with names in the order of the jobs, with None for a job that it lacks."""
        return _names.in_job_order(values, self.labels, name)

    def assignment(self, values: object, name: str, least: int = 0) -> Column:
        """A checked uint32 column with each job's machine. A `least` of -1 allows for none."""
        jobs, machines = len(self.durations), len(self.machine_starts)
        return _columns.assignment(self.by_job(values, name), jobs, machines, name, least)

    def divisor(self) -> int:
        """The greatest common divisor of its times."""
        self._set_down(0)
        starts = divisor(self.machine_starts)
        self._set_down(_library.MACHINE_DOWN)
        return math.gcd(self.due_date, starts, divisor(self.durations))

    def divide(self, unit: int) -> None:
        self.due_date //= unit
        self.durations = divided(self.durations, unit)
        self.machine_starts = divided(self.machine_starts, unit)
        self._set_down(_library.MACHINE_DOWN)

    def lend(self) -> tuple[_library.Problem, tuple[memoryview, memoryview]]:
        """The C struct, and views that stop other threads resizing its arrays while they live."""
        durations, starts = self.durations, self.machine_starts
        views = memoryview(durations), memoryview(starts)
        struct = _library.Problem(
            address(durations), address(starts), len(durations), len(starts), self.due_date
        )
        return struct, views

    def cost(self, machine: Column, start: Column | None) -> int:
        """Check a schedule, whose columns have one entry a job, and give its tardiness."""
        struct, _views = self.lend()
        result = _library.Result(_library.RESULT_SIZE)
        schedule = address(machine), None if start is None else address(start)
        size = _library.workspace_size(struct.job_count, struct.machine_count, 0)
        with Workspace(size) as workspace:
            _library.check(_library.evaluate(*workspace, struct, *schedule, result), result)
        return int(result.total_tardiness)

    def detach(self) -> None:
        """Stop sharing memory with the caller."""
        self.durations = array("q", self.durations.tobytes())
        self.machine_starts = array("q", self.machine_starts.tobytes())
