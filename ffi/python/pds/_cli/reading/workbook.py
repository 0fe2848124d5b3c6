"""A workbook as a sheet, read by calamine."""

import io
import math
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import lru_cache, partial
from itertools import chain, islice, repeat
from typing import Any
from zipfile import BadZipFile, ZipFile

from ..._extras import require
from ..._text import time_text
from ..messages import listed, quoted, say
from ..times.values import COMMON_CELLS, Typed
from .plans import is_run_list
from .sheet import Row, Sheet, find_header, head_of, sheet_of_rows
from .unseen import Unseen, unseen

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_LOCKED_XLSX = "EncryptedPackage".encode("utf-16-le")
# The records BOF, perhaps WriteProtect, and FilePass.
_LOCKED_XLS = re.compile(rb"\x09\x08\x10\0.{16}(?:\x86\0\0\0)?\x2f\0", re.DOTALL)
# A spreadsheet shows no more digits of a number than these, so a longer one is a name.
_DIGITS = 15


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(data: bytes, column: str | None, wanted: str | None) -> Sheet:
    """The sheet of that name, or else the first visible one that has a column of durations."""
    pages = _pages(data, wanted)
    heads = {name: head for name, page in pages.items() if (head := head_of(_rows(page, Unseen())))}
    # The run lists of a saved plan only repeat it.
    own = {name: head for name, head in heads.items() if not is_run_list(head[0][1], head)}
    heads = own or heads
    if not heads:
        raise ValueError("the workbook is empty")
    found = {name: header for name in heads if (header := find_header(heads[name], column))}
    name = max(found, key=lambda each: found[each].merit.has_times, default=next(iter(heads)))
    if len(heads) > 1:
        say(f"reading the sheet {quoted(name)} of {listed(list(heads))} (--sheet picks another)")
    with explaining_damage(data):
        more = unseen(data, name)
    if more is None:
        say("in this format, error cells pass for empty and hidden rows for shown; save as .xlsx")
        more = Unseen()
    left = _left_edge(pages[name], more)
    return replace(
        sheet_of_rows(partial(_rows, pages[name], more), column),
        is_text=False,
        hidden=more.hidden,
        sums={line: {place - left for place in places} for line, places in more.sums.items()},
        has_minutes_format=more.has_minutes_format,
    )


def all_sheets(data: bytes) -> dict[str, Iterator[Row]]:
    """The rows of every sheet, also of a hidden one."""
    calamine = require("python_calamine")
    with explaining_damage(data):
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        return {name: _rows(book.get_sheet_by_name(name), Unseen()) for name in book.sheet_names}


@contextmanager
def explaining_damage(data: bytes) -> Iterator[None]:
    """Turns whatever a damaged or locked file raises into a message."""
    try:
        yield
    except (KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # A panic in the reader is no `Exception`.
        if _is_locked(data):
            raise ValueError("the workbook has a password; save a copy without one") from None
        raise ValueError(f"cannot read this workbook ({error}); save the sheet as CSV") from None


def _is_locked(data: bytes) -> bool:
    """Given bytes, calamine only says that it knows no such format."""
    if data.startswith(_COMPOUND_FILE):
        return _LOCKED_XLSX in data or bool(_LOCKED_XLS.search(data))
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            return b"encryption-data" in archive.read("META-INF/manifest.xml")
    except (BadZipFile, KeyError, zlib.error):
        return False


def _pages(data: bytes, wanted: str | None) -> dict[str, Any]:
    calamine = require("python_calamine")
    with explaining_damage(data):
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [
            each.name
            for each in book.sheets_metadata
            if each.typ == calamine.SheetTypeEnum.WorkSheet
            and (wanted is not None or each.visible == calamine.SheetVisibleEnum.Visible)
        ]
        chosen = [name for name in names if wanted is None or name.casefold() == wanted.casefold()]
        pages = {name: book.get_sheet_by_name(name) for name in chosen}
    if wanted is not None and not pages:
        raise ValueError(f"--sheet: no sheet is called {quoted(wanted)}; there are {listed(names)}")
    return pages


def _left_edge(page: Any, more: Unseen) -> int:
    """The first column that is used."""
    return int(min([page.start[1], *chain.from_iterable(more.cells.values())]))


def _rows(page: Any, more: Unseen) -> Iterator[Row]:
    """calamine's rows begin at line 1, but at the first column in which it sees a value."""
    if page.start is None:  # An empty sheet cannot be iterated.
        return
    left = _left_edge(page, more)
    width = max([page.end[1], *chain.from_iterable(more.cells.values())]) + 1 - left
    margin, last = [""] * (page.start[1] - left), max([page.end[0] + 1, *more.cells])
    for line, values in enumerate(islice(chain(page.iter_rows(), repeat(())), last), 1):
        cells = [*margin, *map(_cell, values)]
        if more.cells:
            cells += [""] * (width - len(cells))
            for place, text in more.cells.get(line, {}).items():
                cells[place - left] = text
        if any(cells):
            yield line, cells


def _cell(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    return _typed(value)


@lru_cache(COMMON_CELLS, typed=True)
def _typed(value: object) -> str:
    if isinstance(value, (int, float)) and 10**_DIGITS <= value < math.inf:
        return f"{Decimal(repr(value)).to_integral_value():f}"
    if isinstance(value, date) and value.year in (1899, 1900, 1904):
        value = _elapsed(value)
    if isinstance(value, float):
        cell = Typed(f"{value:.{_DIGITS}g}")
    else:
        cell = Typed(time_text(value) if isinstance(value, timedelta) else value)
    cell.value = value
    return cell


def _elapsed(day: date) -> timedelta:
    """A day or more in a cell formatted h:mm comes as a date just after the workbook's epoch."""
    moment = day if isinstance(day, datetime) else datetime.combine(day, time())
    if moment.year == 1904:
        return moment - datetime(1904, 1, 1)
    # Excel counts a 29 February 1900.
    return moment - datetime(1899, 12, 31 if moment < datetime(1900, 3, 1) else 30)
