"""Pairs today's jobs with the rows of an earlier plan."""

from collections import Counter, defaultdict, deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime
from operator import itemgetter

from .._answer import ROW_TITLES
from .messages import listed, say
from .reading import titles
from .reading.jobs import Jobs
from .reading.plans import piece_name
from .reading.sheet import Sheet
from .times.moments import read_cell
from .times.values import ONE, UNITS, Form, read_time


@dataclass
class PlanRows:
    """The lists have an entry for each row that has a machine. Times are as they were written."""

    keys: list[str] = field(default_factory=list)
    """The jobs' names, as CSV has them."""
    durations: list[str] = field(default_factory=list)
    machines: list[int] = field(default_factory=list)
    starts: list[str] = field(default_factory=list)
    ends: list[str] = field(default_factory=list)
    """Read only for `--now`."""


class Durations:
    """Tells namesakes apart. A saved plan has their cells, and a printed one their values."""

    def __init__(self, plan: Sheet, jobs: Jobs) -> None:
        self._jobs = jobs
        place = ROW_TITLES.index("duration")
        starts_as_printed = tuple(plan.titles[:place]) == ROW_TITLES[:place]
        self.is_printed = starts_as_printed and place in titles.places(plan.titles, "duration")
        self.text: Callable[[list[str]], str] = itemgetter(place)
        if self.is_printed:
            self._unit = next(iter(titles.units(plan.titles[place])), jobs.unit)
        else:
            self.text = _saved_duration(plan, jobs)

    def of_job(self, job: int) -> object:
        if not self.is_printed:
            return self._jobs.cells[job].replace(",", ".")
        unit = UNITS[self._jobs.unit or "s"] if self._jobs.plain else ONE
        return self._jobs.durations[job] * unit // ONE

    def of_text(self, text: str) -> object:
        text = text.replace(",", ".")
        if self.is_printed:
            with suppress(ValueError):
                time = read_time(text, ".")
                unit = UNITS[self._unit or "s"] if time.form is Form.NUMBER else ONE
                return time.value * unit // ONE
        return text

    def agree(self, job: int, text: str) -> bool:
        return self.of_job(job) == self.of_text(text)


def _saved_duration(plan: Sheet, jobs: Jobs) -> Callable[[list[str]], str]:
    """Reads a row of a saved plan as one of the job list; empty if that cannot be done."""
    length = jobs.columns.duration
    places = [next(iter(titles.places(plan.titles, title)), -1) for title in jobs.sheet.titles]
    if any(places[place] < 0 for place in length.places):
        return lambda cells: ""
    if len(length.places) == 1 and length.unit_column is None:
        return itemgetter(places[length.places[0]])

    def text(cells: list[str]) -> str:
        try:
            return length.text(["" if place < 0 else cells[place] for place in places])
        except ValueError:
            return ""

    return text


def match(rows: PlanRows, keys: list[str], durations: Durations) -> list[int | None]:
    """Each job's row."""
    repeated, planned = _repeated(keys), len(rows.keys)
    if not repeated and rows.keys == keys[:planned]:  # The same list, with any new jobs at its end.
        return [*range(planned), *[None] * (len(keys) - planned)]
    repeated |= _repeated(rows.keys)
    row_of = dict(zip(rows.keys, range(planned), strict=True))
    found = list(map(row_of.get, keys))
    rivals = _places_of(repeated, rows.keys)
    for key, jobs in _places_of(repeated, keys).items():
        for job, row in zip(jobs, _pair_off(jobs, rivals[key], rows, durations), strict=True):
            found[job] = row
    return found


def _repeated(keys: list[str]) -> set[str]:
    if len({*keys}) == len(keys):
        return set()
    return {key for key, count in Counter(keys).items() if count > 1}


def _places_of(wanted: set[str], keys: list[str]) -> dict[str, list[int]]:
    places = defaultdict(list)
    for place, key in enumerate(keys if wanted else ()):
        if key in wanted:
            places[key].append(place)
    return places


def _pair_off(
    jobs: list[int], rivals: list[int], rows: PlanRows, durations: Durations
) -> list[int | None]:
    """One of the rival rows for each namesake: one of its duration if there is one, and in order.

    Finished jobs leave the list, so of more rows than jobs, the last to start are taken.
    """
    by_duration: dict[object, list[int]] = defaultdict(list)
    for row in rivals:
        by_duration[durations.of_text(rows.durations[row])].append(row)
    lengths = list(map(durations.of_job, jobs))
    alike = {key: _latest(rows, by_duration[key], count) for key, count in Counter(lengths).items()}
    chosen = [alike[key].popleft() if alike[key] else None for key in lengths]
    others = _latest(rows, sorted({*rivals} - {*chosen}), chosen.count(None))
    return [others.popleft() if row is None and others else row for row in chosen]


def _latest(rows: PlanRows, among: list[int], count: int) -> deque[int]:
    """That many of these rows, in the order of the plan."""
    if len(among) > count:
        with suppress(ValueError, TypeError):  # Only --now needs the starts to be readable.
            among = sorted(among, key=lambda row: _sort_key(rows.starts[row]))
    return deque(sorted(among[max(len(among) - count, 0) :]))


def _sort_key(start: str) -> int | datetime:
    moment = read_cell(start)
    return moment if isinstance(moment, datetime) else moment.value


def note_lowered_quantities(rows: PlanRows, keys: list[str]) -> None:
    """A planner who takes finished pieces off a quantity would have them taken off twice."""
    pieces = set(keys)
    gone = dict.fromkeys(key.rpartition(" #")[0] for key in rows.keys if key not in pieces)
    if lowered := [name for name in gone if piece_name(name, 1) in pieces]:
        say(
            f"{listed(lowered)}: the quantity is lower than in the earlier plan, but still "
            "counts the pieces that are done; do not take those off"
        )


def name_numbered_rows(rows: PlanRows, keys: list[str], durations: Durations) -> None:
    """Release 0.1.0 numbered the jobs unless a column was called `name`."""
    if 0 < len(rows.keys) <= len(keys) and all(
        key == str(job) and durations.agree(job, rows.durations[job])
        for job, key in enumerate(rows.keys)
    ):
        say(
            "the earlier plan has numbers for names, so jobs are matched by their place in the list"
        )
        rows.keys = keys[: len(rows.keys)]


def check_places(rows: PlanRows, found: list[int | None], durations: Durations) -> None:
    """Nameless jobs go by their place in the list, which a deleted row would shift."""
    for job, row in enumerate(found):
        if row is not None and not durations.agree(job, rows.durations[row]):
            raise ValueError(
                "the jobs have no names and some have left the list, so they cannot be matched; "
                "keep finished rows, or use the plan as the job list"
            )
