"""An answer as a table, CSV, JSON or a picture. Job names stay text in each."""

import csv
import json
import re
import sys
import unicodedata
import warnings
from collections.abc import Callable
from datetime import timedelta
from decimal import Decimal
from typing import Any

from .._answer import Answer, summary
from .._gantt import figure_size, plot_gantt
from .._text import printable, time_text
from .messages import say

_TITLES = ("name", "machine", "start", "end", "duration", "tardiness")
# Where a spreadsheet would see a formula begin, also one that splits cells at semicolons.
_FORMULA = re.compile(r'(^|;)(?=[\s"]*[=+\-@])')

Row = tuple[Any, ...]


def _rows(answer: Answer[Any, Any], names: list[str]) -> list[Row]:
    due = answer.due_date
    jobs = zip(names, answer.machine, answer.start, answer.end, strict=True)
    return [
        (name, machine, start, end, end - start, max(end, due) - due)
        for name, machine, start, end in jobs
    ]


def _width(text: str) -> int:
    """Columns on a terminal."""
    if text.isascii():
        return len(text)
    wide = sum(unicodedata.east_asian_width(character) in "WF" for character in text)
    return len(text) + wide - sum(map(bool, map(unicodedata.combining, text)))


def print_table(answer: Answer[Any, Any], names: list[str]) -> None:
    rows = _rows(answer, names)
    table: list[Row] = [_TITLES]
    for jobs in answer.order:
        table += [(printable(rows[job][0]), *map(time_text, rows[job][1:])) for job in jobs]
    widths = [max(map(_width, column)) for column in zip(*table, strict=True)]
    for name, *figures in table:
        padded = name + " " * (widths[0] - _width(name))
        print(padded, *map(str.rjust, figures, widths[1:]), sep="  ")
    print(f"\ndue date {time_text(answer.due_date)}, {summary(answer)}")


def print_csv(answer: Answer[Any, Any], names: list[str]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(_TITLES)
    for name, *figures in _rows(answer, names):
        writer.writerow([_FORMULA.sub(r"\1'", printable(name)), *map(time_text, figures)])
    print(summary(answer), file=sys.stderr)


def _json_number(time: Decimal | timedelta) -> float:
    number = time.total_seconds() if isinstance(time, timedelta) else time
    return int(number) if number == int(number) else float(number)


def print_json(answer: Answer[Any, Any], names: list[str]) -> None:
    plan = {
        "total_tardiness": answer.total_tardiness,
        "lower_bound": answer.lower_bound,
        "optimal": answer.optimal,
        "outcome": answer.outcome,
        "jobs": [dict(zip(_TITLES, row, strict=True)) for row in _rows(answer, names)],
    }
    print(json.dumps(plan, indent=2, default=_json_number))


FORMATS: dict[str, Callable[[Answer[Any, Any], list[str]], None]] = {
    "table": print_table,
    "csv": print_csv,
    "json": print_json,
}


def save_gantt(answer: Answer[Any, Any], names: list[str], path: str) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figure_size(len(answer.order)), layout="constrained")
    plot_gantt(answer, figure.subplots(), names=names)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        figure.savefig(path, dpi=150)
    if caught:  # Such as one for each letter that the font lacks.
        say(f"{path}: {caught[0].message}")
