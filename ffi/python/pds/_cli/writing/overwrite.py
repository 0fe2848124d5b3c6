"""Refuses an `--output` that would replace something that the new plan does not hold."""

import argparse
import contextlib
import io
import os
import re
from pathlib import Path
from xml.etree import ElementTree
from zipfile import BadZipFile, ZipFile

from ..._answer import ROW_TITLES
from ..messages import listed, quiet, quoted
from ..previous import read_plan_sheet
from ..reading import titles
from ..reading.jobs import Jobs
from ..reading.plans import is_run_list, plan_columns
from ..reading.workbook import all_sheets, is_workbook

# What pds never writes: the start of the name of a part of the archive, and a sign in that part.
_ADDITIONS = {
    "comments": (r"xl/(?:threaded)?comments", rb""),
    "pictures or charts": (r"xl/(?:media|charts|embeddings)/", rb""),
    "pivot tables": (r"xl/pivot", rb""),
    "macros": (r"xl/vbaProject", rb""),
    "drawings": (r"xl/drawings/", rb"Anchor"),
    "formulas": (r"xl/worksheets/", rb"</(?:\w+:)?f>"),
    "links": (r"xl/worksheets/", rb"</(?:\w+:)?hyperlinks>"),
    "rules for cells": (
        r"xl/worksheets/",
        rb"</(?:\w+:)?(?:conditionalFormatting|dataValidations)>",
    ),
}
# A fill, or a font that is struck through or not black.
_MARKED = re.compile(
    rb'"solid"|:gradientFill|:strike (?!val="(?:0|false)")'
    rb'|:color (?!theme="1"|rgb="..000000"|indexed="8"|auto=)'
)


def check_output(arguments: argparse.Namespace, jobs: Jobs) -> None:
    """Any workbook is looked into, and a text file if this run reads it."""
    output = arguments.output
    if not os.path.isfile(output):
        return
    is_input, is_old_plan = (
        path not in (None, "-") and os.path.exists(path) and os.path.samefile(path, output)
        for path in (arguments.file, arguments.previous)
    )
    lost = _lost_from_the_input(jobs) if is_input else None
    data = Path(output).read_bytes()
    if is_workbook(data):
        lost = lost or _lost_from_a_workbook(data)
    if not is_input and (is_old_plan or is_workbook(data)):
        lost = lost or _lost_from_a_plan(data, jobs, is_old_plan)
    if lost:
        raise ValueError(f"--output would replace {output} and lose {lost}; name another file")


def _lost_from_the_input(jobs: Jobs) -> str | None:
    if not jobs.columns.plan:
        return "the job list"
    if jobs.sheet.has_captions:
        return "the lines above its header"
    planned = set(jobs.lines)
    lost = next((line for line, _ in jobs.sheet.rows() if line not in planned), None)
    return None if lost is None else f"line {lost}, which is not planned"


def _lost_from_a_workbook(data: bytes) -> str | None:
    try:
        sheets = all_sheets(data)
    except ValueError as error:
        return f"what it holds ({error})"
    headers = {}
    for name, rows in sheets.items():
        _, header = next(rows, (0, []))
        if header and not is_run_list(header, rows):
            headers[name] = header
    plan = next((name for name, header in headers.items() if plan_columns(header)), None)
    if others := [name for name in headers if name != plan]:
        return f"the sheet{'s' * (len(others) > 1)} {listed(others)}"
    with contextlib.suppress(BadZipFile), ZipFile(io.BytesIO(data)) as archive:
        for part in archive.namelist():
            content = archive.read(part)
            for what, (place, sign) in _ADDITIONS.items():
                if re.match(place, part) and re.search(sign, content):
                    return f"its {what}"
            if part == "xl/styles.xml" and _has_marked_cells(content):
                return "its coloured or struck-through cells"
    return None


def _has_marked_cells(xml: bytes) -> bool:
    """Only the fonts and fills that cells use count, since a spreadsheet saves others too."""
    styles = ElementTree.fromstring(xml)
    for kind in ("font", "fill"):
        used = {style.get(f"{kind}Id") for style in styles.iterfind("{*}cellXfs/*")}
        for number, look in enumerate(styles.iterfind(f"{{*}}{kind}s/*")):
            if str(number) in used and _MARKED.search(ElementTree.tostring(look)):
                return True
    return False


def _lost_from_a_plan(data: bytes, jobs: Jobs, of_these_jobs: bool) -> str | None:
    """A plan of other jobs has other columns, so in that one only those at the end were added."""
    try:
        with quiet():
            old = read_plan_sheet(data, jobs)
    except ValueError:
        return None  # An empty workbook. Any other fault has been reported.
    if old.has_captions:
        return "the lines above its header"
    added = plan_columns(old.titles)
    machine = added["machine"] if added else titles.column(old.titles, "machine", "--from")
    first = 0 if of_these_jobs else machine
    foreign = [
        place
        for place, title in enumerate(old.titles)
        if place >= first and place not in added.values()
        if not titles.places([*jobs.sheet.titles, *ROW_TITLES], title)
    ]
    for line, cells in old.rows():
        if not cells[machine]:
            return f"line {line}, which has no machine"
        for place in foreign:
            if cells[place]:
                return f"the column {quoted(old.titles[place])}, which the job list lacks"
    return None
