"""Workbooks as job lists: sheets, errors, formulas, hidden rows and cell formats."""

import io
import sys
import zipfile
from datetime import datetime, time, timedelta

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from .books import calculated, ods, saved, xls, xlsx
from .cases import jobs, refusal

JSON = ("--machines", 2, "--format", "json")
HEADER = ["name", "duration"]
FORMATS = [lambda rows, hidden=(): xlsx(hidden, jobs=rows), xls, ods]
ROWS = [["Plan for May"], [], ["Job", "Hours"], ["Вал", 1.125], [7, "2,5"], ["Total", 3.625]]


@pytest.mark.parametrize("make", FORMATS)
def test_a_workbook_reads_as_its_csv_would(command, make):
    done = command(make(ROWS), *JSON)
    assert jobs(done) == [("Вал", 1.125), ("7", 2.5)]
    assert "line 1: 'Plan for May'" in done.err and "line 6: 'Total'" in done.err


def test_a_table_away_from_the_corner_keeps_its_line_numbers(command):
    done = command(xlsx(jobs=[[], [], [None, "duration"], [None, 1], [None, "soon"]]), *JSON)
    assert "line 5: 'soon'" in refusal(done)


def test_cells_formatted_as_times(command):
    book = xlsx(jobs=[["duration"], [time(1, 30)], [timedelta(hours=26)]])
    assert jobs(command(book, *JSON, "--unit", "h")) == [("0", 5400), ("1", 93600)]


def test_the_sheet_with_jobs_is_found_or_named(command):
    book = xlsx(notes=[["Read me"]], may=[["duration"], [1]], june=[["a", 2]], ids=[[101, 30]])
    done = command(book, *JSON)
    assert jobs(done) == [("0", 1)] and "the sheet 'may' of 'notes', 'may'" in done.err
    assert jobs(command(book, *JSON, "--sheet", "June")) == [("a", 2)]
    assert "add a header" in command(book, *JSON, "--sheet", "ids").err
    assert "no sheet is called 'july'" in command(book, *JSON, "--sheet", "july").err
    assert "the workbook is empty" in command(xlsx(), *JSON).err


def test_without_the_extra_it_says_what_to_install(command, monkeypatch):
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    assert "pip install python-calamine" in command(xlsx(jobs=ROWS), *JSON).err


@pytest.mark.parametrize("make", FORMATS)
@pytest.mark.parametrize("line", [2, 3, 4])
def test_a_row_of_errors_is_refused_as_in_csv(command, make, line):
    rows = [HEADER, ["a", 3], ["c", 4]]
    rows.insert(line - 1, ["#N/A", "#N/A"])
    done = command(make(rows), *JSON)
    assert f"line {line}: '#N/A' is not a number" in refusal(done)


@pytest.mark.parametrize(
    "book",
    [
        xlsx(jobs=[["duration"], [3], ["=A2*2"], [4]]),
        xlsx(jobs=[[None, "duration"], [None, 3], [None, "=B2*2"]]),
        xlsx(jobs=[HEADER, ["a", 3], ["=A2", 4]]),
        calculated([HEADER, ["a", 3], ["b", "=B2*2"]]),
        ods([HEADER, ["a", 3], ["b", ("of:=[.B2]*2", None)]]),
    ],
    ids=["alone", "last", "a name", "saved as zero", "ods"],
)
def test_a_formula_with_no_value_is_refused(command, book):
    done = command(book, *JSON)
    assert done.status == 2 and "line 3: the formula" in done.err and "recalculate" in done.err


def test_faults_in_unused_columns_do_not_matter(command):
    book = xlsx(jobs=[[None, *HEADER, "cost"], ["=1", "a", 3, "#DIV/0!"], [None, "b", 4, "=C3"]])
    assert jobs(command(book, *JSON)) == [("a", 3), ("b", 4)]


@pytest.mark.parametrize("make", FORMATS)
def test_hidden_rows_get_a_note_and_can_be_skipped(command, make):
    book = make([HEADER, ["a", 30], ["b", 400], ["c", 50], ["Total", 80]], hidden=[3])
    done = command(book, *JSON)
    assert [name for name, _ in jobs(done)] == ["a", "b", "c"]
    assert "1 row hidden or filtered out: line 3; --skip hidden" in done.err
    assert jobs(command(book, *JSON, "--skip", "hidden")) == [("a", 30), ("c", 50)]


@pytest.mark.parametrize(
    ("make", "formula", "is_job"),
    [
        (calculated, "=SUBTOTAL(9,B2:B3)", False),
        (calculated, "=SUM($B$2:B3)", False),
        (calculated, "=SUBTOTAL(109,Jobs[duration])", False),
        (ods, "of:=SUBTOTAL(9;[.B2:.B3])", False),
        (calculated, "=SUM(C4:D4)", True),
        (calculated, "=SUM(C2:C3)", True),
        (calculated, "=SUM(Steps!B2:B3)", True),
    ],
)
def test_a_formula_that_adds_up_its_column_is_no_job(command, make, formula, is_job):
    done = command(make([HEADER, ["a", 3], ["b", 4], ["Line 1", (formula, 5)]]), *JSON)
    assert len(jobs(done)) == 2 + is_job and ("line 4 has a formula" in done.err) != is_job


def test_without_xlrd_it_says_what_it_cannot_see(command, monkeypatch):
    monkeypatch.setitem(sys.modules, "xlrd", None)
    done = command(xls([HEADER, ["a", 3]]), *JSON)
    assert jobs(done) == [("a", 3)] and "error cells pass for empty" in done.err


def timed(title, code, *times):
    formats = {f"A{line}": code for line in range(2, len(times) + 2)}
    return xlsx(formats=formats, jobs=[[title], *([value] for value in times)])


@pytest.mark.parametrize("hours", [24, 26.5, 48, 2000.25])
@pytest.mark.parametrize("mac", [False, True])
def test_a_clock_cell_may_pass_a_day(command, hours, mac):
    book = openpyxl.Workbook()
    book.epoch = CALENDAR_MAC_1904 if mac else book.epoch
    book.active["A1"], book.active["A2"] = "duration", hours / 24
    book.active["A2"].number_format = "h:mm"
    assert jobs(command(saved(book), *JSON)) == [("0", hours * 3600)]


def test_a_date_is_no_duration(command):
    assert command(timed("duration", "h:mm", datetime(2030, 5, 6, 8)), *JSON).status == 2


@pytest.mark.parametrize(
    ("title", "code", "times", "seconds"),
    [
        ("Time (mm:ss)", "h:mm", [time(6, 30), time(0, 1, 30)], None),
        ("Time (mm:ss)", "h:mm", [time(0, 45)], None),
        ("Time (mm:ss)", "mm:ss", [time(6, 30)], None),
        ("Time (h:mm)", "mm:ss", [time(0, 1, 30)], None),
        ("Time (mm:ss)", "mm:ss", [time(0, 45)], 2700),
        ("Time (mm:ss)", "h:mm:ss", [time(0, 6, 30)], 390),
        ("Time (h:mm)", "h:mm", [time(6, 30)], 23400),
        ("Time (h:mm:ss)", "mm:ss", [time(0, 6, 30)], 390),
    ],
)
def test_a_title_and_a_cell_format_must_agree(command, title, code, times, seconds):
    done = command(timed(title, code, *times), *JSON)
    if seconds:
        assert jobs(done) == [("0", seconds)]
    else:
        assert f"line 2: the title '{title}' says" in refusal(done)


def edited(book, old, new):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as source, zipfile.ZipFile(file, "w") as target:
        for part in source.namelist():
            target.writestr(part, source.read(part).replace(old, new))
    return file.getvalue()


def test_long_numbers_keep_every_digit_as_names(command, tmp_path):
    names = ["1234567890123456", "1234567890123457", "12345678901234567891"]
    book = xlsx(jobs=[HEADER, [int(names[0]), 3], [int(names[1]), 4], [777777, 5]])
    book = edited(book, b">777777<", f">{names[2]}<".encode())
    path = tmp_path / "plan.xlsx"
    assert [name for name, _ in jobs(command(book, *JSON, "--output", path))] == names
    assert [name for name, _ in jobs(command(path.read_bytes(), *JSON))] == names
    assert jobs(command(xls([HEADER, [int(names[1]), 4]]), *JSON)) == [(names[1], 4)]


def test_a_password_is_named(command):
    entry = b'manifest:full-path="content.xml" manifest:media-type="text/xml"'
    locked = entry + b"><manifest:encryption-data></manifest:encryption-data></manifest:file-entry>"
    compound_file = xls([HEADER]).replace(
        "Workbook".encode("utf-16-le") + bytes(18), "EncryptedPackage\0".encode("utf-16-le")
    )
    for book in (edited(ods([HEADER]), entry + b"/>", locked), compound_file):
        assert "has a password" in command(book, *JSON).err
