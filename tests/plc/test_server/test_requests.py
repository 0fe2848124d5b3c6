"""The Modbus server's plans, and the handshake of a client that keeps its connection."""

import socket
import struct

import pytest

from install.tools import run

from ..cases import OTHER, PAPER, tight
from .clients import (
    BUSY,
    CANCEL,
    CANCELLED,
    DOWN,
    ENDLESS,
    ILLEGAL_VALUE,
    NO_INDEX,
    NO_MACHINE,
    REPLACE,
    pairs,
    times,
)


def test_it_plans(connect):
    plc = connect()
    assert plc.get(0, 628) == [0] * 628
    assert plc.solve(PAPER)[1:] == (24, 24) and plc.get(6, 1) == [1]
    plc.solve(tight(1, jobs=128))
    assert plc.solve(([70_000, 5], [-100_000], -40_000))[1] == 10_005
    assert plc.solve(([], [0], 0))[1] == 0
    plc.solve(tight(1), gap=10**8)
    assert plc.get(6, 1) == [2]
    plc.solve(tight(1), work=0)
    assert plc.get(6, 1) == [3]


def test_it_replans(plc):
    durations, starts, due = PAPER
    before = plc.get(500, 17)
    assert plc.solve(PAPER, initial=before)[0] == before and plc.get(7, 1) == [0]
    changed = ([*durations, 2], [DOWN, *starts[1:]], due)
    after, _, _ = plc.solve(changed, initial=[*before, NO_MACHINE])
    assert 0 not in after
    assert plc.get(7, 1) == [sum(old != new for old, new in zip(before, after, strict=False))]


@pytest.mark.parametrize(
    ("address", "values", "answer"),
    [
        (1, [129], (8, NO_INDEX)),
        (1, [65535], (8, NO_INDEX)),
        (2, [17], (9, NO_INDEX)),
        (2, [0], (7, NO_INDEX)),
        (1, [18], (100, 234)),
        (2, [5], (100, 108)),
        (4, [1], (100, 500)),
        (4, [2], (101, 4)),
        (7, pairs(-1), (6, NO_INDEX)),
        (206, pairs(-1), (10, 3)),
        (200, pairs(*[2**31 - 1] * 17), (11, NO_INDEX)),
    ],
)
def test_a_refused_request_leaves_the_plan(plc, address, values, answer):
    assert plc.refusal(PAPER, address, values) == answer


def test_nothing_of_an_earlier_request_counts(plc):
    assert plc.ask() == (100, 1)
    plc.put(1, [17, 4, 1, 0, *pairs(10, 0)])
    plc.put(100, pairs(0, 1, 2, 3))
    plc.put(200, pairs(*PAPER[0])[:-1])
    assert plc.ask() == (100, 233)


def test_two_clients_do_not_mix(plc, connect):
    other, plan = connect(), plc.plan()
    plc.describe(PAPER)
    other.describe(OTHER)
    assert plc.ask()[0] == 0 and plc.plan()[1:] == plan[1:]
    assert other.write_register(0, 2).exception_code == ILLEGAL_VALUE
    assert other.ask()[0] == 0 and times(other.get(8, 2)) == [15]


def test_a_start_must_be_the_next_number_and_may_be_repeated(plc):
    status = plc.get(0, 628)
    assert not plc.write_register(0, 1).isError()
    for values in [[0], [3], [2, 17]]:
        assert plc.write_registers(0, values).exception_code == ILLEGAL_VALUE
    assert plc.get(0, 628) == status


def test_while_it_is_busy_the_plan_stands_and_no_request_starts(plc):
    plan = plc.plan()
    number = plc.submit(**ENDLESS)
    plc.describe(PAPER)
    assert plc.write_register(0, number + 1).exception_code == BUSY
    assert plc.get(0, 2) == [number, number - 1] and plc.plan() == plan


def test_any_client_can_cancel_a_request_by_its_number(plc, connect):
    plan, number, other = plc.plan(), plc.submit(**ENDLESS), connect()
    for wrong in (0, number - 1, number + 1):
        other.put(CANCEL, [wrong])
    assert plc.get(0, 3) == [number, number - 1, 0]
    other.put(CANCEL, [number])
    assert plc.get(0, 4) == [number, number, CANCELLED, NO_INDEX] and plc.plan() == plan
    plc.solve(PAPER)
    other.put(CANCEL, [number + 1])  # Too late.
    assert plc.get(1, 2) == [number + 1, 0]


def test_a_request_can_replace_one_that_is_running(plc, connect):
    number, other = plc.submit(**ENDLESS), connect()
    other.describe(PAPER)
    for values in [[0], [number], [number + 2], [number + 1, 0]]:
        assert other.write(REPLACE, values) == ILLEGAL_VALUE
    assert plc.get(0, 2) == [number, number - 1]
    for _ in range(2):
        other.put(REPLACE, [number + 1])
    assert other.answer(number + 1, PAPER)[1] == 24


def test_a_dropped_client_leaves_the_plan_and_no_half_request(plc, connect, port):
    plan, dropped = plc.plan(), connect()
    dropped.describe(OTHER)
    dropped.close()
    with socket.create_connection(("127.0.0.1", port)) as raw:
        raw.sendall(struct.pack(">HHHBBH", 1, 0, 6, 1, 6, 0))  # A start, cut off before its number.
    assert connect().ask() == (100, 1)
    assert plc.plan() == plan


@pytest.mark.parametrize("words", [["65536"], ["port"], [""], ["0", "127.0.0"]])
def test_bad_arguments_are_refused(server, words):
    assert "usage" in run(server, *words, fails=True)
