"""`--output`: plans that are saved beside the input's own columns, at no loss."""

from datetime import datetime, time, timedelta

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Font, NamedStyle, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation

from pds._cli.writing import save

from .books import saved, xlsx
from .cases import refusal

ONE_MACHINE = ("--machines", 1, "--due", 2)
CHOICES = DataValidation("list", '"0,1"', sqref="C2")
YELLOW = PatternFill("solid", "FFFF00")
IF_LATE = CellIsRule("greaterThan", ["0"], fill=YELLOW)


def cells(path):
    page = openpyxl.load_workbook(path).active
    assert not any(cell.data_type == "f" for row in page for cell in row)
    return [list(row) for row in page.values]


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("first", ["", "sep=;\r\n"])
def test_csv_is_saved_as_the_input_was(command, tmp_path, encoding, first):
    content = f"{first}Деталь;Время, ч;Код\r\nВал;1,5;007\r\n=Ось;1;-2,5\r\nИтого;2,5;\r\n"
    done = command(content.encode(encoding), *ONE_MACHINE, "--output", tmp_path / "plan.csv")
    assert done.out == "due date 2, total tardiness 0.5, proven optimal\n"
    assert (tmp_path / "plan.csv").read_bytes() == (
        f"{first}Деталь;Время, ч;Код;machine;start;end;tardiness\r\n"
        "Вал;1,5;007;0;1;2,5;0,5\r\n'=Ось;1;-2,5;0;0;1;0\r\n"
    ).encode(encoding)


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        ("1 1", (), "name,duration,machine,start,end,tardiness\n0,1,0,0,1,0\n1,1,0,1,2,0\n"),
        ("duration\n1,5", (), "name;duration;machine;start;end;tardiness\n0;1,5;0;0;1,5;0\n"),
        (
            "job,Machine,duration\na,@saw,1",
            (),
            "job,Machine,duration,planned machine,planned start,planned end,planned tardiness\n"
            "a,'@saw,1,0,0,1,0\n",
        ),
        (
            "job,duration,machine,start,end,tardiness\na,1,5,6,7,8",
            (),
            "job,duration,machine,start,end,tardiness\na,1,0,0,1,0\n",
        ),
        (
            "job,n,duration\nb,0,4\na,2,1",
            ("--quantity", "n"),
            "job,n,duration,piece,machine,start,end,tardiness\na,1,1,1,0,0,1,0\na,1,1,2,0,1,2,0\n",
        ),
    ],
)
def test_the_plans_columns_stand_clear_of_the_inputs(command, tmp_path, content, options, expected):
    command(content, *ONE_MACHINE, *options, "--output", tmp_path / "plan.csv")
    assert (tmp_path / "plan.csv").read_text() == expected


def test_in_xlsx_text_stays_text_and_numbers_are_numbers(command, tmp_path):
    path = tmp_path / "plan.xlsx"
    content = (
        "name;duration;=a;b;c;d\n=1+1;1,5;007;12345678901234567;+7123;3\n12;0,5;{=A1};<r>&</r>;;-2"
    )
    assert command(content, *ONE_MACHINE, "--output", path).status == 0
    assert cells(path) == [
        ["name", "duration", "=a", "b", "c", "d", "machine", "start", "end", "tardiness"],
        ["=1+1", 1.5, "007", "12345678901234567", "+7123", 3, 0, 0.5, 2, 0],
        ["12", 0.5, "{=A1}", "<r>&</r>", None, -2, 0, 0, 0.5, 0],
    ]


def test_a_workbooks_cells_keep_their_types(command, tmp_path):
    path, morning = tmp_path / "plan.xlsx", datetime(2030, 5, 6, 8)
    row = ["a", time(1, 30), "12", 1.5, morning, True]
    book = xlsx(jobs=[["name", "duration", *"wxyz"], row])
    assert command(book, "--starts", morning, "--due", "9:00", "--output", path).status == 0
    end = morning + timedelta(minutes=90)
    assert cells(path)[1] == [*row, 0, morning, end, timedelta(minutes=30)]


@pytest.mark.parametrize("name", ["plan.csv", "plan.xlsx"])
def test_a_failed_write_leaves_the_old_file_whole(command, tmp_path, monkeypatch, name):
    def rows(*_):
        yield ["a", 1]
        raise OSError(28, "No space left on device")

    (tmp_path / name).write_text("old")
    monkeypatch.setattr(save._Layout, "rows", rows)
    done = command("1 2", *ONE_MACHINE, "--output", tmp_path / name)
    assert f"{name}: No space" in refusal(done)
    assert (tmp_path / name).read_text() == "old"
    assert {path.name for path in tmp_path.iterdir()} == {"jobs.csv", name}


def test_the_job_list_is_not_replaced(command, tmp_path):
    done = command("1 2", *ONE_MACHINE, "--output", tmp_path / "jobs.csv")
    assert done.status == 2 and (tmp_path / "jobs.csv").read_text() == "1 2"


@pytest.mark.parametrize(
    ("before", "after", "options", "lost"),
    [
        ("May\n", "", "", "the lines above its header"),
        ("", "Total,3,,,,,\n", "", "line 4"),
        ("", "", "--skip done", "line 2"),
    ],
)
def test_a_plan_does_not_replace_itself_at_a_loss(command, tmp_path, before, after, options, lost):
    plan = "name,duration,Status,machine,start,end,tardiness\na,1,done,0,0,1,0\nb,2,,0,1,3,0\n"
    path = tmp_path / "jobs.csv"
    done = command(before + plan + after, *ONE_MACHINE, *options.split(), "--output", path)
    assert f"lose {lost}" in refusal(done)
    assert path.read_text() == before + plan + after


def add_a_sheet(book):
    book.create_sheet("Notes")["A1"] = "keep me"


def add_a_hidden_sheet(book):
    add_a_sheet(book)
    book["Notes"].sheet_state = "hidden"


def add_a_column(book):
    book["Plan"]["J1"], book["Plan"]["J2"] = "Remark", "keep me"


def add_to_a_cell(**attributes):
    def add(book):
        for name, value in attributes.items():
            setattr(book["Plan"]["E2"], name, value)

    return add


@pytest.mark.parametrize(
    ("add", "lost"),
    [
        (add_a_sheet, "the sheet 'Notes'"),
        (add_a_hidden_sheet, "the sheet 'Notes'"),
        (add_a_column, "the column 'Remark'"),
        (add_to_a_cell(comment=Comment("keep me", "")), "its comments"),
        (add_to_a_cell(value="=D2+B2"), "its formulas"),
        (add_to_a_cell(hyperlink="drawing.pdf"), "its links"),
        (add_to_a_cell(fill=YELLOW), "its coloured"),
        (add_to_a_cell(font=Font(color="FF0000")), "its coloured"),
        (add_to_a_cell(font=Font(strike=True)), "its coloured or struck-through cells"),
        (lambda book: book.active.add_data_validation(CHOICES), "its rules for cells"),
        (lambda book: book.active.conditional_formatting.add("F2", IF_LATE), "its rules for cells"),
        (lambda book: book["Plan"].append(["Total", 7]), "line 4"),
        (lambda book: book.add_named_style(NamedStyle("Unused", fill=YELLOW)), None),
    ],
)
@pytest.mark.parametrize("replan", [False, True])
def test_a_workbook_is_replaced_only_if_nothing_is_lost(command, tmp_path, add, lost, replan):
    path = tmp_path / "plan.xlsx"
    options = ("name,duration\na,3\nb,4", "--machines", 2, "--due", 5, "--output", path)
    command(*options)
    add(book := openpyxl.load_workbook(path))
    path.write_bytes(before := saved(book))
    done = command(*options, *(("--from", path) if replan else ()))
    assert (done.status, path.read_bytes() == before) == ((2, True) if lost else (0, False))
    assert not lost or f"lose {lost}" in done.err


@pytest.mark.parametrize("part", ["xl/styles.xml", "xl/theme/theme1.xml"])
def test_a_damaged_workbook_is_not_replaced(command, tmp_path, part):
    path = tmp_path / "plan.xlsx"
    command("1 2", *ONE_MACHINE, "--output", path)
    damaged = bytearray(path.read_bytes())
    content = damaged.index(part.encode()) + len(part)
    damaged[content : content + 8] = b"\xff" * 8
    path.write_bytes(damaged)
    assert "lose what it holds" in refusal(command("1 2", *ONE_MACHINE, "--output", path))
    assert path.read_bytes() == damaged


def test_another_job_list_is_not_replaced(command, tmp_path):
    (tmp_path / "may.xlsx").write_bytes(xlsx(may=[["name", "duration"], ["a", 1]]))
    done = command("1 2", *ONE_MACHINE, "--output", tmp_path / "may.xlsx")
    assert "lose the sheet 'may'" in done.err
