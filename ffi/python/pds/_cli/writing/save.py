"""`--output`: the plan beside the input's own columns, as CSV or a workbook."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import count, islice
from pathlib import Path
from typing import Any

from ..messages import say
from ..reading import titles
from ..reading.plans import ADDED, EXTRA, FORMULA_SIGN, PIECE, PLANNED, RUN_LIST, STATE, guarded
from ..times.values import COMMON_CELLS, Typed, looks_like_time, values_of
from .plan import Plan
from .replacing import replacing
from .xlsx import Table, write_workbook

# Nobody reads more by eye, and they take as long to write as the plan.
_MOST_RUN_LISTS, _MOST_JOBS_IN_RUN_LISTS = 100, 100_000
# A number that a spreadsheet would show again as it stands, unlike 007 or a 20-digit serial.
_SAFE_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,10})(?:[.,][0-9]{1,15})?")


class _Layout:
    """The input's columns, and then the plan's."""

    def __init__(self, plan: Plan) -> None:
        self._plan, jobs = plan, plan.jobs
        stale = {*jobs.columns.plan.values()} - {jobs.columns.name, *jobs.columns.duration.places}
        self._kept = [place for place in range(len(jobs.sheet.titles)) if place not in stale]
        # The place of the names, which are added first if the input has none.
        self.name = 0 if jobs.columns.name is None else self._kept.index(jobs.columns.name)
        own = [jobs.sheet.titles[place] for place in self._kept]
        taken = {*map(titles.plain, own)}
        clashing = taken.intersection(EXTRA)
        # A plan is known by these four, so they are renamed together.
        if taken.intersection(ADDED):
            clashing.update(ADDED)
        self._added = [title for title in plan.titles if title in ADDED + EXTRA]
        self.titles = ["name"] * (jobs.columns.name is None) + own + [PIECE] * bool(jobs.pieces)
        self.titles += [PLANNED * (title in clashing) + title for title in self._added]

    def rows(
        self,
        own: Callable[[list[str]], Sequence[Any]],
        instant: Callable[[int], Any],
        span: Callable[[int], Any],
        machine: Callable[[str], str] = str,
    ) -> Iterator[list[Any]]:
        """A row for each job. `own` converts the input's cells, and the others the plan's."""
        added = [PIECE] * bool(self._plan.jobs.pieces) + self._added
        cells, pieces = map(own, self._own_cells()), iter(self._plan.jobs.pieces)
        for chunk in self._plan.chunks(instant, span):
            chunk[PIECE] = [piece or "" for piece in islice(pieces, len(chunk["name"]))]
            for title in self._plan.machine_name_titles:
                chunk[title] = list(map(machine, chunk[title]))
            for figures in zip(*map(chunk.__getitem__, added), strict=True):
                yield [*next(cells), *figures]

    def _own_cells(self) -> Iterator[list[str]]:
        jobs, columns = self._plan.jobs, self._plan.jobs.columns
        source, line, kept = jobs.sheet.rows(), 0, [""]
        for name, wanted in zip(jobs.names, jobs.lines, strict=True):
            # The pieces of a row share it. In a list on one line, jobs share only the number.
            if not (jobs.is_split and line == wanted):
                line, cells = next(source)
                while line < wanted:
                    line, cells = next(source)
                if jobs.is_split and columns.quantity is not None:
                    name, cells[columns.quantity] = name.rpartition(" #")[0], "1"
                kept = [cells[place] for place in self._kept]
                if columns.name is None:
                    kept.insert(0, name)
                elif not kept[self.name]:
                    kept[self.name] = name
            yield kept


def save_plan(plan: Plan, name: str) -> None:
    with replacing(name) as path:
        (_save_workbook if name.lower().endswith(".xlsx") else _save_csv)(plan, path)


def _save_csv(plan: Plan, path: Path) -> None:
    layout, style, notation = _Layout(plan), plan.jobs.sheet.style, plan.notation
    delimiter = "\t" if path.suffix.lower() == ".tsv" else style.delimiter
    comma = plan.jobs.doubtful_mark != "."
    if comma and len(plan.jobs.sheet.titles) == 1 and delimiter == ",":
        delimiter = ";"

    def cell(text: str) -> str:
        if isinstance(text, Typed):
            return text.replace(".", ",") if comma else text
        safe = guarded(text)
        return text if safe is text or looks_like_time(text) else safe

    def own(cells: list[str]) -> list[str]:
        if plan.jobs.sheet.is_text and not FORMULA_SIGN.search("".join(cells)):
            return cells
        return [guarded(text) if at == layout.name else cell(text) for at, text in enumerate(cells)]

    def marked(convert: Callable[[int], str]) -> Callable[[int], str]:
        return (lambda ticks: convert(ticks).replace(".", ",")) if comma else convert

    with path.open("w", encoding=style.encoding, newline="") as file:
        file.write("\ufeff" * style.byte_order_mark)
        file.write(f"sep={delimiter}{style.newline}" * style.declared)
        writer = csv.writer(file, delimiter=delimiter, lineterminator=style.newline)
        writer.writerow(map(guarded, layout.titles))
        times = marked(notation.instant_text), marked(notation.span_text)
        writer.writerows(layout.rows(own, *times, guarded))


def _save_workbook(plan: Plan, path: Path) -> None:
    layout, mark = _Layout(plan), plan.jobs.doubtful_mark
    from_text = plan.jobs.sheet.is_text

    @lru_cache(COMMON_CELLS)
    def number(text: str) -> object:
        values = values_of(text, mark)
        return values.pop() if len(values) == 1 else text

    def value(text: str, is_name: bool) -> object:
        if from_text and not is_name and _SAFE_NUMBER.fullmatch(text):
            return number(text)
        return text.value if isinstance(text, Typed) else text

    def own(cells: list[str]) -> list[object]:
        return [value(text, place == layout.name) for place, text in enumerate(cells)]

    rows = layout.rows(own, plan.notation.instant, plan.notation.span)
    write_workbook(path, [Table("Plan", layout.titles, rows), *_run_lists(plan)])


def _run_lists(plan: Plan) -> list[Table]:
    """Each machine's jobs in the order they run, on a sheet of its own unless there are many."""
    header = [*RUN_LIST, *[STATE] * (plan.now is not None)]
    if len(plan.jobs.names) > _MOST_JOBS_IN_RUN_LISTS:
        say(f"a workbook of more than {_MOST_JOBS_IN_RUN_LISTS:,} jobs gets no run lists")
        return []
    queues = {machine: jobs for machine, jobs in enumerate(plan.answer.order) if jobs}

    def rows(queues: Iterable[list[int]]) -> Iterator[Sequence[Any]]:
        for jobs in queues:
            places = count(1)
            for chunk in plan.chunks(plan.notation.instant, plan.notation.span, jobs):
                chunk["order"] = list(islice(places, len(chunk["name"])))
                yield from zip(*map(chunk.__getitem__, header), strict=True)

    if len(queues) > _MOST_RUN_LISTS:
        return [Table("Run lists", header, rows(queues.values()))]
    names = plan.machines or {machine: f"Machine {machine}" for machine in queues}
    return [Table(names[machine], header, rows([jobs])) for machine, jobs in queues.items()]
