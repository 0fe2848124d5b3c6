"""Units, times of day, dates and quantities, in cells and in options."""

import shlex

import pytest

from .cases import jobs, plan, refusal

MINUTES = "name,duration\na,90\nb,240\nc,300\nd,180\ne,360"
NIGHT = "name,duration\na,2:00:00\nb,3:00:00\nc,4:00:00"
QUANTITIES = "name,qty,duration\nBracket,10,30\nShaft,4 pcs,45\nCover,0,60"
HOUR = 3600


def run(command, content, options):
    return command(content, *shlex.split(options), "--format", "json")


@pytest.mark.parametrize(
    "text",
    [
        *("1h 30m", "1h30", "90 min", "90мин.", "1,5 ч", "1.5 Hours", "1 ч. 30 мин", "5 400 s"),
        *("1 hour and 30 minutes", "0 days 01:30:00", "0 days, 1:30:00", "PT1H30M", "0.0625d"),
    ],
)
def test_a_cell_and_an_option_read_a_time_alike(command, text):
    best = plan(run(command, f"name;duration\na;{text}", f"--machines 1 --due '{text}'"))
    assert (best["jobs"][0]["duration"], best["total_tardiness"]) == (5400, 0)
    best = plan(run(command, "2:00:00", f"--machines 1 --due '{text}'"))
    assert best["total_tardiness"] == 1800


@pytest.mark.parametrize(
    ("content", "options", "cost", "note"),
    [
        ("0.1 0.2", "--machines 1 --due 0.3", 0, ""),
        ("4 4", "--starts -1.5,0 --due -1", 8.5, ""),
        ("4 4", "--starts 0,5;1 --due 4,5", 0.5, ""),
        ("4 4", "--starts 1 --machines 2 --due 4", 2, ""),
        ("1.26", "--machines 1 --due 0 --resolution 0.5", 1.5, ""),
        ("0.333333333333333", "--machines 1 --due 0", 0.333333333, "rounded to 9"),
        ("25:00:00", "--machines 1 --due 3600", 86400, "read as seconds"),
        ("1h 30m", "--machines 1 --due 1h", 1800, ""),
        ("999999999:00:00\n" * 9, "--machines 1 --due 0", 45 * 999999999 * HOUR, ""),
        # Units.
        (MINUTES, "--starts 08:00,08:30 --due 17:00 --unit min", 2 * HOUR, ""),
        (MINUTES, "--starts 8am,8:30 --due '5 PM' --unit мин", 2 * HOUR, ""),
        (MINUTES, "--starts 0,30 --due 540 --resolution 0:15:00 --unit min", 120, ""),
        (MINUTES, "--machines 5 --due 359 --resolution 1s --unit min", 60, ""),
        (MINUTES, "--machines 5 --due 340 --resolution 30", 30, "moves the due date to 330"),
        ("Время, мин\n90", "--machines 1 --due 1h", 1800, "'Время, мин'"),
        ("duration_hours\n2\n30 min", "--machines 1 --due 1", 5400, "'duration_hours'"),
        ("duration\n1:30", "--machines 1 --due 1 --unit h", 1800, ""),
        ("duration\n1:30", "--starts 8:00 --due 9:00", 1800, "as hours and minutes"),
        ("Time (mm:ss)\n1:30", "--machines 1 --due 1min", 30, "'Time (mm:ss)'"),
        # Decimal marks.
        ("name;duration\na;2.500", "--machines 1 --due 2.000 --decimal comma", 500, "as 2000"),
        ("name;duration\na;2.500,5", "--machines 1 --due 2.000", 500.5, "as 2000"),
        ("name;duration\na;3,5", "--machines 1 --due 2.5 --decimal comma", 1, ""),
        # Midnight.
        (NIGHT, "--starts 22:00,22:00 --due 06:00", 0, "crosses midnight"),
        (NIGHT, "--starts 22:00:00 --due 06:00:00", HOUR, "crosses midnight"),
        (NIGHT, "--starts 16:00 --due 0:00", HOUR, "crosses midnight"),
        (NIGHT, "--starts 23:00,03:00 --due 05:00", HOUR, "crosses midnight"),
        (NIGHT, "--starts 9:00 --due 8:00", 19 * HOUR, "on one day"),
        (NIGHT, "--starts 6:00,22:00 --due 14:00", HOUR, "on one day"),
        (NIGHT, "--starts 0:00:00,23:00:00 --due 8:00:00", HOUR, "on one day"),
        (NIGHT, "--starts 1:00 --due 23:00", 0, ""),
        (NIGHT, "--starts 22:00 --due 30:00", HOUR, ""),
        # Dates.
        (NIGHT, "--starts '2030-05-06 22:00' --due 2030-05-07T06:00:00", HOUR, ""),
        (NIGHT, "--starts '06.05.2030 22:00' --due 6:00", HOUR, "6:00 as on 2030-05-07"),
        (NIGHT, "--starts 22:00 --due '5/27/2030 6:00 AM'", HOUR, "22:00 as on 2030-05-26"),
        (NIGHT, "--starts '2030-05-06 16:00' --due 2030-05-07", HOUR, "00:00 of that day"),
        (NIGHT, "--starts 2030-03-30T22:00+01:00 --due 2030-03-31T06:00+02:00", 2 * HOUR, ""),
        # Quantities.
        (QUANTITIES, "--machines 2 --due 120", 0, "--quantity 'qty'"),
        (QUANTITIES, "--machines 2 --due 120 --quantity qty", 450, "'Cover' is not planned"),
        (QUANTITIES, "--machines 2 --due 120 --quantity qty --batches", 240, "line 4"),
    ],
)
def test_the_cost_and_the_note(command, content, options, cost, note):
    done = run(command, content, options)
    assert plan(done)["total_tardiness"] == cost
    assert note in done.err if note else not done.err


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (MINUTES, "--starts 08:00,08:30 --due 17:00", "--unit"),
        (MINUTES, "--starts 08:00:00 --due 17:00:00", "--unit"),
        (MINUTES, "--starts 0,30 --due 540 --resolution 0:15:00", "--unit"),
        (NIGHT, "--machines 1 --due 8", "--unit"),
        (NIGHT, "--starts 0,30 --due 8:00:00", "--unit"),
        ("90 min", "--machines 1 --due 7200", "--unit"),
        ("Hours\n2", "--machines 1 --due 1 --unit min", "the title of the durations says h"),
        ("Minutes\n1:30", "--starts 8:00 --due 17:00", "(h:mm) or (mm:ss)"),
        ("duration\n1:30", "--machines 1 --due 60 --unit min", "(h:mm) or (mm:ss)"),
        ("duration\n1:30", "--starts Foam=0 --due 1h", "(h:mm) or (mm:ss)"),
        ("Time (mm:ss)\n1:30", "--machines 1 --due 17:00", "'17:00' has two readings"),
        ("name;duration\na;2500,5", "--machines 1 --due 2.000", "may be 2.000 or 2000"),
        (NIGHT, "--starts 8:00 --due 9h", "from midnight or from the first start"),
        (NIGHT, "--machines 1 --due 2030-05-06", "--starts must say when"),
        (NIGHT, "--starts 8:00 --due 05/06/2030", "more than one reading"),
        (NIGHT, "--starts 8:00 --due 2030-02-30", "--due: '2030-02-30'"),
        (NIGHT, "--starts 2030-05-06 --due 8h", "must be dates or times of day"),
        (NIGHT, "--starts 2030-05-06 --due 2030-05-07T06:00Z", "time zone"),
        *(
            (f"qty,duration\n{cell},1", "--machines 1 --due 1 --quantity qty", message)
            for cell, message in [
                ("1000001", "line 2: the quantity '1000001' is over the limit of 1,000,000"),
                ("1e30", "over the limit"),
                ("600000,1\n600000", "1,200,000 pieces, and the limit is 1,000,000"),
                ("2.5", "not a count"),
                ("-1", "not a count"),
                ("", "line 2: the quantity: the value is missing"),
            ]
        ),
    ],
)
def test_a_doubt_is_refused(command, content, options, message):
    assert message in refusal(run(command, content, options))


def test_pieces_are_numbered(command):
    done = run(command, "name,n,duration\na,2,3\nb,1.0,4", "--machines 1 --due 0 --quantity n")
    assert jobs(done) == [("a #1", 3), ("a #2", 3), ("b #1", 4)]


def test_dates_come_back_as_dates(command):
    options = ("--starts", "2030-05-06 22:00", "--due", "6:00", "--format")
    assert plan(command(NIGHT, *options, "json"))["jobs"][2]["end"] == "2030-05-07T07:00:00"
    assert "c,0,2030-05-07 03:00:00," in command(NIGHT, *options, "csv").out
