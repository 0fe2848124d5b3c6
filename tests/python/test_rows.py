"""Ordinary lists of every shape, and the rows that a planner leaves out."""

import shlex

import pytest

from .cases import jobs, refusal


def run(command, content, options=""):
    return command(content, "--machines", 2, "--format", "json", *shlex.split(options))


@pytest.mark.parametrize(
    ("content", "options", "note"),
    [
        ("Job,Run time,Note\n,min,\nA,90,x\nB,45,y", "--due 1h", "line 2 gives the units"),
        ("Job,Run time (min)\n,min\nA,90\nB,45", "--due 1h", "line 2 gives the units"),
        ("Job,Run time (min)\n,min\nA,90\nB,45", "--due 1h --column 'Run time'", "the units"),
        ("Job,Hours (h)\nA,1.5\nB,0.75", "--due 1h --column Hours", ""),
        ("Job;Czas;Masa\n-;[min];kg\nA;90;1\nB;45;2", "--due 1h", "line 2 gives the units"),
        ("Job,Time\n,h:mm\nA,1:30\nJob,Time\nB,0:45", "--column Time", "line 4 repeats"),
        ("| Job | Time |\n|---|--:|\n| A | 90m |\n| **B** | 45m |", "", "'Time'"),
        ("# May\n\nJob | Time\n:-- | :-:\nA | 90m\nB | 45m\n\nThanks", "", "line 8: 'Thanks'"),
        ("+-+-+\n|Job|Time|\n+-+-+\n|A|90m|\n|B|45m|\n+-+-+", "", "'Time'"),
        ("Job,Hours,Minutes\nA,1,30\nB,,45", "", "adding up 'Hours', 'Minutes'"),
        ("Job,Hours,Minutes\nA,1,30\nB,0,45\nTotal,1,75", "--column Hours", "adding up"),
        ("Job;Время, мин;Время, ч\nA;30;1\nB;45;0", "", "adding up"),
        ("Job,Time,\n,h,min\nA,1,30\nB,0,45", "", "adding up"),
        ("Job,h,min,sec\nA,1,30,0\nB,0,45,0", "", "adding up"),
        ("Job,Hours,Minutes\nA,1.5,90\nB,0.75,45", "--column Hours --due 1h", "is not added"),
        ("Job,Duration,Unit\nA,1.5,h\nB,45,min", "", "the unit of each duration from 'Unit'"),
        ("Job;Время;Ед. изм.\nA;90;мин\nB;45;мин.", "--due 1h", "from 'Ед. изм.'"),
        ("Job,Time,UoM\nA,1h 30m,hours\nB,2700,s\nTotal,,", "", "from 'UoM'"),
        ("Job,Time,Unit\nA,90m,pcs\nB,45m,h", "--skip Unit=kg", "no row with Unit=kg"),
        ("Job,Start (mm:ss),End (mm:ss)\nA,1:30,91:30\nB,0:00,45:00", "", "from 'Start (mm:ss)'"),
        ("Job,Start (h),End (h)\nA,8.00,9.50\nB,8.50,9.25", "--due 1h", "from 'Start (h)'"),
        ("Job,Time (h:mm)\nA,1.50\nB,0.75", "--unit h --due 1h", "1.30 is 1.3"),
        ("Job,Start,End\nA,8:00,9:30\nB,11:30 PM,0:15", "", "from 'Start' to 'End'"),
        ("Job,start_min,end_min\nA,0,90\nB,7.5,52.5", "--due 1h", "from 'start_min'"),
        ("Job,Start (min),End (min)\nA,830,920\nB,900,945", "--due 1h", "from 'Start (min)'"),
        ("Job,Start,End\nA,830,920\nB,920,965", "--unit min --due 1h", "from 'Start'"),
        ("Job,Start,End\nA,11:30,1pm\nB,12:30,13:15", "", "from 'Start'"),
        ("Job,Start,End,Break (min)\nA,8:00,9:30,5\nB,9:30,10:15,0", "--column Start..End", ""),
        ("Job,Lunch time,Minutes\nA,30,90\nB,0,45", "--due 1h", "from 'Minutes'"),
        ("Job,Break (h),Hours excl. breaks\nA,1,1.5\nB,0,0.75", "--due 1h", "from 'Hours excl."),
        ("Job,Von,Bis\nA,8:00,9:30\nB,9:00,9:45", "--column Von..Bis", "from 'Von'"),
        (
            "Job,started_at,finished_at\nA,2030-05-06T08:00Z,2030-05-06T11:30+02:00\n"
            "B,06.05.2030 23:30,07.05.2030 00:15",
            "",
            "from 'started_at'",
        ),
        (
            "Job,Start date,Start time,End date,End time\nA,2030-05-06,23:00,2030-05-07,0:30\n"
            "B,2030-05-06,8:00,2030-05-06,8:45",
            "",
            "'End date', 'End time'",
        ),
    ],
)
def test_a_list_of_another_shape(command, content, options, note):
    done = run(command, content, options)
    assert jobs(done) == [("A", 5400), ("B", 2700)] and note in done.err


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("Job,Hours,Minutes\nA,1.5,90", "", "more than one column"),
        ("Job,Start,End\nA,9:00,8:00", "", "line 2: from '9:00' to '8:00': the end is before"),
        ("Job,Start,End\nA,8,9:30", "", "in the same way"),
        ("Job,Start,End\nA,2030-05-06,2030-05-07", "", "may count the last day or not"),
        ("Job,Start,End\nA,8.30,9.15", "", "line 2: '8.30', '9.15' may be times of day"),
        ("Job,Start,End\nA,0830,1015", "", "may be times of day or numbers"),
        ("Job,Start,End\nA,830,915\nTotal,,85", "--unit min", "line 2: '830', '915' may be times"),
        ("Job,Start,End\nA,0,45\nB,45,130", "", "line 3: '45', '130' may be times of day"),
        ("Job;Start;End\nA;8,3;9", "", "'8,3', '9' may be times of day"),
        ("Job,Start,End\nA,0830,0915\nB,0915,1075", "", "line 2: '0830', '0915' may be times"),
        ("Job,Start,End\nA,11:00,1:00", "", "the end is before the start; write it like 13:00"),
        ("Job,Start,End,Break (min)\nA,8:00,9:30,15", "", "'Break (min)' may be a part of"),
        ("Job,Start,End,Pause duration\nA,8:00,9:30,15", "", "'Pause duration' may be a part of"),
        ("Job,Start,Break start,Break end,End\nA,8:00,8:30,8:45,9:30", "", "may be a part of"),
        ("Деталь;Начало;Конец;Обед, мин\nA;8:00;9:30;15", "", "'Обед, мин' may be a part of"),
        ("Job,Size,Break (min)\nA,90,15", "", "no column looks like durations"),
        ('Job,Start,End\nA,"1,000","1,500"', "", "'1,000' may be a decimal"),
        ("Job;Start;End\nA;900;1.500", "", "'1.500' may be a decimal"),
        ("Job,Time,Unit\nA,1,h", "--unit min", "the column of units says h"),
        ("Job,Time,Unit\nA,1,h\nB,2,min\nC,3,", "", "line 4: '3' has no unit"),
        ("Job,Time,Unit\nA,1,m", "--due 1h", "the durations have no unit"),
        ("Job,Start,End\nA,8:00,", "", "missing under 'Start', 'End'"),
        ("|Job|Time|\n|-|-|\n|A|1|2|", "", "line 3: more cells"),
        ('{"a": 1}', "", "not a plan of pds"),
        (
            "test,duration\na,3\nb,\nc,4\nd,",
            "",
            "'duration', in 2 rows in all (lines 3, 5); --skip",
        ),
        ("name,duration\na,1", "--skip done", "no column looks like a status"),
        ("name,duration\na,1", "--skip late", "'late' is not 'done', 'hidden', 'blank' or TITLE"),
        ("name,duration\na,1", "--only Shop=1", "--only: no column is called 'Shop'"),
    ],
)
def test_a_doubtful_list_is_refused(command, content, options, message):
    assert message in refusal(run(command, content, options))


@pytest.mark.parametrize(
    ("title", "finished", "waiting"),
    [
        ("Status", "Done", "not done"),
        ("Order state", "COMPLETED", ""),
        ("Статус", "Выполнено", "не выполнено"),
        ("Done?", "x", ""),
        ("Finished", "2030-05-06", "no"),
        ("% complete", "100", "50"),
    ],
)
def test_finished_rows_get_a_note_and_can_be_skipped(command, title, finished, waiting):
    content = f"Job,duration,{title}\nA,30,{finished}\nB,45,{waiting}\nTotal,75,"
    done = run(command, content)
    assert jobs(done) == [("A", 30), ("B", 45)] and "line 2; --skip done" in done.err
    done = run(command, content, "--skip done")
    assert jobs(done) == [("B", 45)] and "skipping 1 row marked as done: line 2" in done.err


@pytest.mark.parametrize(
    ("options", "names"),
    [
        ("--skip blank", "abd"),
        ("--skip blank,done", "bd"),
        ("--skip 'status=ON HOLD' --skip Status=done", "bd"),
        ("--only Status=open", "bd"),
        ("--only Status=open --only Status=done --only Shop=1", "ab"),
    ],
)
def test_options_choose_the_rows(command, options, names):
    content = "name,duration,Status,Shop\na,1,done,1\nb,2,open,1\nc,,on hold,1\nd,4,open,2"
    done = run(command, content, options)
    assert "".join(name for name, _ in jobs(done)) == names and "skipping" in done.err


def test_a_status_that_is_not_understood_gets_a_note(command):
    done = run(command, "name,duration,Status\na,1,erledigt\nb,2,offen")
    assert len(jobs(done)) == 2 and "'erledigt', 'offen'; --skip 'Status=VALUE'" in done.err


def test_skipping_a_row_renames_no_other(command):
    assert jobs(run(command, "duration,Status\n1,done\n2,", "--skip done")) == [("1", 2)]
