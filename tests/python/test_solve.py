"""Methods, limits and the answer."""

import doctest
import json
import math
import pickle
import re
from array import array
from datetime import datetime, timedelta
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import pds
from pds import _library

from .cases import DURATIONS, PAPER, ROOT, STARTS, check, hard, small


def test_the_construction_gives_the_papers_figures():
    answer = pds.solve(*PAPER, method="a0")
    check(answer, *PAPER)
    assert (answer.total_tardiness, answer.lower_bound) == (26, 24)
    assert (answer.total_reserve, answer.total_overrun, answer.omega) == (2, 3, 2)
    assert (answer.optimal, answer.outcome, answer.proof) == (False, "method_ended", None)


@pytest.mark.parametrize("method", ["paper", "auto"])
def test_the_papers_example_is_proven(method):
    answer = pds.solve(*PAPER, method=method)
    check(answer, *PAPER)
    assert (answer.total_tardiness, answer.optimal, answer.outcome) == (24, True, "optimal")
    assert answer.proof in ("uniform", "omega")


@pytest.mark.parametrize("method", ["a0", "paper", "auto"])
def test_random_schedules_are_valid_and_evaluate_agrees(method):
    for seed in range(200):
        problem = small(seed)
        answer = pds.solve(*problem, method=method, work_limit=1_000_000)
        check(answer, *problem)
        assert pds.evaluate(*problem, answer.machine, answer.start) == answer.total_tardiness


def test_a_problem_beyond_the_stack_solver_and_the_kept_workspace():
    durations = np.random.default_rng(1).integers(1, 1000, 100_000).tolist()
    problem = (durations, list(range(100)), 300_000)
    check(pds.solve(*problem), *problem)


def test_a_work_limit_gives_a_valid_and_repeatable_answer():
    for limit in (0, 3_000_000):
        first, second = (pds.solve(*hard(), work_limit=limit) for _ in range(2))
        check(first, *hard())
        assert first.outcome == "work_limit"
        assert first.work >= limit
        assert (first.machine, first.work) == (second.machine, second.work)


def test_a_time_limit_replaces_the_default_work_limit():
    def past_the_default(progress):
        if progress.work > 1.1 * _library.DEFAULT_WORK_LIMIT:
            raise StopIteration

    assert pds.solve(*hard(), progress=past_the_default).outcome == "work_limit"
    assert pds.solve(*hard(), time_limit=math.inf, progress=past_the_default).outcome == "stopped"


def test_the_first_limit_reached_ends_the_solve():
    assert pds.solve(*hard(), time_limit=1e6, work_limit=1000).outcome == "work_limit"
    for seconds in (0, 0.01):
        answer = pds.solve(*hard(), time_limit=seconds, work_limit=2**64 - 1)
        assert answer.outcome == "time_limit"
        check(answer, *hard())


def test_a_gap_stops_early():
    answer = pds.solve(*PAPER, gap=2)
    assert (answer.total_tardiness, answer.outcome) == (26, "gap_reached")


@pytest.mark.parametrize("kind", [list, np.array, lambda values: array("I", values)])
def test_a_starting_assignment_is_never_made_worse(kind):
    best = kind(list(pds.solve(*PAPER).machine))
    assert pds.solve(*PAPER, method="a0", work_limit=0, initial_machine=best).total_tardiness == 24


def test_evaluate_costs_and_checks_a_schedule():
    assert pds.evaluate([5, 2], [0, 9], 4, [0, 0]) == 3
    assert pds.evaluate([5, 2], [0, 9], 4, [0, 0], [0, 6]) == 5
    assert pds.evaluate([], [0], 4, [], []) == 0
    with pytest.raises(ValueError, match="job 1: a job must not start before"):
        pds.evaluate([5, 2], [0, 9], 4, [0, 0], [0, 4])
    with pytest.raises(ValueError, match="start has 1 entries for 2 jobs"):
        pds.evaluate([5, 2], [0, 9], 4, [0, 0], [0])


def test_an_answer_prints_each_machines_order():
    answer = pds.solve([5, 2], [0, 90], 4)
    assert str(answer).splitlines() == [
        "total tardiness 3, proven optimal",
        "machine 0: jobs 1 0, ends at 7",
        "machine 1: no jobs",
    ]
    assert "26, lower bound 24, not proven" in repr(pds.solve(*PAPER, method="a0"))
    assert len(str(pds.solve([1] * 5000, [0] * 100, 4))) < 5000


@pytest.mark.parametrize("resolution", [None, 0.5])
def test_an_answer_can_be_pickled(resolution):
    answer = pds.solve(*PAPER, resolution=resolution)
    copy = pickle.loads(pickle.dumps(answer))
    check(copy, *PAPER)
    assert (type(copy.end), type(copy.tardiness)) == (type(answer.end), type(answer.tardiness))


@pytest.mark.parametrize("make", [dict, pd.Series])
def test_names_reach_the_rows_and_the_printout(make):
    durations = make({"weld": 5, "cut": 2})
    answer = pds.solve(durations, [0], 4)
    assert answer.rows() == [
        {"name": "weld", "machine": 0, "start": 2, "end": 7, "duration": 5, "tardiness": 3},
        {"name": "cut", "machine": 0, "start": 0, "end": 2, "duration": 2, "tardiness": 0},
    ]
    assert "jobs cut, weld" in str(answer)
    assert pds.evaluate(durations, [0, 9], 4, {"cut": 1, "weld": 0}) == 8


@pytest.mark.parametrize(
    ("unit", "zero", "resolution", "end", "late"),
    [
        (1, 0, None, 5, 1),
        (Decimal("0.5"), 0, Decimal("0.1"), 2.5, 0.5),
        (timedelta(minutes=1), datetime(2030, 5, 6), None, "2030-05-06T00:05:00", 60),
    ],
)
def test_json_and_pandas_take_the_rows(unit, zero, resolution, end, late):
    answer = pds.solve({np.int64(7): 5 * unit}, [zero], zero + 4 * unit, resolution=resolution)
    (row,) = json.loads(json.dumps(answer.rows()))
    assert (row["name"], row["end"], row["tardiness"]) == (7, end, late)
    assert pd.DataFrame(answer.rows(native=True)).end[0] == zero + 5 * unit


def test_a_small_answer_outlives_its_input():
    durations = array("q", DURATIONS)
    answer = pds.solve(durations, STARTS, 10)
    del durations[3:]
    check(answer, *PAPER)


def test_a_large_answer_notices_that_its_input_was_reused():
    durations = np.full(20_000, 5)
    answer = pds.solve(durations, STARTS, 10)
    durations[:] = 4
    with pytest.raises(ValueError, match="changed since the solve"):
        print(answer)


def test_the_constants_are_those_of_the_header():
    header = (ROOT / "include/pds.h").read_text()
    defined = {name: int(value) for name, value in re.findall(r"#define PDS_(\w+) (\d+)", header)}

    def family(prefix):
        return {
            k.removeprefix(prefix).lower(): v for k, v in defined.items() if k.startswith(prefix)
        }

    assert family("METHOD_") == _library.METHODS
    assert family("OUTCOME_") == {name: code for code, name in enumerate(_library.OUTCOMES)}
    assert family("PROOF_") == {name or "none": code for code, name in enumerate(_library.PROOFS)}
    for name in filter(re.compile("ERROR_|QUESTION_|DEFAULT_|HOST_").match, dir(_library)):
        assert getattr(_library, name) == defined[name]
    for struct in map(vars(_library).get, ("Problem", "Options", "Result", "Line", "Plan")):
        body = re.search(rf"struct pds_{struct.__name__.lower()} {{(.*?)}}", header, re.S)[1]
        fields = re.findall(r"^  [^/]*?(\w+);$", body, re.M)
        assert fields == [name for name, _ in struct._fields_]


def test_the_example_in_the_docstring():
    outcome = doctest.testmod(pds)
    assert outcome.attempted and not outcome.failed
