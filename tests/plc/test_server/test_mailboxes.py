"""Clients that reconnect between messages, and clients that write cyclically."""

import random
from itertools import zip_longest

import pytest

from ..cases import OTHER, PAPER, tight
from .clients import (
    AWAITED,
    BUSY,
    CANCEL,
    CANCELLED,
    ENDLESS,
    ILLEGAL_VALUE,
    NO_INDEX,
    Mbpoll,
    messages,
)


@pytest.fixture
def box(connect):
    """A client of the first mailbox that has a plan."""
    client = connect(base=2000)
    client.solve(PAPER)
    return client


def test_mbpoll_plans_replaces_and_cancels(port):
    client = Mbpoll(port, 2000)
    client.submit(**ENDLESS)
    assert client.solve(PAPER)[1:] == (24, 24)
    number = client.submit(**ENDLESS)
    client.put(CANCEL, [number])
    assert client.get(0, 5) == [number, number, CANCELLED, NO_INDEX, number - 1]


def test_two_runs_of_mbpoll_do_not_mix(port, plc):
    plan, first, last = plc.plan(), Mbpoll(port, 2000), Mbpoll(port, 8000)
    scripts = [[(0, [1]), *messages(case), (0, [1])] for case in (PAPER, OTHER)]
    for one, other in zip_longest(*scripts):
        first.put(*one)
        last.put(*other)
    assert (first.answer(1, PAPER)[1], last.answer(1, OTHER)[1]) == (24, 15)
    assert plc.plan() == plan


def test_an_endless_search_holds_up_no_other_planner(plc, box, connect):
    plc.submit(**ENDLESS)
    box.submit(**ENDLESS)
    connect(base=4000).solve(tight(1))


def test_it_says_what_it_waits_for_and_takes_nothing_from_before(box):
    box.describe(PAPER)
    number = box.start()
    for address, values in messages(OTHER):
        box.put(0, [number])
        assert box.get(AWAITED, 1) == [address]
        box.put(address, values)
    assert box.get(AWAITED, 1) == [0] and box.get(0, 2) == [number, number - 1]
    box.put(0, [number])
    assert box.answer(number, OTHER)[1] == 15


def test_a_bad_count_is_refused_and_not_waited_for(box):
    plan, number = box.plan(), box.start()
    box.put(0, [number, 129, 1, 0, 0, 0, 0, 0, 0])
    assert box.wait(number) == (8, NO_INDEX) and box.plan() == plan


def test_what_is_written_before_or_during_a_start_of_zero_is_forgotten(box):
    number = box.start()
    box.describe(OTHER)
    box.put(0, [0])
    box.describe(PAPER)
    box.put(0, [number])
    assert box.get(AWAITED, 1) == [1]


@pytest.mark.parametrize("sender", [{"unit": 2}, {"source": "127.0.0.2"}])
def test_a_second_sender_cannot_write_into_a_request(box, connect, sender):
    other, number = connect(base=2000, **sender), box.start()
    box.describe(PAPER)
    assert [other.write(*message) for message in messages(OTHER)] == [BUSY] * 3
    assert (other.write(0, [0]), other.write(0, [number])) == (BUSY, ILLEGAL_VALUE)
    box.put(0, [number])
    assert box.answer(number, PAPER)[1] == 24

    # It can cancel a request that was abandoned, or take the mailbox with a new number.
    number = box.start()
    other.put(CANCEL, [number])
    assert box.wait(number)[0] == CANCELLED
    box.start()
    box.describe(PAPER)
    assert other.solve(OTHER)[1] == 15


@pytest.mark.parametrize("seed", range(3))
def test_a_cyclic_writer_gets_no_plan_for_a_mix_of_its_requests(box, seed):
    """Its program changes the number and the data together, at any point of the cycle."""
    rng, number, answered = random.Random(seed), 1, {1}
    cases, channels = {1: PAPER}, rng.sample(range(5), 5)
    for turn in range(400):
        if turn == 0 or (turn < 380 and rng.random() < 0.1):
            number += 1
            cases[number] = tight(rng.random(), jobs=128)
            (_, header), *rest = messages(cases[number], work=0)
            image = [(0, [number, *header]), *rest]
        box.put(*image[channels[turn % 5]])
        started, done, error, _, plan = box.get(0, 5)
        if plan not in answered:
            answered.add(plan)
            assert (started, done, error) == (plan, plan, 0)
            box.answer(plan, cases[plan])
    assert number in answered and 5 < len(answered) < number


def test_cyclic_writes_do_not_restart_a_search(box):
    number = box.submit(**ENDLESS)
    box.describe(OTHER)
    box.put(0, [number])
    assert box.get(0, 2) == [number, number - 1]
    box.put(CANCEL, [number])
    box.describe(OTHER)
    box.put(0, [number])
    assert box.get(0, 5) == [number, number, CANCELLED, NO_INDEX, number - 1]
