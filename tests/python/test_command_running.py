"""A running line in the command: `--now`, `--first`, `--break` and machines with names."""

import csv
import random
import shlex
from datetime import datetime, timedelta

import openpyxl
import pytest

import pds

from .cases import plan, refusal

HOUR = 3600
JOBS = "name,duration\nA,2h\nB,3h\nRUSH,30min"
OLD = "name,duration,machine,start,end,tardiness\nA,2h,0,8:00,10:00,0:00\nB,3h,0,10:00,13:00,0:00\n"
FRIDAY = "--starts '2030-05-10 8:00'"


@pytest.fixture
def run(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "old.csv").write_text(OLD)
    return lambda content, options: command(content, *shlex.split(options))


def hours(done):
    return {job["name"]: (job["start"] / HOUR, job["end"] / HOUR) for job in plan(done)["jobs"]}


def test_work_under_way_stays_and_a_rush_job_goes_next(run):
    options = "--machines 1 --due 14:00 --from old.csv --now 9:30 --first rush --break 12:00-12:30"
    done = run(JOBS, options + " --format json")
    assert hours(done) == {"A": (8, 10), "RUSH": (10, 10.5), "B": (10.5, 14)}
    assert [job["state"] for job in plan(done)["jobs"]] == ["running", "waiting", "waiting"]


@pytest.mark.parametrize(
    ("content", "options", "note"),
    [
        (JOBS, "--starts 9:30", "'A': had begun by the earlier plan, but starts again; give --now"),
        (JOBS, "--starts down,8:00 --now 9:30", "'A': not done on a machine that is down"),
        (JOBS, "--starts 8:00 --now 10:15 --break 9:00-9:30", "'B': held up by a break"),
        (JOBS, "--starts 8:00 --now 9:30 --first A", "'A': has begun already"),
        (JOBS, "--starts 8:00 --break 9:00-9:20 --resolution 1h", "rounds the times of the breaks"),
        (JOBS.replace("2h", "1h45"), "--starts 8:00 --now 9:30", "'A': ends sooner"),
    ],
)
def test_what_may_surprise_gets_a_note(run, content, options, note):
    done = run(content, options + " --due 14:00 --from old.csv")
    assert done.status == 0 and note in done.err


def test_a_queue_that_is_on_time_keeps_its_order(run, tmp_path):
    (tmp_path / "old.csv").write_text("name,machine,start\n0,0,0\n1,0,50\n2,0,80")
    again = plan(run("50 30 10", "--machines 1 --due 100 --from old.csv --format json"))
    assert [job["start"] for job in again["jobs"]] == [0, 50, 80]


@pytest.mark.parametrize(
    ("options", "before"),
    [("--due 11:30", "have total tardiness 1:30:00"), ("", "finish at 13:00:00")],
)
def test_the_summary_says_what_the_moves_save(run, options, before):
    content = "name,duration\nA,2h\nB,3h"
    options += " --machines 2 --from old.csv --now 8:30"
    done = run(content, options)
    assert f"the moves save 1:30:00 against the earlier plan, which would {before}" in done.out
    assert plan(run(content, options + " --format json"))["saved"] == 5400
    for gap, moved in ("89min", 1), ("90min", 0):
        assert plan(run(content, f"{options} --gap {gap} --format json"))["moved"] == moved


@pytest.mark.parametrize(
    ("options", "used"),
    [
        ("--due 14:00 --starts 8:00 --fewest", 1),
        ("--due 14:00 --starts 8:00 --fewest --break 11:00-12:00", 2),
        ("--due 13:30 --from old.csv --now 9:00", 1),
        ("--due 13:00 --from old.csv --now 9:00 --first RUSH", 2),
    ],
)
def test_the_fewest_machines_on_a_running_line(run, options, used):
    fewest = plan(run(JOBS, options + " --format json"))
    assert (fewest["machines_used"], fewest["on_time"]) == (used, True)


@pytest.mark.parametrize(
    ("options", "end"),
    [
        ("--starts 8:00 --break 12:00-12:30", 39),
        ("--starts 8:00 --break 12pm-1pm --break 12:30..13:30", 41),
        ("--starts 8:00 --break 12:00+0-12:30", 38.5),
        ("--starts 8:00 --break 36:00-37:00", 39),
        ("--starts 8:00 --break 16:00-8:00", 86),
        ("--starts 8:00 --break 12:00-8:00+1", 178),
        ("--starts 8:00 --break 0:00-8:00 --break 16:00-24:00", 86),
        ("--starts 2:00 --break 22:00-6:00", 44),
        ("--machines 1 --break 1h-2h", 31),
        ("--machines 1 --break -60-60 --unit min", 31),
        ("--starts a=8:00,b=8:00 --break a=9:00-10:00 --break b=9:00-9:30", 40),
    ],
)
def test_thirty_hours_of_work_between_breaks(run, options, end):
    assert hours(run("30h", options + " --first 0 --format json"))["0"][1] == end


@pytest.mark.parametrize(
    ("breaks", "end"),
    [
        ("Sat-Sun", "13T14:00"),
        ("weekend 16:00-8:00", "15T14:00"),
        ("'Fri 17:00-Mon 8:00'", "14T05:00"),
        ("'saturday 6:00-8:00'", "11T16:00"),
        ("сб", "12T14:00"),
        ("2030-05-11", "12T14:00"),
        ("2030-05-11-2030-05-13", "14T14:00"),
        ("'2030-05-10 12:00-12:30'", "11T14:30"),
        ("'10.05.2030 23:00 - 11.05.2030 1:00'", "11T16:00"),
    ],
)
def test_weekends_and_holidays(run, breaks, end):
    options = "".join(f" --break '{text}'" for text in shlex.split(breaks))
    assert plan(run("30h", FRIDAY + options + " --format json"))["finish"] == f"2030-05-{end}:00"


def test_breaks_go_on_for_as_long_as_the_plan(run, tmp_path):
    (tmp_path / "old.csv").write_text("name,machine\n" + "".join(f"{j},0\n" for j in range(200)))
    options = "--machines 50 --starts 8:00 --break 16:00-8:00 --from old.csv --gap 999d"
    assert plan(run("8h\n" * 200, options + " --format json"))["finish"] == (199 * 24 + 16) * HOUR


@pytest.mark.parametrize(
    ("first", "later", "start"),
    [
        ("--starts 22:00 --due 6:00", "--starts 22:00 --due 6:00 --now 1:00", 25.5 * HOUR),
        ("--starts 22:00 --due 6:00", "--machines 1 --due 6:00 --now 1am", 25.5 * HOUR),
        ("--starts 0", "--machines 1 --due 4:00:00 --now 9:00:00", 9 * HOUR),
        ("--starts 8:00", "--machines 1 --due 17:00 --now 20:00", 20 * HOUR),
        ("--starts 8:00", "--machines 1 --due 17:00 --now 7:30", 7.5 * HOUR),
        ("--starts 22:00", "--starts 22:00 --now 25:00", 25.5 * HOUR),
        ("--starts 22:00", "--starts 22:00 --now 21:00", 22 * HOUR),
        ("--starts 22:00", "--starts 22:00 --now 12:00", 36 * HOUR),
        ("--starts 0", "--starts 0 --now 20:00", 20 * HOUR),
        ("--starts 0", "--starts 0 --now 1h", 3.5 * HOUR),
        (FRIDAY, f"{FRIDAY} --now 9:00", "2030-05-10T11:30:00"),
        (FRIDAY, "--starts 8:00 --now 9:00", "2030-05-10T11:30:00"),
        (FRIDAY, "--starts 8:00 --now '2030-05-11 7:00'", "2030-05-11T08:00:00"),
        ("--starts 22:00", "--starts 22:00 --now '2030-05-11 1:00'", "2030-05-11T01:30:00"),
    ],
)
def test_now_falls_within_the_old_plan(run, first, later, start):
    run("name,duration\nA,3h30", first + " --output old.csv")
    done = run("name,duration\nA,3h30\nB,1h", later + " --from old.csv --first B --format json")
    assert plan(done)["jobs"][1]["start"] == start


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--break 12:30-12:00", "--break '12:30-12:00': it must end after it begins"),
        ("--break 12:00-12:00", "it must end after it begins"),
        ("--break 12:00-13:00+1", "it would never end"),
        ("--break 12:00", "write it as BEGIN-END"),
        ("--break 12:00-noon", "'noon' is not a number"),
        ("--break 12-12:30", "the bare number '12'"),
        ("--break Sat-Sun", "the plan has no dates"),
        ("--break 0:00-12:00 --break 12:00-24:00", "no time to work"),
        ("--break 2=9:00-9:30", "there is no machine 2 among 2"),
        ("--break Mill=9:00-9:30", "'Mill' is not the number of a machine"),
        ("--machines a,b --break c=9:00-9:30", "there is no machine 'c' among 'a', 'b'"),
        ("--machines a,A", "'A' is listed twice"),
        ("--machines a,b,c", "is for 2 machines, not 3"),
        ("--machines two", "is not a whole number, or names"),
        ("--machines a,b --starts 8:00,c=down", "there is no machine 'c'"),
        ("--machines a,b --starts a=8:00", "no time for 'b'"),
        ("--starts a=8:00,8:00", "name every machine"),
        ("--first C", "--first: no job is called 'C'"),
        ("--first A,B --first a", "--first: 'A' is there twice"),
        ("--now 10", "the bare number '10'"),
        ("--now 2h", "from midnight or from a start"),
        ("--now 10:00 --due 60:00", "--now may be on more than one day"),
        (f"{FRIDAY} --now 10:00 --from old.csv", "its starts have no dates"),
    ],
)
def test_bad_input_changes_nothing(run, tmp_path, options, message):
    done = run(JOBS, f"--starts 8:00,8:00 --output old.csv {options}")
    assert (done.status, done.out, (tmp_path / "old.csv").read_text()) == (2, "", OLD)
    assert message in done.err


@pytest.mark.parametrize(
    ("content", "old", "message"),
    [
        (JOBS, "name,machine\nA,0", "--now needs each job's start"),
        (JOBS, "name,machine,start\nA,0,soon", "'soon' is not a number"),
        (JOBS, "name,machine,start\nA,0,30", "its starts are plain numbers"),
        (JOBS, "name,machine,start\nA,1,8:00", "it has jobs on machine 1"),
        ("3h", OLD.replace("A", "0").replace("B", "1"), "the jobs have no names"),
    ],
)
def test_now_needs_a_plan_that_says_what_has_begun(run, tmp_path, content, old, message):
    (tmp_path / "old.csv").write_text(old)
    assert message in refusal(run(content, "--starts 8:00 --now 9:00 --from old.csv"))


@pytest.mark.parametrize("now", ["10", "2h", "10 --due 17"])
def test_beside_a_plan_on_the_clock_now_is_no_length_of_time(run, now):
    done = run("name,Minutes\nA,120\nB,180", f"--machines 1 --from old.csv --now {now}")
    assert "begins at 8:00, so --now has more than one reading" in refusal(done)


def test_with_a_backlog_of_days_now_needs_its_shift_or_its_day(run):
    content, options = "name,duration\nA,20h\nB,20h", "--starts 8:00 --from old.csv --format json"
    run(content, "--starts 8:00 --output old.csv")
    assert "more than one day" in run(content, options + " --now 10:00").err
    for now, state in ("10:00 --due 17:00", "running"), ("10:00+1", "done"):
        assert plan(run(content, f"{options} --now {now}"))["jobs"][0]["state"] == state


@pytest.mark.parametrize("starts", ["--starts 8:00", FRIDAY])
def test_fractions_of_a_second_survive_a_workbook(run, starts):
    content = "name,Minutes\n" + "".join(f"j{n},{n * 10 / 7}\n" for n in range(1, 21))
    options = starts + " --break 9:00-9:30 --output plan.xlsx --format json"
    run(content, options)
    again = plan(run(content, options + " --from plan.xlsx --now 13:20"))
    assert [job["state"] for job in again["jobs"]] == ["done"] * 19 + ["running"]


def test_after_midnight_a_job_that_had_begun_gets_its_note_too(run):
    run(JOBS, "--starts 23:00 --output old.csv")
    assert "give --now" in run(JOBS, "--starts 1:00 --due 6:00 --from old.csv").err


def test_of_namesakes_the_finished_one_is_taken_to_have_left(run, tmp_path):
    (tmp_path / "old.csv").write_text("name,duration,machine,start\na,1h,0,9:00\na,1h,0,8:00")
    done = run("name,duration\na,1h", "--starts 8:00 --now 9:15 --from old.csv --format json")
    assert hours(done) == {"a": (9, 10)}


@pytest.mark.parametrize(
    ("titles", "long", "short"),
    [
        ("Hours,Minutes", "3,0", "0,30"),
        ("From,To", "1:00,4:00", "1:00,1:30"),
        ("Time,Unit", "3,h", "30,min"),
    ],
)
def test_namesakes_are_told_apart_by_a_duration_in_two_columns(run, tmp_path, titles, long, short):
    old = f"name,{titles},machine,start\na,{long},0,8:00\na,{short},1,8:15"
    (tmp_path / "old.csv").write_text(old)
    options = "--starts 8:00,8:00 --now 9:00 --from old.csv --format json"
    assert hours(run(f"name,{titles}\na,{long}", options))["a"] == (8, 11)


def test_pieces_go_first_by_the_name_of_their_row(run):
    content, options = "name,n,duration\na,1,1\nb,3,5", "--machines 1 --quantity n"
    first = plan(run(content, options + " --first b --output p.csv --format json"))
    assert [job["start"] for job in first["jobs"]] == [15, 0, 5, 10]
    fewer = run(content.replace("b,3", "b,2"), options + " --from p.csv --now 6")
    assert "'b': the quantity is lower" in fewer.err


def test_a_workbook_has_a_run_list_for_each_machine(run, tmp_path):
    options = "--starts 'Plan=8:00,a/b=8:30,idle=down' --first B,A --output plan.xlsx"
    assert run(JOBS, options).status == 0
    book = openpyxl.load_workbook(tmp_path / "plan.xlsx")
    assert {page.title: [row[:3] for row in page.values][1:] for page in book.worksheets[1:]} == {
        "Plan 2": [("Plan", 1, "B")],
        "a_b": [("a/b", 1, "A"), ("a/b", 2, "RUSH")],
    }
    assert book["a_b"]["D3"].value == timedelta(hours=10.5)
    book["a_b"]["J2"] = "Ask for the jig"
    book.save(tmp_path / "plan.xlsx")
    assert "lose the sheet 'a_b'" in run(JOBS, options).err


def test_the_chart_shows_the_line(run, tmp_path):
    options = "--machines Lathe,Mill --from old.csv --now 10:15 --break 12:00-12:30 --gantt a.svg"
    assert run(JOBS, options).status == 0
    picture = (tmp_path / "a.svg").read_text()
    assert all(f"<!-- {text} -->" in picture for text in ("Mill", "break", "now", "done", "new"))


def test_the_plan_can_be_the_job_list_all_day(run, tmp_path):
    path, options = tmp_path / "jobs.csv", "--starts 8:00 --from jobs.csv --output jobs.csv"
    assert run(OLD + "RUSH,30min", options + " --now 9:00 --first RUSH").status == 0
    assert run(path.read_text(), options + " --now 10:15").status == 0
    rows = list(csv.DictReader(path.read_text().splitlines()))
    assert [(row["start"], row["state"], row["moved"]) for row in rows] == [
        ("8:00:00", "done", "no"),
        ("10:30:00", "waiting", "no"),
        ("10:00:00", "running", "no"),
    ]
    assert len(rows[0]) == 9


@pytest.mark.parametrize("seed", range(12))
def test_a_whole_shift_matches_the_library(run, seed):
    """The library is told everything in minutes, and the command as a planner would say it."""
    draw, names = random.Random(seed), ["Lathe", "Mill", "Saw"]
    begin, drops_rows = draw.choice([6, 14, 22]) * 60, draw.random() < 0.5
    day, path = draw.choice([None, datetime(2030, 5, 6)]), draw.choice(["plan.csv", "plan.xlsx"])

    def written(minute):
        return f"{minute // 60 % 24}:{minute % 60:02}"

    def minute_of(time):
        return (datetime.fromisoformat(time) - day).total_seconds() / 60 if day else time / 60

    durations = {f"job {job}": draw.randint(20, 150) for job in range(14)}
    starts, breaks = [begin] * 3, [(begin + 240, begin + 270, None)]
    old, first, now, answer = {}, [], None, None
    for event in ["plan", *draw.sample(["rush", "stall", "down", "overrun", "nothing"], 5)]:
        if old:
            now, first = (now or begin) + draw.randint(20, 80), []
            done = [name for name, end in zip(answer.names, answer.end, strict=True) if end <= now]
            for name in done * drops_rows:
                del durations[name]
        if event == "rush":
            durations["rush"], first = 45, ["rush"]
        elif event == "stall":
            breaks.append((now - 5, now + 40, 1))
        elif event == "down":
            starts[2] = None
        elif event == "overrun":
            durations[min(durations.keys() - done, key=old["initial_start"].get)] += 30
        answer = pds.solve(
            durations, starts, begin + 480, breaks=breaks, now=now, first=first, **old
        )

        start = f"{day:%F} {written(begin)}" if day else written(begin)
        options = f"--machines {','.join(names)} --starts '{start}{',Saw=down' * (None in starts)}'"
        options += f" --due {written(begin + 480)} --output {path} --format json"
        options += f" --from {path} --now {written(now)}" if old else ""
        options += " --first rush" * len(first)
        for since, until, machine in breaks:
            options += f" --break {'Mill=' * bool(machine)}{written(since)}-{written(until)}"
        rows = "".join(f"{name},{minutes}\n" for name, minutes in durations.items())
        found = plan(run("Job,Minutes\n" + rows, options))["jobs"]
        assert [
            (job["machine"], minute_of(job["start"]), minute_of(job["end"])) for job in found
        ] == [(names[row["machine"]], row["start"], row["end"]) for row in answer.rows()]
        old = {
            "initial_machine": dict(zip(answer.names, answer.machine, strict=True)),
            "initial_start": dict(zip(answer.names, answer.start, strict=True)),
        }
