"""The options and outputs of `pds solve`."""

import csv
import json
import signal
import subprocess
import sys
from subprocess import PIPE

import pytest

from .cases import DURATIONS, ROOT, hard, plan, refusal

SAMPLE = (ROOT / "examples-c/jobs.csv").read_text()
PAPER = ("--starts", "0,1,2,3", "--due", 10)
JSON = ("--format", "json")


@pytest.mark.parametrize(("method", "cost"), [("a0", 26), ("paper", 24), ("auto", 24)])
def test_the_papers_example_as_json(command, method, cost):
    best = plan(command(SAMPLE, *PAPER, *JSON, "--method", method))
    assert (best["total_tardiness"], best["lower_bound"], best["optimal"]) == (cost, 24, cost == 24)
    assert [job["end"] - job["start"] for job in best["jobs"]] == DURATIONS
    assert sum(job["tardiness"] for job in best["jobs"]) == cost


def test_the_table_is_in_running_order(command):
    done = command(
        "name,duration\n溶接,1:30:00\ncut,0:00:30.5", "--machines", 1, "--due", "1:00:00"
    )
    assert done.out.splitlines() == [
        "name  machine      start        end   duration  tardiness",
        "cut         0    0:00:00  0:00:30.5  0:00:30.5    0:00:00",
        "溶接        0  0:00:30.5  1:30:30.5    1:30:00  0:30:30.5",
        "",
        "due date 1:00:00, total tardiness 0:30:30.5, proven optimal",
    ]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("", "give --due, or --starts or --machines"),
        ("--due 9 --method paper", "need both"),
        ("--machines 1 --fewest", "--fewest needs --due"),
        ("--due 9 --gap 1", "--gap is a time"),
        ("--due 1 --starts down", "every machine is down"),
        ("--due 1 --machines 0", "--machines must be"),
        ("--due 1 --machines 3 --starts 0,1", "for 2 machines, not 3"),
        ("--due 1 --starts 0,,1", "--starts: the value is missing"),
        ("--due soon --machines 1", "--due: 'soon'"),
        ("--due 1e30 --machines 1", "too large"),
        ("--due 1 --machines 1 --time-limit nan", "--time-limit"),
        ("--due 1 --machines 1 --resolution 0", "resolution must be"),
        ("--due 1 --machines 1 --encoding none", "--encoding"),
        ("--due 1 --machines 1 --output plan.xls", "--output must end in"),
        ("--due 1 --machines 1 --batches", "--batches needs --quantity"),
        ("--due 1 --machines 1 --unit kg", "--unit"),
        ("--due 1 --machines 1 --sheet a", "not a workbook"),
        ("--due 1 --machines 1 --gantt plan.pgf", "--gantt must end in"),
    ],
)
def test_a_bad_option_is_named(command, options, message):
    assert message in refusal(command(SAMPLE, *options.split()))


def test_abbreviated_options_keep_their_meaning(command):
    assert plan(command(SAMPLE, "--s=0,1,2,3", "--du", 10, "--f", "json"))["total_tardiness"] == 24


@pytest.mark.parametrize("rows", [0, 45_000])
def test_every_format_holds_every_row(command, rows):
    content = "name,duration\n" + "".join(f"j{row},{row % 7}.5\n" for row in range(rows))
    listed = plan(command(content, *PAPER, *JSON))["jobs"]
    expected = [list(map(str, job.values())) for job in listed]
    assert [name for name, *_ in expected] == [f"j{row}" for row in range(rows)]
    _, *as_csv = command(content, *PAPER, "--format", "csv").out.splitlines()
    _, *table, _, _ = command(content, *PAPER).out.splitlines()
    assert [line.split(",") for line in as_csv] == expected
    assert sorted(map(str.split, table)) == sorted(expected)


def test_names_stay_text(command):
    names = ["=1+1", "@a", "-2", "a;+1", "\x1b[2Jb\u202e", "c,d"]
    content = "name,duration\n" + "".join(f'"{name}",1\n' for name in names)
    rows = csv.DictReader(command(content, *PAPER, "--format", "csv").out.splitlines())
    safe = ["'=1+1", "'@a", "'-2", "a;'+1", r"\x1b[2Jb\u202e", "c,d"]
    assert [row["name"] for row in rows] == safe
    assert command(content, *PAPER).out.replace("\n", "").isprintable()
    text = command(content, *PAPER, *JSON).out
    assert text.isascii() and [job["name"] for job in json.loads(text)["jobs"]] == names


def test_a_chart_is_saved(command, tmp_path):
    assert command(SAMPLE, *PAPER, "--gantt", tmp_path / "plan.png").status == 0
    assert (tmp_path / "plan.png").read_bytes().startswith(b"\x89PNG")
    done = command(SAMPLE, *PAPER, "--gantt", tmp_path / "absent/plan.png")
    assert done.status == 2 and "No such file" in done.err


def start(durations, *options):
    process = subprocess.Popen(
        [sys.executable, "-m", "pds", "solve", "-", *map(str, options)],
        stdin=PIPE,
        stdout=PIPE,
        stderr=PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    with process.stdin:
        process.stdin.write("\n".join(map(str, durations)))
    return process


def test_a_long_solve_shows_progress_and_ctrl_c_prints_the_best_plan():
    durations, starts, due = hard()
    options = ("--machines", len(starts), "--due", due, "--time-limit", 60, *JSON)
    with start(durations, *options) as process:
        assert "lower bound" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        best = json.load(process.stdout)
    assert (process.returncode, best["outcome"], len(best["jobs"])) == (130, "stopped", 72)


def test_a_closed_pipe_is_quiet():
    with start([1] * 10_000, *PAPER, "--method", "a0") as process:
        process.stdout.close()
        assert process.stderr.read() == ""
    assert process.returncode == 141


def test_the_command_finds_what_is_left_out(command, tmp_path):
    soonest = plan(command("5 5 5 5 20", "--starts", "23:50,0:10", "--unit", "min", *JSON))
    assert (soonest["finish"], soonest["lower_bound"]) == (24 * 3600 + 1200,) * 2
    fewest = plan(command("5 5 5 5 20", "--due", 20, *JSON))
    assert (fewest["machines_used"], fewest["lower_bound"], fewest["on_time"]) == (2, 2, True)
    for options, summary in [
        (("--machines", 2), "finish 20, proven optimal"),
        (("--due", 20), "due date 20, 2 machines, proven optimal"),
    ]:
        done = command("5 5 5 5 20", *options, "--gantt", tmp_path / "plan.svg")
        assert (done.status, done.out.splitlines()[-1]) == (0, summary)


def test_the_fewest_of_machines_with_different_starts(command):
    options = ("--starts", "9,0,down,2", "--fewest", *JSON)
    fewest = plan(command("5 5 5", "--due", 10, *options))
    assert (fewest["machines_used"], {job["machine"] for job in fewest["jobs"]}) == (2, {1, 3})
    assert not plan(command("5 5 5", "--due", 9, *options))["on_time"]


def test_the_command_offers_enough_machines_or_names_the_job_that_cannot_fit(command):
    assert plan(command("6 " * 9, "--due", 10, *JSON))["machines_used"] == 9
    assert plan(command("0 0", "--due", 0, *JSON))["machines_used"] == 1
    done = command("name,duration\na,5\nb,11", "--due", 10)
    assert "no number of machines is enough: even alone, 'b'" in refusal(done)
