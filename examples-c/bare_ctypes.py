"""Solves the paper's example with ctypes alone: python3 bare_ctypes.py build/lib/libpds.so

ctypes silently wraps an integer that does not fit. Only the `pds` package checks for that.
"""

import ctypes
import sys
from ctypes import POINTER, c_char_p, c_int32, c_int64, c_uint32, c_uint64, c_void_p

PDS_OUTCOME_OPTIMAL = 1


class Problem(ctypes.Structure):
    _fields_ = (
        ("durations", POINTER(c_int64)),
        ("machine_starts", POINTER(c_int64)),
        ("job_count", c_uint64),
        ("machine_count", c_uint64),
        ("due_date", c_int64),
    )


class Result(ctypes.Structure):
    """The first fields of `pds_result`. The library fills as many as `size` covers."""

    _fields_ = (
        ("size", c_uint32),
        ("error_index", c_int32),
        ("outcome", c_uint32),
        ("proof", c_uint32),
        ("total_tardiness", c_int64),
        ("lower_bound", c_int64),
    )


library = ctypes.CDLL(sys.argv[1] if len(sys.argv) > 1 else "libpds.so")
library.pds_solve.restype = c_int32
library.pds_solve.argtypes = (
    POINTER(Problem),
    c_void_p,  # The options; None means the defaults.
    POINTER(c_uint32),
    POINTER(c_int64),
    POINTER(Result),
)
library.pds_error_message.restype = c_char_p
library.pds_error_message.argtypes = (c_int32,)

durations = (c_int64 * 17)(1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6)
machine_starts = (c_int64 * 4)(0, 1, 2, 3)
problem = Problem(durations, machine_starts, len(durations), len(machine_starts), 10)

machine, start = (c_uint32 * len(durations))(), (c_int64 * len(durations))()
result = Result(size=ctypes.sizeof(Result))
if error := library.pds_solve(problem, None, machine, start, result):
    sys.exit(library.pds_error_message(error).decode())

for job in range(len(durations)):
    print(f"job {job:2}: machine {machine[job]}, start {start[job]:2}")
verdict = "optimal" if result.outcome == PDS_OUTCOME_OPTIMAL else "not proved"
print(f"total tardiness {result.total_tardiness}, lower bound {result.lower_bound}: {verdict}")
