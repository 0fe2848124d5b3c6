"""`--from`: where and when each job ran in an earlier plan."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from sys import intern

from .._text import printable
from .machines import Machines
from .matching import (
    Durations,
    PlanRows,
    check_places,
    match,
    name_numbered_rows,
    note_lowered_quantities,
)
from .messages import blaming, say
from .reading import titles
from .reading.columns import likely_names
from .reading.decode import unicode_encoding
from .reading.jobs import Jobs
from .reading.plans import FORMULA_SIGN, PIECE, guarded, piece_name, plan_columns
from .reading.sheet import Sheet
from .reading.source import read_sheet
from .reading.workbook import is_workbook


@dataclass
class OldPlan:
    """The lists have an entry for each of today's jobs."""

    path: str
    machine: list[int | None]
    """None if the job is new, or its machine is no longer listed."""
    start: list[str]
    """As written; empty for a job with no machine, or if the plan has no starts."""
    end: list[str]
    """The same, but read only for `--now`."""


def read_plan_sheet(data: bytes, jobs: Jobs) -> Sheet:
    """A plan in text is in Unicode, or in the code page of its job list."""
    own, encoding = jobs.sheet.style.encoding, None
    if not is_workbook(data):
        encoding = unicode_encoding(data) or (None if own.startswith("utf") else own)
    return read_sheet(data, "machine", encoding=encoding)


def read_old_plan(path: str, jobs: Jobs, machines: Machines, is_running: bool) -> OldPlan:
    with blaming(f"--from {path}"):
        plan = read_plan_sheet(Path(path).read_bytes(), jobs)
        rows, found = _matched_rows(plan, jobs, machines, is_running)
        used = {rows.machines[row] for row in found if row is not None}
        gone = {machine for machine in used if not machines.has(machine)}
        if gone and is_running:
            raise ValueError(
                f"it has jobs on machine {min(gone)}; list that one too, if need be as down"
            )
    new = found.count(None)
    left = len(rows.keys) - (len(found) - new)
    if new or left:
        say(f"new jobs: {new:,}; jobs of the earlier plan that are no longer listed: {left:,}")
    if gone:
        found = [None if row is None or rows.machines[row] in gone else row for row in found]
        say(f"jobs whose machine is no longer listed count as new: {found.count(None) - new:,}")
    if jobs.columns.name is None:
        say("the jobs have no names, so they are matched by their place in the list")
    return OldPlan(
        path,
        [None if row is None else rows.machines[row] for row in found],
        ["" if row is None else rows.starts[row] for row in found],
        ["" if row is None else rows.ends[row] for row in found] if is_running else [],
    )


def _matched_rows(
    plan: Sheet, jobs: Jobs, machines: Machines, is_running: bool
) -> tuple[PlanRows, list[int | None]]:
    """The plan's rows, and which of them each job has."""
    keys, durations = _keys(jobs.names), Durations(plan, jobs)
    rows = _read_rows(plan, jobs, keys, durations, machines, is_running)
    if is_running and jobs.is_split:
        note_lowered_quantities(rows, keys)
    if durations.is_printed and _name_title(jobs) != "name" and keys[:1] != ["0"]:
        name_numbered_rows(rows, keys, durations)
    found = match(rows, keys, durations)
    matched = len(found) - found.count(None)
    if found and rows.keys and not matched:
        raise ValueError(
            "it has none of these jobs' names; if all its jobs are done, plan without it"
        )
    if is_running and jobs.columns.name is None and len(rows.keys) > matched:
        check_places(rows, found, durations)
    return rows, found


def _key(name: str) -> str:
    """A name as CSV has it, which is the same for one that was read from there."""
    return guarded(printable(name)).strip()


def _keys(names: list[str]) -> list[str]:
    joined = "".join(names)
    is_plain = joined.isprintable() and not FORMULA_SIGN.search(joined)
    return names if is_plain else list(map(_key, names))


def _read_rows(
    plan: Sheet,
    jobs: Jobs,
    keys: list[str],
    durations: Durations,
    machines: Machines,
    with_ends: bool,
) -> PlanRows:
    added = plan_columns(plan.titles)
    machine = added["machine"] if added else titles.column(plan.titles, "machine", "--from")
    start = added.get("start", next(iter(titles.places(plan.titles, "start")), None))
    end, piece = added.get("end"), added.get(PIECE)
    name = _name_column(plan, jobs, {machine, *added.values()})
    number = cache(machines.number)
    # Without --quantity, today's list may have whole rows where the plan has pieces.
    whole = set() if piece is None or jobs.pieces else set(keys)
    rows, listed = PlanRows(), iter(keys)
    for line, cells in plan.rows():
        if not cells[machine]:
            continue
        try:
            rows.machines.append(number(cells[machine]))
        except ValueError as error:
            raise ValueError(f"line {line}: {error}") from None
        key, in_its_place = cells[name], next(listed, "")
        if piece is not None and not (whole and _key(key) in whole):
            key = piece_name(key, cells[piece])
        # A plan keeps the order of its list, so a million names need not be stored twice.
        rows.keys.append(in_its_place if key == in_its_place else key)
        rows.durations.append(intern(str(durations.text(cells))))
        rows.starts.append("" if start is None else cells[start])
        if with_ends:
            rows.ends.append("" if end is None else cells[end])
    rows.keys = _keys(rows.keys)
    return rows


def _name_title(jobs: Jobs) -> str:
    name = jobs.columns.name
    return "name" if name is None else titles.plain(jobs.sheet.titles[name])


def _name_column(plan: Sheet, jobs: Jobs, taken: set[int]) -> int:
    places = titles.places(plan.titles, _name_title(jobs))
    name = places[0] if places else likely_names(plan, taken)
    if name is None:
        raise ValueError(f"no column has the jobs' names; {titles.inventory(plan.titles)}")
    return name
