"""Refuses an `--output` that would replace something that the new plan does not hold."""

import argparse
import os
from pathlib import Path

from ..._answer import ROW_TITLES
from ..messages import listed, quiet, quoted
from ..previous import read_plan_sheet
from ..reading import titles
from ..reading.jobs import Jobs
from ..reading.plans import is_run_list, plan_columns
from ..reading.workbook import all_sheets, is_workbook
from .additions import find_addition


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
        sheets, addition = all_sheets(data), find_addition(data)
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
    return addition and f"its {addition}"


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
