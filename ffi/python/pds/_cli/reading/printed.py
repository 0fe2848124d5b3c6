"""Text that is no CSV as a sheet: a Markdown table, and the table and JSON that pds prints."""

import io
import json
import re
from collections.abc import Iterator
from decimal import Decimal
from functools import partial
from itertools import islice, pairwise

from ..._answer import ROW_TITLES
from ..messages import quoted
from ..times.values import UNITS, Typed
from .sheet import MOST_TITLE_LINES, Row, Sheet, sheet_of_rows

_RULE = re.compile(r"\s*[|+]?\s*:?-+:?\s*(?:[|+]\s*:?-+:?\s*)*[|+]?\s*")
_BAR = re.compile(r"(?<!\\)\|")
_EMPHASIS = re.compile(r"(\*\*|`)(.+)\1")
_GAP = re.compile(" {2,}")


def read_printed(data: bytes, column: str | None) -> Sheet | None:
    """None if the text, which is UTF-8, is none of these."""
    if re.match(rb'\s*\{\s*"', data):
        return sheet_of_rows(_json_rows(data).__iter__, column)
    head = [text for _, text in islice(_lines(data), MOST_TITLE_LINES)]
    if head and _GAP.split(head[0])[: len(ROW_TITLES)] == [*ROW_TITLES]:
        return sheet_of_rows(partial(_table_rows, data), column)
    if any("|" in above and _RULE.fullmatch(text) for above, text in pairwise(head)):
        notes: dict[int, str] = {}
        sheet = sheet_of_rows(partial(_markdown_rows, data, notes), column)
        sheet.doubts = notes
        return sheet
    return None


def _lines(data: bytes) -> Iterator[tuple[int, str]]:
    return enumerate(map(str.strip, io.TextIOWrapper(io.BytesIO(data), "utf-8")), 1)


def _markdown_rows(data: bytes, notes: dict[int, str]) -> Iterator[Row]:
    width = 0
    for line, text in _lines(data):
        if not text or _RULE.fullmatch(text):
            continue
        if "|" not in text:
            notes[line] = f"line {line}: {quoted(text)} is outside the table, so it is not a job"
            continue
        parts = _BAR.split(re.sub(r"^\||(?<!\\)\|$", "", text))
        cells = [_EMPHASIS.sub(r"\2", part).strip().replace(r"\|", "|") for part in parts]
        width = width or len(cells)
        if any(cells[width:]):
            raise ValueError(f"line {line}: more cells than the header has titles")
        if any(cells):
            yield line, cells + [""] * (width - len(cells))


def _table_rows(data: bytes) -> Iterator[Row]:
    """Only the name may have two spaces in a row, and only `previous_machine` may be empty."""
    header: list[str] = []
    for line, text in _lines(data):
        cells = _GAP.split(text)
        header = header or cells
        if len(cells) == 1:  # A blank line, or the result.
            if re.fullmatch(r"|.*(?:proven|earlier plan).*", text):
                continue
        elif header[-1] == "previous_machine" and cells[-1] == "new":
            cells.append("")
        if len(cells) < len(header):
            raise ValueError(f"line {line}: fewer cells than the header has titles")
        figures = cells[1 - len(header) :]
        gaps_in_name = len(cells) - len(header)
        name = re.match(rf".*?(?:  +.+?){{{gaps_in_name}}}(?=  )", text)
        yield line, [name[0] if name else cells[0], *figures]


def _json_rows(data: bytes) -> list[Row]:
    """The titles, and then a row for each job. Times take the unit that the plan states."""
    try:
        plan = json.loads(data, parse_int=_number, parse_float=_number)
        header = list(plan["jobs"][0]) if plan["jobs"] else [*ROW_TITLES]
        rows = [[_json_cell(job[title]) for title in header] for job in plan["jobs"]]
        unit = plan.get("unit")
        if unit in UNITS:
            header[header.index("duration")] = f"duration ({unit})"
    except (ValueError, LookupError, TypeError, RecursionError):
        raise ValueError("this JSON is not a plan of pds; save the jobs as CSV") from None
    return list(enumerate([header, *rows], 1))


def _number(text: str) -> Typed:
    cell = Typed(text)
    cell.value = Decimal(text)
    return cell


def _json_cell(value: object) -> str:
    return value if isinstance(value, str) else "" if value is None else json.dumps(value)
