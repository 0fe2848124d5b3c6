"""`--from`: the command and an earlier plan."""

import csv
from datetime import datetime, timedelta

import pytest

from .books import xlsx
from .cases import plan, refusal

JSON = ("--format", "json")
NAMES = ["Вал", "=Ось", "007", "two\nlines", "same", "same"]
JOBS = "Деталь;Machine;Время\n" + "".join(f'"{name}";saw;10\n' for name in NAMES)


@pytest.mark.parametrize("name", ["plan.csv", "plan.xlsx", "printed.csv"])
def test_a_saved_plan_is_replanned_with_few_moves(command, tmp_path, name):
    path, first = tmp_path / name, ("--machines", 3, "--due", 20)
    if name == "printed.csv":
        path.write_text(command(JOBS, *first, "--format", "csv").out, "utf-8")
    else:
        command(JOBS.encode("cp1251"), *first, "--output", path)
    old = [job["machine"] for job in plan(command(JOBS, *first, *JSON))["jobs"]]

    later = (JOBS + "rush;saw;1").encode("cp1251")
    done = command(later, "--starts", "0,down,0", "--due", 40, "--from", path, *JSON)
    new = plan(done)
    assert (new["total_tardiness"], new["moved"]) == (0, 2)
    assert [job["previous_machine"] for job in new["jobs"]] == [*old, None]
    assert [job["moved"] for job in new["jobs"]] == [machine == 1 for machine in old] + [False]
    assert "new jobs: 1" in done.err


def test_a_plan_of_the_first_release_is_matched_by_name_and_the_moves_are_marked(command, tmp_path):
    path = tmp_path / "plan.csv"
    path.write_text(
        "name,machine,start,end,duration,tardiness\n"
        "done,0,0,1,1,0\n'-b,1,0,4,4,0\na,2,0,5,5,0\na,0,1,7,6,0\nc,3,0,1,1,0\n"
    )
    options = ("--starts", "0,down,0", "--due", 20, "--from", path, "--output", path)
    assert command("name,duration\na,6\na,5\n-b,4\nc,1", *options).out.endswith("1 job moved\n")
    rows = csv.DictReader(path.read_text().splitlines())
    marks = [(row["moved"], row["previous_machine"]) for row in rows]
    assert marks == [("no", "0"), ("no", "2"), ("yes", "1"), ("new", "")]


PRINTED = "name,machine,start,end,duration,tardiness\n"
SAVED = ["machine", "start", "end", "tardiness"]
HOUR, EIGHT = timedelta(hours=1), datetime(2030, 5, 6, 8)
# Laid out as each release wrote them: a job list, its plan, and the options at the first job's end.
RELEASED = {
    "0.1.0": ("name,duration\n=a,1.5\nb,2", PRINTED + "'=a,1,0,1.5,1.5,0\nb,1,1.5,3.5,2,0\n", "2"),
    "0.1.0, names unread": (
        "Part,duration\na,1:00:00\nb,2:00:00",
        PRINTED + "0,1,0:00:00,1:00:00,1:00:00,0:00:00\n1,1,1:00:00,3:00:00,2:00:00,0:00:00\n",
        "1:30:00",
    ),
    "0.2.0, decimal commas": (
        "Деталь;Время, ч\r\nВал;1,5\r\nОсь;2".encode("cp1251"),
        "Деталь;Время, ч;machine;start;end;tardiness;moved;previous_machine\r\n"
        "Вал;1,5;1;0;1,5;0;yes;0\r\nОсь;2;1;1,5;3,5;0;new;\r\n".encode("cp1251"),
        "2h",
    ),
    "0.2.0, a title of the list's own": (
        "job,duration,End\na,1,x\nb,2,y",
        "job,duration,End,planned machine,planned start,planned end,planned tardiness\n"
        "a,1,x,1,0,1,0\nb,2,y,1,1,3,0\n",
        "2",
    ),
    "0.2.0, a workbook of pieces": (
        "job,n,duration\na,2,1h",
        xlsx(
            Plan=[
                ["job", "n", "duration", "piece", *SAVED],
                ["a", 1, "1h", 1, 1, 23 * HOUR, 24 * HOUR, 0 * HOUR],
                ["a", 1, "1h", 2, 1, 24 * HOUR, 25 * HOUR, 0 * HOUR],
            ]
        ),
        "0:30 --quantity n",
    ),
    "0.2.0, a workbook with dates": (
        "job,duration\na,1h\nb,2h",
        xlsx(
            Plan=[
                ["job", "duration", *SAVED],
                ["a", "1h", 1, EIGHT, EIGHT + HOUR, 0 * HOUR],
                ["b", "2h", 1, EIGHT + HOUR, EIGHT + 3 * HOUR, 0 * HOUR],
            ]
        ),
        "2030-05-06T09:30+02:00",
    ),
}


@pytest.mark.parametrize(("content", "old", "now"), RELEASED.values(), ids=RELEASED)
def test_a_plan_of_any_release_says_what_has_begun(command, tmp_path, content, old, now):
    (path := tmp_path / "old").write_bytes(old.encode() if isinstance(old, str) else old)
    new = plan(command(content, "--machines", 2, "--from", path, "--now", *now.split(), *JSON))
    assert [(job["machine"], job["state"]) for job in new["jobs"]] == [(1, "done"), (1, "running")]


def test_pieces_are_matched_one_by_one(command, tmp_path):
    path, options = tmp_path / "plan.csv", ("--machines", 3, "--due", 1, "--quantity", "n")
    command("name,n,duration\na,3,1", *options, "--output", path)
    again = plan(command("name,n,duration\na,2,1", *options, "--from", path, *JSON))
    assert all(job["machine"] == job["previous_machine"] for job in again["jobs"])


def test_a_gap_buys_fewer_moves(command, tmp_path):
    (tmp_path / "plan.csv").write_text("name,machine\n0,0\n1,0\n")
    options = ("--machines", 2, "--due", "1h", "--from", tmp_path / "plan.csv", *JSON)
    assert plan(command("1h\n30 min", *options))["moved"] == 1
    assert plan(command("1h\n30 min", *options, "--gap", "30min"))["moved"] == 0


@pytest.mark.parametrize(
    ("old", "message"),
    [
        ("name,duration\na,1", "no column is called 'machine'"),
        ("name,machine\na,saw", "line 2: 'saw' is not the number of a machine"),
        ("name,machine\nb,0", "none of these jobs' names"),
    ],
)
def test_a_file_that_is_not_their_plan_is_refused(command, tmp_path, old, message):
    (path := tmp_path / "plan.csv").write_text(old)
    said = refusal(command("name,duration\na,1", "--machines", 1, "--due", 1, "--from", path))
    assert "--from" in said and message in said
