"""An old assignment, machines that are down, and jobs with no machine yet."""

import math
import sys
from datetime import datetime, timedelta
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import pds

MINUTE = timedelta(minutes=1)
STALLED = ([10] * 12, [20, 0, 0], 40)


def test_one_move_is_enough_after_a_stall():
    seen = []
    answer = pds.solve(*STALLED, initial_machine=[0, 1, 2] * 4, progress=seen.append)
    assert (answer.total_tardiness, answer.moved, answer.optimal) == (20, 1, True)
    assert str(answer).startswith("total tardiness 20, proven optimal; 1 job moved")
    assert seen[0].moved <= 1 and pds.solve(*STALLED).moved == 0


def test_optimal_is_about_the_cost_however_the_solve_stops():
    for limit in ({"time_limit": 0}, *({"work_limit": work} for work in range(0, 20_000, 500))):
        answer = pds.solve(*STALLED, initial_machine=[0, 1, 2] * 4, **limit)
        assert answer.optimal == (answer.total_tardiness == answer.lower_bound)


@pytest.mark.parametrize(
    "old",
    [[1, None, 0], (1, -1, 0), np.array([1, -1, 0]), pd.Series([1, None, 0], dtype=object)],
)
def test_placing_a_new_job_is_no_move(old):
    answer = pds.solve([4, 4, 4], [0, 0, 0], 4, initial_machine=old)
    assert (list(answer.machine), answer.moved) == ([1, 2, 0], 0)


@pytest.mark.parametrize("jobs", [dict, pd.Series])
@pytest.mark.parametrize("old", [dict, pd.Series])
@pytest.mark.parametrize(
    ("a", "b", "c"), ["ABC", (1001, 1002, 1003), (("x", 1), ("x", 2), ("y", 1))]
)
def test_columns_with_names_are_matched_in_any_order(jobs, old, a, b, c):
    durations, machine = jobs({b: 4, a: 5}), old({a: 0, c: 0, b: 1})
    answer = pds.solve(durations, [0, 0], 5, initial_machine=machine)
    assert (list(answer.machine), answer.moved) == ([1, 0], 0)
    assert pds.evaluate(durations, [0, 2], 5, machine) == 1
    assert pds.evaluate(durations, [0, 2], 5, machine, old({a: 0, b: 4})) == 3
    for lacking_b in ({a: 0}, {c: 1, a: 0}):
        one_new = pds.solve(durations, [0, 0], 5, initial_machine=old(lacking_b))
        assert (list(one_new.machine), one_new.moved) == ([1, 0], 0)


@pytest.mark.parametrize(
    ("jobs", "old", "machines"),
    [
        (["B", "A"], None, [0, 1]),
        (None, ["B", "A"], [0, 1]),
        ([0, 5], None, [0, 1]),
        (["B", "A"], [3, 7], [0, 1]),
        (["A", "A"], ["A", "A"], [0, 1]),
        ([1, 0], None, [1, 0]),
        (None, [1, 0], [1, 0]),
    ],
)
def test_an_index_that_does_not_name_the_jobs_goes_by_position(jobs, old, machines):
    durations, initial = pd.Series([4, 4], jobs), pd.Series([0, 1], old)
    assert list(pds.solve(durations, [0, 0], 4, initial_machine=initial).machine) == machines


def test_a_name_that_is_there_twice_cannot_be_matched():
    with pytest.raises(ValueError, match="initial_machine: the name 'A' is there twice"):
        pds.solve({"A": 1, "B": 1}, [0, 0], 4, initial_machine=pd.Series([0, 1], ["A", "A"]))


@pytest.mark.parametrize("down", [None, math.inf, np.inf, sys.maxsize])
@pytest.mark.parametrize(
    ("unit", "zero", "resolution"),
    [
        (1, 0, None),
        (0.5, 0, 0.5),
        (Decimal(10), 0, Decimal(10)),
        (MINUTE, datetime(2030, 5, 6), None),
    ],
)
def test_a_machine_that_is_down_keeps_its_number(down, unit, zero, resolution):
    problem = ([2 * unit] * 2, [down, zero], zero + 2 * unit)
    answer = pds.solve(*problem, resolution=resolution, initial_machine=[0, 1])
    assert (answer.order, answer.moved, answer.total_tardiness) == ([[], [0, 1]], 1, 2 * unit)
    assert "machine 0: down" in str(answer)
    with pytest.raises(ValueError, match="job 0"):
        pds.evaluate(*problem, [0, 1], resolution=resolution)


@pytest.mark.parametrize("starts", [np.array([np.inf, 0]), np.array([sys.maxsize, 0])])
def test_an_array_can_mark_a_machine_as_down(starts):
    assert pds.solve([1, 1], starts, 0).order == [[], [0, 1]]


@pytest.mark.parametrize(
    ("starts", "old", "message"),
    [
        ([], None, "at least one machine$"),
        ([None, None], None, "at least one machine that is up"),
        (pd.Series([0, None]), None, "missing; None in a list marks a machine that is down"),
        ([0, math.nan], None, "None in a list marks"),
        ([0], pd.Series([None], dtype="Int64"), "None or -1 means no machine yet"),
        ([0], [1], "None or -1 means no machine yet"),
    ],
)
def test_an_error_says_how_to_write_it(starts, old, message):
    with pytest.raises(ValueError, match=message):
        pds.solve([1], starts, 0, initial_machine=old)
