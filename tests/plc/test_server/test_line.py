"""The server on a running line."""

import pytest

from ..cases import PAPER
from ..cases.shift import SIZES, Plan, Shift
from .clients import AWAITED, DOWN, NO_MACHINE, SUCCESS, Mbpoll, messages, pairs, times

QUEUE = ([50, 30, 10, 5], [0], 120)
RUSH = {"initial": [0, 0, 0, NO_MACHINE], "old_starts": [0, 50, 100], "now": 20, "first": [3]}
RUSH |= {"breaks": [(60, 80, NO_MACHINE)]}


def replan(client, case, **options):
    assert client.wait(client.submit(case, **options)) == SUCCESS
    jobs, outcome, _, *tardiness = client.get(5, 5)
    start, end = (times(client.get(address, 2 * jobs)) for address in (200, 800))
    return Plan(client.get(500, jobs), start, end, *times(tardiness), outcome == 1)


@pytest.mark.parametrize("size", SIZES)
@pytest.mark.parametrize("base", [0, 2000], ids=["connection", "mailbox"])
def test_a_shift(connect, size, base):
    client = connect(base=base)

    def ask(shift):
        starts = [DOWN if start is None else start for start in shift.starts]
        new = len(shift.durations) - len(shift.plan.machine)
        return replan(
            client,
            (shift.durations, starts, shift.due),
            initial=shift.plan.machine + [NO_MACHINE] * new,
            old_starts=shift.plan.start,
            now=shift.now,
            first=shift.first,
            breaks=[(*span, NO_MACHINE if only is None else only) for *span, only in shift.breaks],
        )

    Shift(base, *size).live(ask)


def test_mbpoll_puts_a_rush_job_first(port):
    plan = replan(Mbpoll(port, 2000), QUEUE, **RUSH)
    assert (plan.start, plan.end) == ([0, 55, 105, 50], [50, 105, 115, 55])


def test_a_mailbox_waits_for_all_of_the_line(connect):
    box = connect(base=2000)
    number = box.start()
    for address, values in sorted(messages(QUEUE, **RUSH)):
        box.put(0, [number])
        assert box.get(AWAITED, 1) == [address]
        box.put(address, values)
    box.put(0, [number])
    assert box.wait(number) == SUCCESS


def test_a_plain_request_takes_nothing_from_the_line_before_it(plc):
    plan = plc.plan()
    replan(plc, QUEUE, **RUSH)
    plc.solve(PAPER)
    assert plc.plan()[1:] == plan[1:]


def test_an_end_beyond_32_bits_does_not_fail_a_request(plc):
    assert replan(plc, ([10], [2**31 - 5], 2**31 - 1)).end == [2**31 - 1]


@pytest.mark.parametrize(
    ("address", "values", "answer"),
    [
        (702, [129], (101, 702)),
        (703, [33], (101, 703)),
        (702, [2], (100, 1101)),
        (703, [2], (100, 1305)),
        (503, [0], (100, 806)),
        (500, [1], (12, 0)),
        (1100, [4], (23, 0)),
        (1300, pairs(81), (22, 0)),
        (1304, [1], (22, 0)),
    ],
)
def test_a_refused_line_leaves_the_plan(plc, address, values, answer):
    assert plc.refusal(QUEUE, address, values, **RUSH) == answer
