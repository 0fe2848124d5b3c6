"""A file's bytes to the names and durations of its jobs."""

import re

from .decode import decode
from .messages import quoted, say
from .sheet import Job, read_sheet
from .values import Time, decimal_mark, read_time

_TOTAL = re.compile(r"((grand )?totale?|sum|summe|gesamt|итого|всего|сумма)?:?", re.IGNORECASE)


def read_jobs(
    data: bytes, column: str, encoding: str | None, mark: str | None
) -> tuple[list[str], list[Time]]:
    """Every row is a job, or else a `ValueError` names its line. A nameless job gets its index."""
    jobs, delimiter = read_sheet(decode(data, encoding), column)
    if not jobs:
        say("there are no jobs under the header")
    mark = mark or decimal_mark([job.duration for job in jobs], delimiter)
    durations = [read_time(job.duration, mark, f"line {job.line}") for job in jobs]
    clock = next((job for job, time in zip(jobs, durations, strict=True) if time.clock), None)
    for job, time in zip(jobs, durations, strict=True):
        if time.value < 0:
            raise ValueError(f"line {job.line}: the duration {quoted(job.duration)} is negative")
        if clock and time.value and not time.clock:
            raise ValueError(
                f"line {job.line}: {quoted(job.duration)} has no unit, while line {clock.line} "
                "has H:MM:SS; write all durations in one way"
            )
    _refuse_total(jobs, durations)
    return [job.name or str(index) for index, job in enumerate(jobs)], durations


def _refuse_total(jobs: list[Job], durations: list[Time]) -> None:
    """The sum under a column would pass for one more job."""
    if len(jobs) < 3 or not jobs[-2].name or not _TOTAL.fullmatch(jobs[-1].name):
        return
    if durations[-1].value == sum(time.value for time in durations[:-1]):
        raise ValueError(
            f"line {jobs[-1].line}: this is the total of the rows above; "
            "delete it, or give it another name if it is a job"
        )
