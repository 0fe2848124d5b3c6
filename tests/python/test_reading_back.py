"""Whatever the command writes, it reads back as the job list and as the old plan."""

import csv
import io
import random

import pytest

from .books import xlsx
from .cases import jobs, plan

NAMES = ["Вал", "=Ось", "007", "a, b", "a;b", 'pipe 3"', "two  gaps", "same", "same", "Totem #2"]
NAMES += ["-", "12345678901234567", "1.5", "Total station", "new"]
DURATIONS = [
    ("duration", lambda n: str(n)),
    ("Time (min)", lambda n: f"{n}.125"),
    ("Время, ч", lambda n: f"{n},5"),
    ("Run time", lambda n: f"{n}h 15m"),
    ("Time (h:mm)", lambda n: f"{n}:20"),
    ("Hours|Minutes", lambda n: f"{n}|{n + 20}"),
    ("Time|Unit", lambda n: f"{n}|{'h' if n % 2 else 'min'}"),
    ("start|end", lambda n: f"8:00|{8 + n}:30"),
]
SHIFTS = [
    ("--starts", "0,0,0", "--due", "0"),
    ("--starts", "22:00,23:30,1:00", "--due", "6:00"),
    ("--starts", "2030-05-06T08:00+02:00", "--machines", 3, "--due", "17:00"),
    ("--starts", "-2h,0,1h", "--due", "9h"),
]


def draw_list(draw):
    """A file, the options for reading it, and those of a shift."""
    title, write = draw.choice(DURATIONS)
    header = [draw.choice(["name", "Part", "Деталь", "Note"]), *title.split("|")]
    rows = [[name, *write(draw.randint(1, 9)).split("|")] for name in draw.sample(NAMES, 6)]
    if draw.random() < 0.2:
        header, rows = header[1:], [row[1:] for row in rows]
    options = ["--unit", "min"] if title == "duration" else []
    options += ["--decimal", "point"] if title == "Time (min)" else []
    for extra, values in ("Qty", "123"), ("Machine", ["saw", ""]), ("State", ["TX", "NY"]):
        if draw.random() < 0.4:
            header, rows = [*header, extra], [[*row, draw.choice(values)] for row in rows]
    split = ["--quantity", "Qty", *draw.choice([[], [], ["--batches"]])] if "Qty" in header else []
    text = io.StringIO()
    csv.writer(text, delimiter=draw.choice(",;\t")).writerows([header, *rows])
    content = text.getvalue().encode(draw.choice(["utf-8", "utf-16"]))
    if draw.random() < 0.2:
        content = xlsx(jobs=[header, *([cell.lstrip("=") for cell in row] for row in rows)])
    return content, split, [*options, *draw.choice(SHIFTS)]


@pytest.mark.parametrize("kind", ["plan.csv", "plan.tsv", "plan.xlsx", "csv", "json", "table"])
def test_a_plan_reads_back(command, tmp_path, kind):
    path, is_saved = tmp_path / kind, "." in kind
    for seed in range(15):
        content, split, options = draw_list(random.Random(f"{kind}{seed}"))
        first = plan(command(content, *split, *options, "--format", "json"))["jobs"]
        expected = sorted((job["name"], job["duration"], job["machine"]) for job in first)
        path.unlink(missing_ok=True)
        for old in ((), ("--from", path)):
            output = ("--output", path) if is_saved else ("--format", kind)
            done = command(content, *split, *options, *old, *output)
            assert done.status == 0, (seed, done.err)
            if not is_saved:
                path.write_text(done.out, "utf-8")
            for source, reading in (content, split), (path.read_bytes(), split * is_saved):
                if "--unit" in options and kind == "json" and source is not content:
                    reading = ["--unit", "min" if "0,0,0" in options else "s"]
                again = command(source, *options, *reading, "--from", path, "--format", "json")
                found = plan(again)["jobs"]
                places = [(job["name"], job["duration"], job["previous_machine"]) for job in found]
                assert sorted(places) == expected and plan(again)["moved"] == 0, seed


@pytest.mark.parametrize(("start", "length"), [(830, 85), (8.25, 0.9)])
def test_planned_times_are_never_taken_for_times_of_day(command, tmp_path, start, length):
    path = tmp_path / "plan.csv"
    command(f"name,czas\na,{length}", "--column", "czas", "--starts", start, "--output", path)
    assert jobs(command(path.read_text(), "--machines", 1, "--format", "json")) == [("a", length)]


PIECES = "Part,Qty,Time,piece,machine,start,end,tardiness\na,1,3,2,0,0,3,0\na,1,3,5,1,0,3,0\n"


@pytest.mark.parametrize(
    ("more", "options", "names"),
    [
        ("", (), ["a #2", "a #5"]),
        ("b,1,4", (), ["a #2", "a #5", "b"]),
        ("a,2,3\nb,1,4", ("--quantity", "Qty"), ["a #2", "a #5", "a #6", "a #7", "b #1"]),
    ],
)
def test_pieces_keep_their_numbers(command, more, options, names):
    done = command(PIECES + more, *options, "--machines", 2, "--format", "json")
    assert [name for name, _ in jobs(done)] == names


def test_a_row_of_units_reaches_the_saved_title(command, tmp_path):
    command("Job,Time\n,min\na,45", "--machines", 1, "--output", tmp_path / "plan.csv")
    assert (tmp_path / "plan.csv").read_text().startswith("Job,Time (min),machine")
