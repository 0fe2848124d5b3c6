"""A plan on standard output, as a table, CSV or JSON. Job names stay text in each."""

import csv
import io
import json
import re
import sys
import unicodedata
from collections.abc import Callable
from itertools import chain
from typing import TextIO

from ..._questions import FinishAnswer, MachinesAnswer
from ..._text import printable, time_text
from ..question import figure
from ..reading.plans import FORMULA_SIGN, STATE, guarded
from ..times.values import mapped
from .plan import MACHINE_TITLES, Plan

# Anything but Latin and Cyrillic letters.
_MAYBE_NOT_ONE_COLUMN = re.compile("[^\0-\u02ff\u0400-\u0482]")


def _width(text: str) -> int:
    """Columns on a terminal."""
    wide = sum(unicodedata.east_asian_width(character) in "WF" for character in text)
    return len(text) + wide - sum(map(bool, map(unicodedata.combining, text)))


def _print_savings(plan: Plan, file: TextIO) -> None:
    answer, notation = plan.answer, plan.notation
    if plan.saved is None or not answer.moved:
        return
    if not plan.saved:
        print("the moves save no time against the earlier plan, or cannot be avoided", file=file)
        return
    kept = figure(answer) + plan.saved
    if isinstance(answer, FinishAnswer):
        before = f"would finish at {notation.instant_text(kept)}"
    else:
        before = f"would have total tardiness {notation.span_text(kept)}"
    saved = notation.span_text(plan.saved)
    print(f"the moves save {saved} against the earlier plan, which {before}", file=file)


def print_summary(plan: Plan) -> None:
    answer = plan.answer
    _print_savings(plan, sys.stdout)
    due = "" if isinstance(answer, FinishAnswer) else f"due date {time_text(answer.due_date)}, "
    print(due + answer._summary())


def print_table(plan: Plan) -> None:
    """In a very long table, a column widens where it first needs to."""
    notation, order = plan.notation, chain.from_iterable(plan.answer.order)
    widths, first = [0] * len(plan.titles), True
    chunks = plan.chunks(notation.instant_text, notation.span_text, order)
    for chunk in chunks if plan.jobs.names else [{title: [] for title in plan.titles}]:
        if first:
            chunk, first = {title: [title, *column] for title, column in chunk.items()}, False
        for title in MACHINE_TITLES.intersection(chunk):
            chunk[title] = mapped(str, chunk[title])
        names, *figures = chunk.values()
        joined = "".join(names)
        if not joined.isprintable():
            names = list(map(printable, names))
        sizes = list(map(_width if _MAYBE_NOT_ONE_COLUMN.search(joined) else len, names))
        needed = [max(sizes), *(max(map(len, column)) for column in figures)]
        widths = list(map(max, widths, needed))
        padded = [name + " " * (widths[0] - size) for name, size in zip(names, sizes, strict=True)]
        line = "%s" + "".join(f"  %{width}s" for width in widths[1:]) + "\n"
        sys.stdout.write("".join(map(line.__mod__, zip(padded, *figures, strict=True))))
    print()
    print_summary(plan)


def print_csv(plan: Plan) -> None:
    print(*plan.titles, sep=",")
    for chunk in plan.chunks(plan.notation.instant_text, plan.notation.span_text):
        for title in ["name", *plan.machine_name_titles]:
            joined = "".join(chunk[title])
            if FORMULA_SIGN.search(joined) or not joined.isprintable():
                chunk[title] = [guarded(printable(name)) for name in chunk[title]]
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows(zip(*chunk.values(), strict=True))
        sys.stdout.write(text.getvalue())
    _print_savings(plan, sys.stderr)
    print(plan.answer._summary(), file=sys.stderr)


def _json_figures(plan: Plan) -> dict[str, str]:
    answer, notation = plan.answer, plan.notation
    times = {"total_tardiness": notation.span_json(answer._cost)}
    others: dict[str, object] = {}
    if isinstance(answer, FinishAnswer):
        times["finish"] = notation.instant_json(answer._problem.due_date)
        times["lower_bound"] = notation.instant_json(answer._bound)
        others = {"machines_used": answer.machines_used}
    elif isinstance(answer, MachinesAnswer):
        others = {key: getattr(answer, key) for key in ("on_time", "machines_used", "lower_bound")}
    else:
        times["lower_bound"] = notation.span_json(answer._bound)
    if plan.previous is not None:
        others["moved"] = answer.moved
    if plan.saved is not None:
        times["saved"] = notation.span_json(plan.saved)
    others |= {"optimal": answer.optimal, "outcome": answer.outcome, "unit": notation.unit}
    return times | {key: json.dumps(value) for key, value in others.items()}


def print_json(plan: Plan) -> None:
    notation = plan.notation
    print("{", *(f'  "{key}": {text},' for key, text in _json_figures(plan).items()), sep="\n")
    job = "\n    {" + ",".join(f'\n      "{title}": %s' for title in plan.titles) + "\n    }"
    before = '  "jobs": ['
    for chunk in plan.chunks(notation.instant_json, notation.span_json):
        for title in {"name", STATE, *plan.machine_name_titles}.intersection(chunk):
            chunk[title] = list(map(json.encoder.encode_basestring_ascii, chunk[title]))
        if plan.previous is not None:
            chunk["moved"] = ["true" if move == "yes" else "false" for move in chunk["moved"]]
            before_moves = chunk["previous_machine"]
            chunk["previous_machine"] = ["null" if m in ("", '""') else m for m in before_moves]
        sys.stdout.write(before + ",".join(map(job.__mod__, zip(*chunk.values(), strict=True))))
        before = ","
    print("\n  ]\n}" if plan.jobs.names else before + "]\n}")


FORMATS: dict[str, Callable[[Plan], None]] = {
    "table": print_table,
    "csv": print_csv,
    "json": print_json,
}
