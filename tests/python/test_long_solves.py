"""Progress, Ctrl-C, threads and forks."""

import math
import multiprocessing
import signal
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import pds
from pds import _library

from .cases import PAPER, check, hard, small


def test_progress_only_improves_and_can_stop_the_solve():
    seen = []

    def watch(progress):
        seen.append(progress)
        assert pds.solve(*PAPER).total_tardiness == 24  # A solve within a solve.
        if len(seen) == 3:
            raise StopIteration

    answer = pds.solve(*hard(), time_limit=math.inf, progress=watch)
    check(answer, *hard())
    first, _, last = seen
    assert answer.outcome == "stopped"
    assert first.total_tardiness > last.total_tardiness == answer.total_tardiness
    assert first.lower_bound <= last.lower_bound
    assert first.work < last.work and first.elapsed < last.elapsed


def test_an_error_in_the_callback_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        pds.solve(*hard(), progress=lambda _: 1 / 0)


@pytest.fixture
def ctrl_c():
    """A background job inherits an ignored SIGINT."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield threading.Timer(0.02, signal.raise_signal, [signal.SIGINT])
    signal.signal(signal.SIGINT, previous)


def test_ctrl_c_keeps_the_best_schedule(ctrl_c):
    with pytest.raises(KeyboardInterrupt) as caught:
        pds.solve(*hard(), time_limit=60, progress=lambda _: ctrl_c.ident or ctrl_c.start())
    assert isinstance(caught.value, pds.Interrupted)
    assert caught.value.answer.outcome == "stopped"
    check(caught.value.answer, *hard())


def test_ctrl_c_before_the_first_schedule_does_not_give_an_earlier_answer(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    pds.solve(*PAPER)
    monkeypatch.setattr(_library, "begin", interrupt)
    with pytest.raises(KeyboardInterrupt) as caught:
        pds.solve(*PAPER)
    assert not isinstance(caught.value, pds.Interrupted)


def test_the_gil_is_released():
    solving, other_ran = threading.Event(), threading.Event()
    other = threading.Thread(target=lambda: solving.wait() and other_ran.set())

    def watch(_):
        if other_ran.is_set():
            raise StopIteration
        solving.set()

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # Now only a release lets the other thread in.
    try:
        other.start()
        assert pds.solve(*hard(), time_limit=30, progress=watch).outcome == "stopped"
    finally:
        sys.setswitchinterval(interval)


def plan(seed):
    problem = hard() if seed % 4 == 0 else small(seed)
    answer = pds.solve(*problem, work_limit=2_000_000 + seed)
    return answer.machine, answer.lower_bound, answer.work


def forks(workers):
    return ProcessPoolExecutor(workers, multiprocessing.get_context("fork"))


@pytest.mark.parametrize("pool", [forks, ThreadPoolExecutor])
def test_parallel_solves_agree_with_serial_ones(pool):
    serial = list(map(plan, range(60)))
    with pool(4) as workers:
        assert list(workers.map(plan, range(60))) == serial
