"""Writes a workbook, with XlsxWriter."""

import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime, time, timedelta
from itertools import count
from pathlib import Path
from typing import Any, NamedTuple

from ..._extras import require
from ..._text import time_text

# The columns are as wide as these first rows need.
_MEASURED_ROWS = 100
_LONGEST_NAME = 31
_FORMATS: dict[type, str] = {
    datetime: "yyyy-mm-dd hh:mm:ss",
    date: "yyyy-mm-dd",
    time: "h:mm:ss",
    timedelta: "[h]:mm:ss",
}


class Table(NamedTuple):
    name: str
    titles: Sequence[str]
    rows: Iterable[Sequence[Any]]


def _write_text(page: Any, line: int, place: int, text: str, *style: object) -> int:
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for markup.
        return int(page.write_rich_string(line, place, text[0], text[1], text[2:], *style))
    return int(page.write_string(line, place, text, *style))


def write_workbook(path: Path, tables: Sequence[Table]) -> None:
    """A string is always written as text, never as a formula, a link or a number."""
    xlsxwriter = require("xlsxwriter")
    with path.open("wb") as file:
        book = xlsxwriter.Workbook(file, {"constant_memory": True, "remove_timezone": True})
        formats = {kind: book.add_format({"num_format": code}) for kind, code in _FORMATS.items()}
        bold, taken = book.add_format({"bold": True}), {"history"}  # Excel keeps that name.
        for table in tables:
            _write_table(book.add_worksheet(_sheet_name(table.name, taken)), table, bold, formats)
        try:
            book.close()
        except xlsxwriter.exceptions.XlsxFileError as error:
            raise OSError(f"cannot write the workbook ({error})") from None


def _sheet_name(wanted: str, taken: set[str]) -> str:
    """As near to that as Excel allows, and not yet taken."""
    name = stem = re.sub(r"[\[\]:*?/\\']", "_", wanted)[:_LONGEST_NAME]
    for number in count(2):
        if name.casefold() not in taken:
            break
        name = f"{stem[: _LONGEST_NAME - 4]} {number}"
    taken.add(name.casefold())
    return name


def _write_table(page: Any, table: Table, bold: object, formats: dict[type, object]) -> None:
    page.freeze_panes(1, 0)
    letters = [len(title) for title in table.titles]
    for place, title in enumerate(table.titles):
        _write_text(page, 0, place, title, bold)
    for line, row in enumerate(table.rows, 1):
        for place, value in enumerate(row):
            if isinstance(value, timedelta) and value.days < 0:
                value = time_text(value)  # A spreadsheet shows a negative time as ####.
            if isinstance(value, str):
                failed = value and _write_text(page, line, place, value)
            else:
                failed = page.write(line, place, value, formats.get(type(value)))
            if failed:
                raise ValueError(f"row {line + 1} does not fit in a workbook; save it as CSV")
            if line <= _MEASURED_ROWS:
                letters[place] = max(letters[place], len(str(value)))
    for place, width in enumerate(letters):
        page.set_column(place, place, min(max(width + 2, 10), 50))
