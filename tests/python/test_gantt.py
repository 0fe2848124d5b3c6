"""What the chart draws."""

import io
import sys
from datetime import datetime, timedelta, timezone

import pytest
from matplotlib import pyplot
from matplotlib.figure import Figure

import pds

from .cases import PAPER

HOUR = timedelta(hours=1)


def drawn(answer, **options):
    ax = Figure((10, 3)).subplots()
    assert pds.plot_gantt(answer, ax, **options) is ax
    ax.figure.savefig(io.BytesIO())
    return ax


def bars(ax, label):
    (shapes,) = (shapes for shapes in ax.collections if shapes.get_label() == label)
    return [tuple(path.get_extents().intervalx) for path in shapes.get_paths()]


def test_it_shows_unavailable_time_the_due_date_and_tardy_work():
    ax = drawn(pds.solve([2, 5, 6], [1, 30], 4))
    assert [right for _, right in bars(ax, "unavailable")] == [1, 30]
    assert bars(ax, "work before the due date") == [(1, 3), (3, 4)]
    assert bars(ax, "tardy work") == [(4, 8), (8, 14)]
    assert list(ax.lines[0].get_xdata()) == [4, 4]


def test_it_makes_its_own_figure():
    pyplot.switch_backend("agg")
    ax = pds.plot_gantt(pds.solve(*PAPER))
    pyplot.close(ax.figure)
    assert [text.get_text() for text in ax.texts] == list(map(str, range(17)))


def test_names_stay_text():
    ax = drawn(pds.solve([5, 5], [0], 4), names=[r"$\nosuch$", "a\x1bb"])
    assert [text.get_text() for text in ax.texts] == [r"$\nosuch$", r"a\x1bb"]
    with pytest.raises(ValueError, match="1 entries for 17 jobs"):
        drawn(pds.solve(*PAPER), names=["a"])


def test_crowded_and_empty_charts_have_no_labels():
    assert not drawn(pds.solve([1] * 500, [0, 0], 200)).texts
    assert not drawn(pds.solve([], [0], 0)).texts


@pytest.mark.parametrize(
    ("zero", "mark"),
    [(0 * HOUR, "1:00:00"), (datetime(2026, 3, 2, 8, tzinfo=timezone(9 * HOUR)), "09:00")],
)
def test_the_axis_is_in_the_callers_time(zero, mark):
    ax = drawn(pds.solve([2 * HOUR, 3 * HOUR], [zero], zero + HOUR))
    assert mark in [label.get_text() for label in ax.get_xticklabels()]


def test_without_matplotlib_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        pds.plot_gantt(pds.solve(*PAPER))
