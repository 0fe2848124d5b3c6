"""`--from` opens whole each plan that a release saves. The release's own build writes it here."""

import csv
import io
import sys
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import pytest

from install.tools import run
from pds._cli.main import main

from .sources import BUILT, since, unpack_release
from .suites import copy_package

pytestmark = pytest.mark.xdist_group("plans")


@dataclass(frozen=True)
class Shift:
    jobs: str
    options: str
    late: str
    """A time by which every job has begun."""
    encoding: str = "utf-8"


NUMBERS = "name,duration\na,4\nb,2\nc,3\nd,5\ne,1\n"
CLOCK = "name,duration\na,1:30:00\nb,0:45:00\nc,2:00:10\nd,3:00:00\ne,1:15:00\n"
RUSSIAN = "Деталь;Время, ч;Код\r\nВал;1,5;007\r\nОсь;2,25;8\r\nВал;3;9\r\nВтулка;1;\r\n"
PIECES = "Job,Qty,Run time (min)\nShaft,3,20\nGear,2,45\nNone,0,5\nShaft,2,30\n"
ODD_NAMES = 'name,duration\n=1+1,4\n"a, ""b""",2\n007,3\n"x\ty",5\n-z,1\n旋盤,2\n'

SINCE_0_1_0 = {
    "whole numbers": Shift(NUMBERS, "--starts 0,1 --due 6", "20"),
    "negative starts": Shift(NUMBERS, "--starts -5,-2 --due 0", "20"),
    "decimals": Shift("name,duration\na,1.125\nb,2.5\nc,0.375\n", "--machines 2 --due 1.5", "9"),
    "decimal commas": Shift("name;duration\na;1,125\nb;2,5\nc;1\n", "--machines 2 --due 2", "9"),
    "rounded": Shift(NUMBERS, "--machines 2 --due 6 --resolution 2", "20"),
    "no names": Shift("4\n2\n3\n5\n1\n", "--machines 2 --due 6", "20"),
    "namesakes": Shift("name,duration\na,4\na,2\nb,3\na,2\na,5\n", "--starts 0,1,2 --due 5", "20"),
    "odd names": Shift(ODD_NAMES, "--machines 2 --due 6", "20"),
    "another column": Shift("name,h\na,4\nb,2\nc,3\n", "--column h --machines 2 --due 4", "20"),
    "a code page": Shift("name;duration\nВал;2\nОсь;1\n", "--machines 2 --due 1", "9", "cp1251"),
    "H:MM:SS": Shift(CLOCK, "--starts 8:00:00,8:30:00 --due 12:00:00", "16:00:00"),
    "from zero": Shift(CLOCK, "--machines 2 --due 6:00:00", "5:30:00"),
    "past 24:00": Shift(CLOCK, "--starts 22:00:00,23:00:00 --due 26:00:00", "30:00:00"),
}
SINCE_0_2_0 = {
    "H:MM": Shift(CLOCK, "--starts 8:00,8:30 --due 12:00", "16:00"),
    "over midnight": Shift(CLOCK, "--starts 23:00,1:00 --due 4:00", "31:00"),
    "am and pm": Shift(NUMBERS, "--unit h --starts 6am,7am --due 1pm", "6pm"),
    "units": Shift("name,duration\na,1h 30m\nb,90 min\nc,PT2H\n", "--machines 2 --due 2h", "9h"),
    "minutes": Shift("job,Time (min)\na,90\nb,45\nc,20\n", "--machines 2 --due 60", "200"),
    "mm:ss": Shift("job,Time (mm:ss)\na,1:30\nb,0:45\nc,2:00\n", "--machines 2 --due 2min", "1h"),
    "dates": Shift(CLOCK, "--machines 2 --starts 2030-05-06T22:00 --due 2030-05-07", "2030-05-08"),
    "a UTC offset": Shift(
        CLOCK,
        "--machines 2 --starts 2030-05-06T08:00+02:00 --due 2030-05-06T12:00+02:00",
        "2030-05-06T20:00+02:00",
    ),
    "Russian": Shift(RUSSIAN + "Итого;7,75;\r\n", "--starts 8:00,9:00 --due 12:00", "16:00"),
    "Russian in cp1251": Shift(RUSSIAN, "--machines 2 --due 3", "9", "cp1251"),
    "UTF-16": Shift("sep=;\r\n" + RUSSIAN, "--machines 2 --due 3", "9", "utf-16"),
    "pieces": Shift(PIECES, "--quantity Qty --machines 3 --due 60", "300"),
    "pieces on a clock": Shift(PIECES, "--quantity Qty --starts 8:00,8:10 --due 9:00", "13:00"),
    "batches": Shift(PIECES, "--quantity Qty --batches --machines 2 --due 90", "300"),
    "a machine down": Shift(NUMBERS, "--starts 0,down,1 --due 6", "20"),
    "its own machine column": Shift(
        "job,Machine,duration\na,saw,4\nb,7,2\nc,saw,3\n", "--machines 2 --due 4", "20"
    ),
}
SHIFTS = SINCE_0_1_0 | SINCE_0_2_0
PRINTED = "printed.csv"
SAVED = ["plan.csv", "plan.xlsx"]


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    """Gives the folder with a release's package and library."""

    @cache
    def build(version):
        release, built = unpack_release(version, tmp_path_factory.mktemp("source")), BUILT / version
        run("cargo", "build", "--locked", "--package=pds-ffi", f"--target-dir={built}", cwd=release)
        return copy_package(release, tmp_path_factory.mktemp("package"), built / "debug/libpds.so")

    return build


@pytest.fixture
def solve(package, tmp_path, monkeypatch, capsys):
    """Runs a version of the command, and returns the rows that it prints."""
    monkeypatch.chdir(tmp_path)

    def command(version, shift, *more, jobs="jobs.csv"):
        Path("jobs.csv").write_bytes(shift.jobs.encode(shift.encoding))
        words = ["solve", jobs, *shift.options.split(), *more, "--format=csv"]
        if version == "today":
            assert main(words) == 0
            printed = capsys.readouterr().out
        else:
            printed = run(sys.executable, "-m", "pds", *words, PYTHONPATH=package(version))
            Path(PRINTED).write_text(printed)
        return list(csv.DictReader(io.StringIO(printed)))

    return command


def columns(rows, *titles):
    return [[row[title] for title in titles] for row in rows]


def assert_opens_whole(solve, shift, plan, saved, **job_list):
    """Every job is found on its machine, and a job that has begun keeps its times."""
    assert len({row["machine"] for row in saved}) > 1
    replanned = solve("today", shift, "--from", plan, **job_list)
    assert columns(replanned, "name", "previous_machine") == columns(saved, "name", "machine")
    begun = solve("today", shift, "--from", plan, "--now", shift.late, **job_list)
    kept = ("name", "machine", "start", "end")
    assert columns(begun, *kept) == columns(saved, *kept)


@pytest.mark.parametrize("name", SINCE_0_1_0)
def test_a_printed_plan(version, name, solve):
    assert_opens_whole(solve, SHIFTS[name], PRINTED, solve(version, SHIFTS[name]))


@since("0.2.0")
@pytest.mark.parametrize("name", SINCE_0_2_0)
def test_a_printed_plan_of_a_newer_kind(version, name, solve):
    assert_opens_whole(solve, SHIFTS[name], PRINTED, solve(version, SHIFTS[name]))


@since("0.2.0")
@pytest.mark.parametrize("plan", SAVED)
@pytest.mark.parametrize("name", SHIFTS)
def test_a_saved_plan(version, name, plan, solve):
    assert_opens_whole(solve, SHIFTS[name], plan, solve(version, SHIFTS[name], "--output", plan))


@since("0.2.0")
@pytest.mark.parametrize("plan", [PRINTED, *SAVED, "plan.tsv"])
@pytest.mark.parametrize(
    ("name", "rush"), [("whole numbers", "f,3"), ("dates", "f,2:00:00"), ("pieces", "Pin,2,15")]
)
def test_a_plan_that_was_replanned(version, name, rush, plan, solve):
    solve(version, SHIFTS[name], "--output", "first.csv")
    shift = replace(SHIFTS[name], jobs=f"{SHIFTS[name].jobs}{rush}\n")
    output = [] if plan == PRINTED else ["--output", plan]
    saved = solve(version, shift, "--from", "first.csv", *output)
    assert saved[-1]["moved"] == "new"
    assert_opens_whole(solve, shift, plan, saved)


@since("0.2.0")
@pytest.mark.parametrize("plan", SAVED)
@pytest.mark.parametrize("name", ["namesakes", "H:MM", "dates", "Russian", "pieces"])
def test_a_plan_that_is_also_the_job_list(version, name, plan, solve):
    shift = SHIFTS[name]
    solve(version, shift, "--output", plan)
    saved = solve(version, shift, "--from", plan, "--output", plan, jobs=plan)
    assert_opens_whole(solve, shift, plan, saved, jobs=plan)
    solve("today", shift, "--from", plan, "--output", plan, jobs=plan)
