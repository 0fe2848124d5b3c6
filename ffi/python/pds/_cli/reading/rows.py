"""A sheet's rows as jobs. Each row is a job, is skipped with a note, or stops the command."""

import argparse
from array import array
from bisect import bisect
from sys import intern

from ..._text import counted
from ..messages import lines_text, listed, quoted, say, say_some
from ..times.values import MARKS, Uncalculated, decimal_mark, looks_like_time
from . import totals
from .columns import find_columns
from .durations import read_durations
from .jobs import Jobs
from .lengths import Length
from .plans import PIECE, piece_name, unguarded
from .quantities import multiply
from .selection import Selection
from .sheet import Sheet


def read_jobs(sheet: Sheet, arguments: argparse.Namespace, times_of_day: bool) -> Jobs:
    jobs = Jobs(sheet, find_columns(sheet, arguments))
    selection = Selection(sheet, jobs.columns, arguments)
    labels = _read_rows(jobs, selection)
    say_some(list(sheet.doubts.values()))
    selection.report()
    _skip_other_rows(jobs, labels, selection.is_mixed)
    _refuse_missing_values(jobs)

    jobs.unit = _unit(jobs.columns.duration, arguments.unit)
    text = "".join(jobs.cells)
    jobs.mark = MARKS.get(arguments.decimal) or (
        decimal_mark(jobs.cells) if "." in text or "," in text else None
    )
    other = "." if jobs.mark == "," else ","
    jobs.grouped = bool(arguments.decimal) or other in text
    step = read_durations(jobs, times_of_day)
    by_index = {index: labels[line] for index, line in enumerate(jobs.lines) if line in labels}
    jobs.drop(totals.named_totals(jobs.durations, step, by_index, jobs.lines))
    if not jobs.columns.plan:
        totals.note_unnamed_totals(jobs.durations, step, jobs.names, jobs.lines)

    _complete_names(jobs, selection.left_out)
    if jobs.columns.quantity is not None:
        multiply(jobs, arguments.batches)
    if jobs.pieces:
        jobs.names = list(map(piece_name, jobs.names, jobs.pieces))
    if not jobs.names:
        say("there are no jobs under the header")
    return jobs


def _read_rows(jobs: Jobs, selection: Selection) -> dict[int, str]:
    """Fills in the cells. Gives the text of each row that has a word for a total, by line."""
    columns, lines, labels = jobs.columns, array("q"), {}
    duration, name, quantity = columns.duration.text, columns.name, columns.quantity
    piece, machine = columns.plan.get(PIECE), columns.plan.get("machine")
    wide = len(jobs.sheet.titles) > 1
    for line, cells in selection.rows():
        lines.append(line)
        jobs.names.append(named := "" if name is None else cells[name])
        try:
            cell = duration(cells)
        except ValueError as error:
            if not totals.has_total_word(" ".join(cells)):
                raise ValueError(f"line {line}: {error}") from None
            cell = ""
        jobs.cells.append(intern(cell) if type(cell) is str else cell)  # Long lists repeat them.
        if quantity is not None:
            jobs.quantities.append(cells[quantity])
        if piece is not None:
            number = cells[piece]
            jobs.pieces.append(int(number) if number.isdecimal() and len(number) < 10 else 0)
        if machine is not None and cells[machine]:
            continue  # What was planned is a job, whatever its name.
        if wide and (machine is not None or not named) and totals.has_total_word(" ".join(cells)):
            labels[line] = next(filter(totals.has_total_word, cells), "")
        elif name and not cells[0].isdigit() and totals.is_total_label(cells[0]):
            # It may as well be a customer's name.
            labels[line] = f"{cells[0]} {named}"
    jobs.lines = lines
    if machine is None:
        labels |= {lines[index]: label for index, label in totals.labelled(jobs.names).items()}
    return labels


def _skip_other_rows(jobs: Jobs, labels: dict[int, str], is_mixed: bool) -> None:
    """Drops repeated headers, and totals that need no adding up, or cannot be added up."""
    sheet, place = jobs.sheet, jobs.columns.duration.places[0]
    no_times = {cell for cell in jobs.cells if not cell[:1].isdigit() and not looks_like_time(cell)}
    if not (no_times or sheet.sums or (is_mixed and labels)):
        return
    skipped, title = {}, sheet.titles[place]
    unit = title.rpartition(" ")[2]  # A row of units may have added it.
    for index, (line, cell) in enumerate(zip(jobs.lines, jobs.cells, strict=True)):
        is_no_time = cell in no_times
        may_be_a_total = is_no_time or (is_mixed and line in labels)
        if place in sheet.sums.get(line, ()):
            skipped[index] = "has a formula that adds up other rows"
        elif is_no_time and cell and title in (cell, f"{cell} {unit}"):
            skipped[index] = "repeats the header"
        elif may_be_a_total and totals.is_total_label(labels.get(line, cell)):
            skipped[index] = "is a total"
    say_some([f"line {jobs.lines[at]} {why}, so it is not a job" for at, why in skipped.items()])
    jobs.drop(set(skipped))


def _refuse_missing_values(jobs: Jobs) -> None:
    may_have_formulas = () if jobs.sheet.is_text else (jobs.cells, jobs.names, jobs.quantities)
    for column in may_have_formulas:
        if Uncalculated in (kinds := list(map(type, column))):
            index = kinds.index(Uncalculated)
            raise ValueError(
                f"line {jobs.lines[index]}: the formula {quoted(column[index])} has no saved "
                "value; open the workbook in a spreadsheet, recalculate it and save it"
            )
    if not all(jobs.cells):
        blank = [line for line, cell in zip(jobs.lines, jobs.cells, strict=True) if not cell]
        where = listed([jobs.sheet.titles[place] for place in jobs.columns.duration.places])
        raise ValueError(
            f"line {blank[0]}: the value is missing under {where}, in {counted(len(blank), 'row')} "
            f"in all ({lines_text(blank)}); --skip blank leaves such rows out"
        )


def _unit(length: Length, given: str | None) -> str | None:
    if len(length.units) != 1:
        return given
    if given not in (None, unit := length.units[0]):
        source = "title of the durations" if length.unit_column is None else "column of units"
        raise ValueError(f"--unit is {given}, but the {source} says {unit}")
    return unit


def _complete_names(jobs: Jobs, left_out: list[int]) -> None:
    """A nameless job gets its index, which stays the same when rows above it are skipped."""
    if not all(jobs.names):
        rows = enumerate(zip(jobs.names, jobs.lines, strict=True))
        jobs.names = [name or str(index + bisect(left_out, line)) for index, (name, line) in rows]
    if jobs.columns.plan and jobs.sheet.is_text:
        jobs.names = list(map(unguarded, jobs.names))
