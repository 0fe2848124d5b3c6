"""Files as people save them."""

import random

import pytest

from .cases import jobs, refusal

OPTIONS = ("--machines", 2, "--due", 3, "--format", "json")
CLEAN = "name,duration\nРезка,1.5\nСварка шва,1250\nОТК,0.25\n"
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
JOBS = [("Резка", 1.5), ("Сварка шва", 1250), ("ОТК", 0.25)]

SAVED = {
    **{
        encoding: CLEAN.encode(encoding)
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
    "cp1251": SEMICOLONS.encode("cp1251"),
    "CRLF and Ctrl-Z": CLEAN.replace("\n", "\r\n") + "\x1a",
    "CR": CLEAN.replace("\n", "\r"),
    "tabs": SEMICOLONS.replace(";", "\t"),
    "sep line": "sep=#\n" + CLEAN.replace(",", "#"),
    "title": 'Plan, "week 12;;\n;;\n' + SEMICOLONS,
    "blank rows": "\n" + CLEAN.replace("\n", "\n,\n \n"),
    "spaces": CLEAN.replace(",", " ,\u00a0").replace("\n", " \n "),
    "order and case": "DURATION,x,Name\n1.5,a,Резка\n1250,,Сварка шва\n.25,b,ОТК",
    "quoted commas": CLEAN.replace("1.5", '"1,5"').replace("0.25", '"0,25"'),
    "thousands": SEMICOLONS.replace("1250", "1.250"),
    "thousands by space": SEMICOLONS.replace("1250", "1\u00a0250,00"),
    "exponent": CLEAN.replace("1250", "1.25E+03"),
    "other titles": CLEAN.replace("name,duration", "Job ID,ProcessingTime"),
    "Russian titles": "Время работы цеха\n"
    + SEMICOLONS.replace("name;duration", "Деталь;Время, ч"),
    "break in a title": SEMICOLONS.replace("name;duration", 'Операция;"Время,\nмин"'),
    "row of units": CLEAN.replace("duration\n", "duration\n,min\n"),
    "repeated header": CLEAN.replace("ОТК", "name,duration\nОТК"),
    "no header": SEMICOLONS.partition("\n")[2],
    "spaces between": 'job   time\nРезка 1.5\n"Сварка шва" 1250\nОТК   0.25\n',
    "break in a cell": 'name,duration,note\nРезка,1.5,"a\nb,7"\nСварка шва,1250\nОТК,0.25',
}


@pytest.mark.parametrize("content", SAVED.values(), ids=SAVED)
def test_a_saved_file_reads_as_the_clean_one(command, content):
    assert jobs(command(content, *OPTIONS)) == JOBS


@pytest.mark.parametrize(
    "content",
    ["1.5\n4\n", "1,5\n\n4", "1.5;;\n4;;", "1.5,4", "1,5 4", "1.5, 4", "duration\n1,5\n4\n"],
)
def test_a_list_of_numbers(command, content):
    assert jobs(command(content, *OPTIONS)) == [("0", 1.5), ("1", 4)]


def test_guesses_and_skipped_lines_are_announced(command):
    done = command("Größe\nname;duration\nCafé à emporter;2\n".encode("cp1252"), *OPTIONS)
    assert jobs(done) == [("Café à emporter", 2)]
    assert "cp1252" in done.err and "line 1: 'Größe'" in done.err


def test_two_stray_quotes_get_a_note(command):
    done = command('name,duration\nA,1\n"Pipe 3,10\nB,20\nC 5",30\nD,5', *OPTIONS)
    assert len(jobs(done)) == 3 and "lines 3 to 5 are read as one row" in done.err
    assert not command('name,duration\n"two\nlines",1', *OPTIONS).err


@pytest.mark.parametrize(
    ("header", "name", "duration"),
    [
        ("Task,Start time,Setup time,Run time,Due time", 0, 3),
        ("id,Customer name,Part name,Hours,Hourly rate", 2, 3),
        ("Machine name,Order no.,Length (m),Cutting (min)", 1, 3),
        ("Total time,cycle_time,Description,name", 3, 1),
        ("Job,Parts per hour,Time,Duration [h]", 0, 3),
        ("№;Наименование работы;Время начала;Продолжительность, мин", 1, 3),
        ("Заказчик;Изделие;Кол-во, шт;Трудоёмкость, н/ч", 1, 3),
    ],
)
def test_the_usual_titles_are_found_among_others(command, header, name, duration):
    delimiter = ";" if ";" in header else ","
    row = delimiter.join(map(str, range(10, 11 + header.count(delimiter))))
    assert jobs(command(f"{header}\n{row}", *OPTIONS)) == [(str(10 + name), 10 + duration)]


def test_a_title_with_a_comma_is_one_column(command):
    for options in ((), ("--column", "время")):
        assert jobs(command("Время, мин\n1,5\n2,5", *OPTIONS, *options)) == [("0", 1.5), ("1", 2.5)]


def test_options_pick_columns_and_a_wrong_one_lists_them(command):
    content = "name,code,duration\na,X1,2"
    assert jobs(command(content, *OPTIONS, "--name-column", "Code")) == [("X1", 2)]
    for option in ("--column", "--name-column", "--quantity"):
        done = command(content, *OPTIONS, option, "nosuch")
        assert "the columns are 'name', 'code', 'duration'" in refusal(done)


@pytest.mark.parametrize("title", ["Qty", "Кол-во", "due_date", "Срок", "Priority", "Приоритет"])
def test_an_unused_column_that_could_matter_gets_a_note(command, title):
    assert f"'{title}' is not used" in command(f"name,{title},duration\na,2,3", *OPTIONS).err


def test_options_settle_what_the_file_leaves_open(command):
    content = "name;czas\nŁoże;1,250\n".encode("cp1250")
    options = (*OPTIONS, "--column", "Czas", "--encoding", "cp1250", "--decimal")
    assert jobs(command(content, *options, "comma")) == [("Łoże", 1.25)]
    assert jobs(command(content, *options, "point")) == [("Łoże", 1250)]
    assert jobs(command("1,5\n2,5", *OPTIONS, "--decimal", "comma")) == [("0", 1.5), ("1", 2.5)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "the file is empty"),
        (b"PK\x03\x04", "save the sheet as CSV"),
        (
            "name,size\na,1",
            "line 1: no column looks like durations; the columns are 'name', 'size'",
        ),
        ("job,time A,time B\na,1,2", "line 1: more than one column may hold the durations"),
        ("duration,Duration\n1,2", "line 1: more than one column"),
        ("name,duration\n\na,soon", "line 3: 'soon' is not a number"),
        ("name,duration\na,1\nb", "line 3: the value is missing"),
        ("name,duration\na,nan", "line 2: 'nan' is not a number"),
        ("name,duration\na,1e999999", "line 2: '1e999999' is not a number"),
        ("name,duration\na,-1", "line 2: the duration '-1' is negative"),
        ("name,duration,\na,1,5", "line 2: more cells than the header"),
        ('duration,name\n1,"a\n2,b\n3,"c"', "line 2: is a quote left open"),
        ("name;duration\na;1,234", "line 2: '1,234' may be 1.234 or 1234"),
        ("name;duration\na;1.234", "line 2: '1.234' may be 1.234 or 1234"),
        ("name;duration\na;1,5\nb;2.5", "line 3: '2.5' does not fit the decimal mark"),
        ("duration\n1:30", "line 2: '1:30' may be hours and minutes"),
        ("duration\n1:30:00\n45", "line 3: '45' has no unit"),
        ("101,30\n102,45\n103,20", "line 1: '101,30' may be a decimal, or a job number"),
        ("Job times\n101,30\n102,45", "line 2: '101,30' may be a decimal, or a job number"),
        ("7,1.5\n12,2.25", "add a header line"),
        ("101 300\n102 450", "line 1: '101 300' may be grouped, or a job number"),
        ("101;30\n102;45", "line 1: '101 30' is neither a header nor one duration"),
        ("a,1,5\nb,2,5", "add a header line"),
        ("duration\n30m 1h", "line 2: '30m 1h' is not a number"),
        ("duration\n5 kg", "line 2: '5 kg' is not a number"),
        ('duration\n"1,500 min"', "may be 1.500 or 1500"),
        ("duration\n-1 days +23:00:00", "is negative"),
        ("1,5", "line 1: '1,5' may be one number or two"),
        ("4\n,5", "line 2: ',5' is not a number"),
        ("1,7\n2,3\n3,9\n4,2", "line 1: '1,7' may be a decimal, or a job number"),
        (CLEAN.encode() + b"\xe9,1", "line 5: not utf-8 text"),
    ],
)
def test_a_doubtful_file_is_refused_with_line_and_cause(command, content, message):
    assert message in refusal(command(content, *OPTIONS))


def test_a_damaged_file_never_crashes_the_command(command):
    draw = random.Random(1)
    samples = [CLEAN, SEMICOLONS, "Job,Time (h)\na,1h 30m\nb,0:30\nTotal,2", "a,1\nb,2"]
    for _ in range(400):
        content = bytearray(draw.choice([*samples, "1\n2,5\n", "1:00:00 2"]).encode())
        for _ in range(3):
            place = draw.randrange(len(content) + 1)
            content[place : place + draw.randrange(3)] = [draw.choice(b'\0\n\r\t\x1b\xff",;:.-e9 ')]
        done = command(bytes(content), "--machines", 2, "--due", 3)
        assert done.status in (0, 2)
        assert (done.out + done.err).replace("\n", "").isprintable()
