"""Every container gives the same answer, and nothing is cut or wrapped on the way to C."""

import ctypes
import math
import tracemalloc
from array import array
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import pds

from .cases import DURATIONS, PAPER, STARTS, check


def read_only(values):
    return np.frombuffer(array("q", values).tobytes(), np.int64)


def misaligned(values):
    return np.frombuffer(b"x" + array("q", values).tobytes(), np.int64, offset=1)


CONTAINERS = {
    "tuple": tuple,
    "iterator": iter,
    "array q": lambda v: array("q", v),
    "array B": lambda v: array("B", v),
    "array d": lambda v: array("d", v),
    "memoryview": lambda v: memoryview(array("q", v)).toreadonly(),
    "ctypes": lambda v: (ctypes.c_int64 * len(v))(*v),
    "decimals": lambda v: list(map(Decimal, v)),
    "numpy scalars": lambda v: list(np.array(v, np.int16)),
    "read-only": read_only,
    "misaligned": misaligned,
    "strided": lambda v: np.repeat(v, 2)[::2],
    "reversed": lambda v: np.array(v[::-1])[::-1],
    "nothing masked": np.ma.array,
    "series": lambda v: pd.Series(v, index=range(len(v), 0, -1)),
    "nullable": lambda v: pd.Series(v, dtype="Int64"),
    "categorical": lambda v: pd.Series(v, dtype="category"),
    **{
        kind: lambda v, kind=kind: np.array(v, kind)
        for kind in ("i8", ">i8", "i1", "u8", "f2", "f4", ">f8", "longdouble", "O")
    },
}


@pytest.mark.parametrize("resolution", [None, 0.5])
@pytest.mark.parametrize("make", CONTAINERS.values(), ids=CONTAINERS)
def test_any_container_gives_the_same_schedule(make, resolution):
    answer = pds.solve(make(DURATIONS), make(STARTS), np.int32(10), resolution=resolution)
    check(answer, *PAPER)
    assert answer.total_tardiness == 24
    assert pds.solve(make([]), make([0]), 0, resolution=resolution).order == [[]]


@pytest.mark.parametrize("make", [lambda v: array("q", v), np.array, read_only, pd.Series])
def test_int64_input_is_not_copied(make):
    jobs = 200_000
    durations = make([7] * jobs)
    tracemalloc.start()
    pds.solve(durations, STARTS, 10)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    outputs = 12 * jobs
    assert outputs <= peak < outputs + 2 * jobs


@pytest.mark.parametrize(
    ("value", "error"),
    [
        (True, TypeError),
        (np.True_, TypeError),
        ("3", TypeError),
        (pd.NA, TypeError),
        (1j, TypeError),
        ([1], TypeError),
        (1.5, ValueError),
        (np.float32(1.5), ValueError),
        (Decimal("1.5"), ValueError),
        (Fraction(3, 2), ValueError),
        (math.nan, ValueError),
        (-math.inf, ValueError),
        (Decimal("1e999999999"), ValueError),
        (1e17, OverflowError),
        (2**63, OverflowError),
        (2**64 + 1, OverflowError),
        (-(2**63) - 1, OverflowError),
        (np.uint64(2**63), OverflowError),
    ],
)
def test_a_value_that_would_change_is_refused_with_its_place(value, error):
    with pytest.raises(error, match=r"durations\[1\]"):
        pds.solve([1, value], [0], 1)
    with pytest.raises(error, match=r"machine_starts\[1\]"):
        pds.solve([1], [0, value], 1)
    with pytest.raises(error, match="due_date"):
        pds.solve([1], [0], value)
    with pytest.raises(error, match=r"initial_machine\[0\]"):
        pds.solve([1], [0], 1, initial_machine=[value])


@pytest.mark.parametrize(
    ("durations", "error", "message"),
    [
        (np.array([1, 2**63], np.uint64), OverflowError, r"\[1\]"),
        (array("Q", [1, 2**63]), OverflowError, r"\[1\]"),
        (np.array([1, 1e17]), OverflowError, r"\[1\]"),
        (np.array([1, 2.5]), ValueError, r"\[1\].*resolution"),
        (np.array([1, np.nan]), ValueError, r"\[1\]"),
        (np.array([True]), TypeError, "bool"),
        (np.array([1], "m8[s]"), TypeError, "timedelta"),
        (np.ma.array([1, 2], mask=[0, 1]), ValueError, r"\[1\].*missing"),
        (pd.Series([1, None], dtype="Int64"), ValueError, r"\[1\].*missing"),
        (np.ones((2, 2), int), ValueError, "one dimension"),
        (np.array(3), ValueError, "one dimension"),
        (pd.DataFrame({0: [1]}), ValueError, "one dimension"),
        *((unfit, TypeError, "sequence") for unfit in ("12", b"12", {1, 2}, 5, None)),
        ([1, None], TypeError, r"durations\[1\]"),
        ([1, -1], ValueError, r"durations\[1\]: a duration must not be negative"),
        ([2**62, 2**62], OverflowError, "totals could overflow"),
    ],
)
def test_a_bad_column_is_refused(durations, error, message):
    with pytest.raises(error, match=message):
        pds.solve(durations, [0], 1)


@pytest.mark.parametrize(
    ("option", "value", "error"),
    [
        ("method", "best", ValueError),
        ("method", [], ValueError),
        ("work_limit", -1, ValueError),
        ("work_limit", 0.5, ValueError),
        ("work_limit", True, TypeError),
        ("work_limit", 2**64, OverflowError),
        ("time_limit", -1, ValueError),
        ("time_limit", math.nan, ValueError),
        ("time_limit", "1", TypeError),
        ("gap", -1, ValueError),
        ("gap", 2**64, OverflowError),
        ("progress", True, TypeError),
        ("initial_machine", [0], ValueError),
        ("initial_machine", [0, -2], ValueError),
        ("initial_machine", [0, 2**32], ValueError),
        ("initial_machine", np.array([0, 2**32]), ValueError),
        *(("resolution", bad, ValueError) for bad in (0, -1.0, math.inf, Decimal(0))),
    ],
)
def test_a_bad_option_is_refused_by_name(option, value, error):
    with pytest.raises(error, match=option):
        pds.solve([1, 2], [0], 1, **{option: value})


@pytest.mark.parametrize("shift", [-(2**63), 2**63 - 100])
def test_times_at_the_ends_of_int64_are_exact(shift):
    problem = (DURATIONS, [start + shift for start in STARTS], 10 + shift)
    check(pds.solve(*problem), *problem)
