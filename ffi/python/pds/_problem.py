"""The caller's problem, in ticks."""

import math
from array import array
from decimal import Decimal

from . import _library
from ._clock import ClockScale, is_time
from ._columns import Column, address, divided, divisor
from ._scales import DecimalScale, FloatScale, Scale
from ._workspace import Workspace

TICKS = Scale()


def _scale(due_date: object, resolution: object) -> Scale:
    if type(due_date) is not int and is_time(due_date):
        return ClockScale(due_date, resolution)
    if resolution is None:
        return TICKS
    return DecimalScale(resolution) if isinstance(resolution, Decimal) else FloatScale(resolution)


class Problem:
    """Checked int64 columns, which may be the caller's own, and the scale that leads back."""

    __slots__ = ("due_date", "durations", "machine_starts", "scale")

    def __init__(
        self, durations: object, machine_starts: object, due_date: object, resolution: object
    ) -> None:
        self.scale = _scale(due_date, resolution)
        self.due_date = self.scale.due_ticks(due_date)
        self.durations = self.scale.span_ticks(durations, "durations")
        self.machine_starts = self.scale.instant_ticks(machine_starts, "machine_starts")

    def simplify(self) -> None:
        """Count clock times in their common unit: whole minutes then solve as small numbers do."""
        if not isinstance(self.scale, ClockScale):
            return
        unit = math.gcd(self.due_date, divisor(self.durations), divisor(self.machine_starts))
        if unit > 1:
            self.scale.widen(unit)
            self.due_date //= unit
            self.durations = divided(self.durations, unit)
            self.machine_starts = divided(self.machine_starts, unit)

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
        with Workspace(struct.job_count, struct.machine_count) as workspace:
            _library.check(_library.evaluate(*workspace, struct, *schedule, result), result)
        return int(result.total_tardiness)

    def detach(self) -> None:
        """Stop sharing memory with the caller."""
        self.durations = array("q", self.durations.tobytes())
        self.machine_starts = array("q", self.machine_starts.tobytes())
