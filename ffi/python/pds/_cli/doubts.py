"""Notes on a replan that treats a job otherwise than the planner may expect."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from .._answer import Answer
from .messages import listed, say
from .question import Question

_MOST_NAMED = 10
_RESTARTED = "had begun by the earlier plan, but starts again; give --now to keep such work"
_STRANDED = "not done on a machine that is down, so planned again"
_HELD_UP = "held up by a break or a longer job, so taken as not begun; if done, delete its row"
_SHORTENED = "ends sooner than in the earlier plan; if it is no shorter, a --break was left out"


def note_doubts(question: Question, answer: Answer[Any, Any], names: list[str]) -> None:
    jobs_of: dict[str, list[int]] = defaultdict(list)
    for job, note in _doubts(question, answer):
        jobs_of[note].append(job)
    for note, jobs in jobs_of.items():
        more = f" and {len(jobs) - _MOST_NAMED:,} more" * (len(jobs) > _MOST_NAMED)
        say(f"{listed([names[job] for job in jobs[:_MOST_NAMED]])}{more}: {note}")


def _doubts(question: Question, answer: Answer[Any, Any]) -> Iterator[tuple[int, str]]:
    ticks, now = question.ticks, question.ticks.now
    if question.old_machine is None or ticks.old_start is None:
        return
    for job, (machine, start) in enumerate(zip(question.old_machine, ticks.old_start, strict=True)):
        if machine is None or start is None:
            continue
        free = question.starts[machine]
        if now is None:
            if free is not None and start < free:
                yield job, _RESTARTED
        elif start >= now:
            continue
        elif answer._start[job] < now:
            old_end = ticks.old_end[job] if ticks.old_end else None
            if old_end is not None and old_end > max(answer._end[job], now):
                yield job, _SHORTENED
        else:
            yield job, _STRANDED if free is None else _HELD_UP
    for job in question.first:
        if now is not None and answer._start[job] < now:
            yield job, "has begun already, so --first does not apply"
