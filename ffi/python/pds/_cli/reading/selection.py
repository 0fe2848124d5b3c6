"""`--skip` and `--only`: the rows that the planner leaves out, and notes on those that may be."""

import argparse
import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from operator import itemgetter

from ..._text import counted
from ..messages import lines_text, listed, quoted, say
from ..times.values import COMMON_CELLS
from . import titles
from .columns import Columns
from .plans import STATE
from .sheet import Row, Sheet

_KINDS = {"done": "marked as done", "hidden": "hidden or filtered out", "blank": "with no duration"}
_SAMPLED_ROWS = 1000

_DONE = re.compile(
    r"done|completed?|finished|closed|shipped|delivered|resolved|cancell?ed|100(?:[.,]0+)? ?%"
    r"|(?:выполнен|заверш[её]н|закрыт|готов|сделан|отгружен|отмен[её]н)[аоы]?"
)
# Under a title such as `Done`, so does a tick or the date on which it was.
_TICKED = re.compile(r"yes|y|x|true|1|100|да|х|\+|[✓✔☑✅]\W?|\[x\]|\d+[-./]\d+[-./]\d+.*")

_Test = Callable[[int, list[str]], bool]


class Selection:
    """Sorts the rows by reasons to leave them out. A reason counts only if an option gives it."""

    def __init__(self, sheet: Sheet, columns: Columns, arguments: argparse.Namespace) -> None:
        self._sheet = sheet
        self._asked: dict[str, _Test] = {}
        self._hinted: dict[str, _Test] = {}
        self._lines: dict[str, list[int]] = {}
        self._status = [] if arguments.only or arguments.skip else columns.status
        self._add_kinds(columns, {word for word in arguments.skip if word in _KINDS})
        for text in arguments.skip:
            if text not in _KINDS:
                self._asked[f"with {text}"] = _has_value(sheet, [text], "--skip")
        if arguments.only:
            wanted = _has_value(sheet, arguments.only, "--only")
            self._asked[f"without {', '.join(arguments.only)}"] = lambda *row: not wanted(*row)

    def _add_kinds(self, columns: Columns, kinds: set[str]) -> None:
        sheet, tests = self._sheet, dict[str, _Test]()
        status = list(columns.status)
        if "done" in kinds and STATE in columns.plan:
            status.append(columns.plan[STATE])
        if status:
            tests["done"] = _is_done(sheet.titles, status)
        elif "done" in kinds:
            raise ValueError(
                f"--skip done: no column looks like a status; {titles.inventory(sheet.titles)}; "
                "write --skip TITLE=VALUE"
            )
        if sheet.hidden:
            tests["hidden"] = lambda line, _: line in sheet.hidden
        if "blank" in kinds:
            tests["blank"] = lambda _, cells: not any(cells[at] for at in columns.duration.places)
        for kind, test in tests.items():
            (self._asked if kind in kinds else self._hinted)[kind] = test

    def rows(self) -> Iterator[Row]:
        """The rows that stay."""
        tests = [*self._asked.items(), *self._hinted.items()]
        return self._sorted(tests) if tests else self._sheet.rows()

    def _sorted(self, tests: list[tuple[str, _Test]]) -> Iterator[Row]:
        for line, cells in self._sheet.rows():
            for reason, test in tests:
                if test(line, cells):
                    self._lines.setdefault(reason, []).append(line)
                    if reason in self._asked:
                        break
            else:
                yield line, cells

    @property
    def left_out(self) -> list[int]:
        return sorted(line for reason in self._asked for line in self._lines.get(reason, []))

    @property
    def is_mixed(self) -> bool:
        """Whether there are rows that a total may count or may not."""
        return bool(self._lines)

    def report(self) -> None:
        for reason, lines in self._lines.items():
            rows = f"{counted(len(lines), 'row')} {_KINDS.get(reason, reason)}"
            if reason in self._asked:
                say(f"skipping {rows}: {lines_text(lines)}")
            else:
                say(f"planning {rows}: {lines_text(lines)}; --skip {reason} leaves such rows out")
        for reason in self._asked:
            if reason.startswith("with ") and reason not in self._lines:
                say(f"--skip finds no row {reason} to leave out")
        if "done" not in self._lines:
            self._note_other_statuses()

    def _note_other_statuses(self) -> None:
        """A shop may have its own word for finished work."""
        for place in self._status:
            title, rows = self._sheet.titles[place], islice(self._sheet.rows(), _SAMPLED_ROWS)
            if len(values := [*dict.fromkeys(cells[place] for _, cells in rows)]) > 1:
                say(
                    f"rows are planned whatever their {quoted(title)}, such as "
                    f"{listed(values[:5])}; --skip {quoted(title + '=VALUE')} leaves some out"
                )


def _is_done(header: Sequence[str], places: list[int]) -> _Test:
    ticks = {place for place in places if titles.asks_if_done(header[place])}

    status = itemgetter(*places, places[0])  # With two or more places, it always gives a tuple.

    @lru_cache(COMMON_CELLS)
    def says_done(cells: tuple[str, ...]) -> bool:
        return any(
            _DONE.fullmatch(text) or (place in ticks and _TICKED.fullmatch(text))
            for place, text in zip(places, map(titles.plain, cells), strict=False)
        )

    return lambda _, cells: says_done(status(cells))


def _has_value(sheet: Sheet, conditions: list[str], option: str) -> _Test:
    """Whether a row has one of the values given for a column, for each column that is named."""
    wanted: dict[int, set[str]] = {}
    for text in conditions:
        title, equals, value = text.partition("=")
        if not equals:
            kinds = f"{listed([*_KINDS])} or " if option == "--skip" else ""
            raise ValueError(f"{option}: {quoted(text)} is not {kinds}TITLE=VALUE")
        place = titles.column(sheet.titles, title, option)
        wanted.setdefault(place, set()).add(titles.plain(value))
    return lambda _, cells: all(titles.plain(cells[at]) in values for at, values in wanted.items())
