"""A row that sums up others never becomes a job unnoticed."""

import pytest

from .cases import jobs, refusal

OPTIONS = ("--machines", 2, "--due", 0, "--unit", "min", "--format", "json")


def sheet(rows):
    return "job,duration\n" + rows.replace(" | ", "\n")


@pytest.mark.parametrize(
    ("content", "line"),
    [
        (sheet("a,15 | b,20 | c,31 | Total,66"), 5),
        (sheet("a,15 | b,20 | c,31 | ИТОГО по цеху:,66"), 5),
        (sheet("a,15 | b,20 | c,31 | Total workload,66"), 5),
        (sheet("a,0.33 | b,0.33 | c,0.33 | Sum,1.00"), 5),
        (sheet("a,33 | b,33 | c,33 | Σ,100"), 5),
        (sheet("a,20 min | b,0:50:00 | c,1h | Всего,2.2 h"), 5),
        (sheet("a,15 | b,20 | c,31 | Total,"), 5),
        (sheet("Grand total,66 | a,15 | b,20 | c,31"), 2),
        (sheet("a,15 | b,20 | Line 1 total,35 | c,31 | Subtotal,31 | Total,66"), 4),
        (sheet("Total for A,35 | a,15 | b,20 | Total for B,31 | c,31"), 5),
        ("Shop,Job,Time\nA,a,15\nA,b,20\nTotal,2 jobs,35\nB,c,31", 4),
        ("№;Деталь;Время\n1;a;15\n2;b;20\n3;c;31\nИтого;;66", 5),
    ],
)
def test_a_named_total_is_left_out_with_a_note(command, content, line):
    done = command(content, *OPTIONS)
    assert [name for name, _ in jobs(done)] == ["a", "b", "c"]
    assert f"line {line}" in done.err and "so it is not a job" in done.err


@pytest.mark.parametrize(
    ("rows", "lines"),
    [
        ("a,15 | b,20 | Razem,35", [4]),
        ("a,0.33 | b,0.33 | c,0.33 | Week 12,1", [5]),
        ("a,15 | b,20 | c,31 | ,70", [5]),
        ("a,12.4 | b,7.3 | c,5.7 | Shift,25", [5]),
        ("a,15 | b,20 | c,31 | Shop 1,66 | d,7", [5]),
        ("a,10 | b,20 | c,30 | Shop 1,60 | d,5 | e,7 | Shop 2,12", [5, 8]),
        ("a,15 | b,20 | Shop 1,35 | d,5 | e,7 | Shop 2,12 | Plant,47", [4, 7, 8]),
        ("Phase 1,35 | a,15 | b,20 | Phase 2,12 | d,5 | e,7", [2, 5]),
        ("a,15 | b,20 | Total station,8", [4]),
        ("a,15 | b,20 | Total,8", [4]),
    ],
)
def test_a_row_that_may_be_a_job_stays_one_with_a_note(command, rows, lines):
    done = command(sheet(rows), *OPTIONS)
    assert len(jobs(done)) == rows.count("|") + 1
    assert all(f"line {line}: " in done.err for line in lines)


def test_a_total_of_pieces_gets_a_note(command):
    done = command("name,n,duration\na,2,5\nb,3,7\nAll,1,31", *OPTIONS, "--quantity", "n")
    assert "line 4 is planned as a job, but looks like the sum" in done.err


@pytest.mark.parametrize("rows", ["a,15 | b,20 | ,35", "a,15 | b,20 | Total,90"])
def test_a_nameless_or_stale_total_is_refused(command, rows):
    assert "line 4" in refusal(command(sheet(rows), *OPTIONS))


@pytest.mark.parametrize("rows", ["a,15 | b,30 | c,45 | d,10", "Summer kit,5 | Totem,5 | c,7"])
def test_ordinary_rows_get_no_note(command, rows):
    assert not command(sheet(rows), *OPTIONS).err
