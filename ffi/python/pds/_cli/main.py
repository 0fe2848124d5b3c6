"""Reads, calls and prints."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from .. import Interrupted
from .._extras import require
from .arguments import parse
from .doubts import note_doubts
from .machines import Machines, read_machines
from .messages import ProgressLine, say
from .previous import read_old_plan
from .question import Question, pose
from .reading.jobs import Jobs
from .reading.rows import read_jobs
from .reading.sheet import Sheet
from .reading.source import read_sheet
from .ticks import in_ticks
from .timeline import read_timeline
from .times.moments import has_time_of_day
from .times.values import MARKS
from .writing.output import FORMATS, print_summary
from .writing.overwrite import check_output
from .writing.picture import save_gantt
from .writing.plan import Plan
from .writing.save import save_plan

_BAD_INPUT, _INTERRUPTED, _BROKEN_PIPE = 2, 130, 141


def main(words: Sequence[str] | None = None) -> int:
    """Run the command and give its exit status."""
    arguments = parse(sys.argv[1:] if words is None else words)
    if isinstance(sys.stdout, io.TextIOWrapper):
        encoding = "utf-8" if arguments.format == "csv" else None
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
    gc.disable()  # It would walk a million names again and again, and find no cycle.
    try:
        return _run(arguments)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # Python flushes standard output again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _BROKEN_PIPE
    except OSError as error:
        say(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except OverflowError as error:
        say(f"the times are too large for their resolution; try a coarser --resolution ({error})")
    except (ValueError, ImportError, MemoryError) as error:
        say(str(error) or "out of memory")
    finally:
        gc.enable()
    return _BAD_INPUT


def _run(arguments: argparse.Namespace) -> int:
    if arguments.gantt:
        require("matplotlib")
    if arguments.output and arguments.output.lower().endswith(".xlsx"):
        require("xlsxwriter")
    sheet = _read_jobs_sheet(arguments)
    times = [arguments.due, arguments.starts, arguments.now, *arguments.breaks]
    jobs = read_jobs(sheet, arguments, has_time_of_day(" ".join(filter(None, times))))
    machines = read_machines(arguments, jobs.mark)
    question = _read_question(arguments, jobs, machines)
    if arguments.output:
        check_output(arguments, jobs)

    status, progress = 0, ProgressLine()
    try:
        answer = question.answer(arguments.time_limit, progress)
    except Interrupted as stop:
        status, answer = _INTERRUPTED, stop.answer
    finally:
        progress.end()
    note_doubts(question, answer, jobs.names)

    saved = None if status else question.saved_by_moves(answer)
    ticks = question.ticks
    plan = Plan(
        answer, jobs, machines.names, ticks.notation, question.old_machine, ticks.now, saved
    )
    if arguments.output:
        save_plan(plan, arguments.output)
    if arguments.output and not arguments.format:
        print_summary(plan)
    else:
        FORMATS[arguments.format or "table"](plan)
    sys.stdout.flush()
    if arguments.gantt:
        save_gantt(plan, arguments.gantt)
    return status


def _read_jobs_sheet(arguments: argparse.Namespace) -> Sheet:
    data = sys.stdin.buffer.read() if arguments.file == "-" else Path(arguments.file).read_bytes()
    options = {"sheet": arguments.sheet, "encoding": arguments.encoding}
    return read_sheet(data, arguments.column, mark=MARKS.get(arguments.decimal), **options)


def _read_question(arguments: argparse.Namespace, jobs: Jobs, machines: Machines) -> Question:
    old = None
    if arguments.previous is not None:
        old = read_old_plan(arguments.previous, jobs, machines, arguments.now is not None)
    timeline = read_timeline(arguments, jobs, machines, old)
    old_machine = None if old is None else old.machine
    del old  # Its times, as text, are worth freeing.
    ticks = in_ticks(jobs, machines, timeline, arguments)
    return pose(arguments, jobs, machines, ticks, old_machine)
