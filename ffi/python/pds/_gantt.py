"""`plot_gantt`: a picture of an answer."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from datetime import datetime, timedelta
from typing import TYPE_CHECKING, Any, NamedTuple

from ._answer import Answer, summary
from ._text import printable, time_text

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_UNAVAILABLE, _ON_TIME, _TARDY = "#d5d8dc", "#3d78b0", "#d1541f"
_HALF_HEIGHT = 0.38
_LABEL_POINTS = 8
_CHARACTER_POINTS = 0.65 * _LABEL_POINTS
_MOST_MACHINE_LABELS = 32
# Seconds between the marks of an H:MM:SS axis.
_CLOCK_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400, 28800, 86400)


class _Bar(NamedTuple):
    machine: int
    left: float
    right: float


def plot_gantt(
    answer: Answer[Any, Any], ax: Axes | None = None, *, names: Iterable[object] | None = None
) -> Axes:
    """Draw the jobs, each machine's unavailable time, the due date and the work after it.

    Draws on `ax`, or on a new pyplot figure, and returns the axes. A job that has the room is
    labelled with its entry in `names`, or with its index. Needs the `plot` extra.
    """
    labels = list(range(len(answer.machine)) if names is None else names)
    if len(labels) != len(answer.machine):
        raise ValueError(f"names has {len(labels)} entries for {len(answer.machine)} jobs")
    require_matplotlib()
    problem = answer._problem
    machines = len(problem.machine_starts)
    if ax is None:
        from matplotlib import pyplot

        _, ax = pyplot.subplots(figsize=figure_size(machines), layout="constrained")

    place = _placer(answer.due_date)
    due = place(answer.due_date)
    free = [place(problem.scale.instant(start)) for start in problem.machine_starts]
    jobs = list(map(_Bar, answer.machine, map(place, answer.start), map(place, answer.end)))
    first, last = min(due, *free), max(due, *free, *(job.right for job in jobs))
    margin = 0.02 * (last - first or 1)
    ax.set(xlim=(first - margin, last + margin), ylim=(machines - 0.5, -0.5), ylabel="machine")

    unavailable = [_Bar(machine, first - margin, start) for machine, start in enumerate(free)]
    on_time = [job._replace(right=min(job.right, due)) for job in jobs if job.left < due]
    tardy = [job._replace(left=max(job.left, due)) for job in jobs if job.right > due]
    _draw(ax, unavailable, "unavailable", _UNAVAILABLE)
    _draw(ax, on_time, "work before the due date", _ON_TIME)
    _draw(ax, tardy, "tardy work", _TARDY)
    ax.axvline(due, color="black", linestyle="--", linewidth=1.2, label="due date")
    _mark_jobs(ax, jobs, labels, machines)
    _mark_axes(ax, answer.due_date, machines)
    ax.set_title(summary(answer), loc="left", fontsize="medium", pad=24)
    ax.legend(
        loc="lower left",
        bbox_to_anchor=(0, 1),
        ncols=4,
        frameon=False,
        fontsize="small",
        borderaxespad=0,
    )
    return ax


def require_matplotlib() -> None:
    """Raise an `ImportError` that says what to install."""
    try:
        import matplotlib  # noqa: F401
    except ImportError as error:
        raise ImportError("a chart needs the `plot` extra: pip install matplotlib") from error


def figure_size(machines: int) -> tuple[float, float]:
    """Width and height in inches."""
    return 10, min(1.4 + 0.4 * machines, 9)


def _placer(due_date: object) -> Callable[[Any], float]:
    """The function from this kind of time to a position on the axis."""
    from matplotlib import dates

    date_number: Callable[[datetime], float] = dates.date2num
    if isinstance(due_date, datetime):
        return date_number
    return timedelta.total_seconds if isinstance(due_date, timedelta) else float


def _draw(ax: Axes, bars: list[_Bar], label: str, colour: str) -> None:
    from matplotlib.collections import PolyCollection

    half = _HALF_HEIGHT
    corners = [
        [(left, row - half), (left, row + half), (right, row + half), (right, row - half)]
        for row, left, right in bars
    ]
    shapes = PolyCollection(corners, label=label, facecolor=colour, linewidth=0)
    ax.add_collection(shapes, autolim=False)


def _mark_jobs(ax: Axes, jobs: list[_Bar], labels: list[object], machines: int) -> None:
    """A line after each job, too thin to hide it, and its label where that fits."""
    points = 72 / ax.figure.dpi
    left, right = ax.get_xlim()
    widths = [(job.right - job.left) / (right - left) * ax.bbox.width * points for job in jobs]
    ax.vlines(
        [job.right for job in jobs],
        [job.machine - _HALF_HEIGHT for job in jobs],
        [job.machine + _HALF_HEIGHT for job in jobs],
        color="white",
        linewidth=[min(1, width / 5) for width in widths],
        zorder=1.5,
    )
    if 2 * _HALF_HEIGHT * ax.bbox.height * points / machines < _LABEL_POINTS:
        return
    for job, label, width in zip(jobs, labels, widths, strict=True):
        text, room = printable(str(label)), int(width / _CHARACTER_POINTS)
        if len(text) > room >= 6:
            text = text[: room - 1] + "…"
        if len(text) <= room:
            ax.text(
                (job.left + job.right) / 2,
                job.machine,
                text,
                color="white",
                fontsize=_LABEL_POINTS,
                ha="center",
                va="center_baseline",
                clip_on=True,
                parse_math=False,
                usetex=False,
            )


def _mark_axes(ax: Axes, due_date: object, machines: int) -> None:
    from matplotlib import dates, ticker

    if machines <= _MOST_MACHINE_LABELS:
        ax.set_yticks(range(machines))
    else:
        ax.yaxis.set_major_locator(ticker.MaxNLocator(integer=True))
    ax.set_xlabel("time")
    if isinstance(due_date, datetime):
        calendar: Any = dates  # It has no type annotations.
        locator = calendar.AutoDateLocator(tz=due_date.tzinfo)
        ax.xaxis.set_major_locator(locator)
        ax.xaxis.set_major_formatter(calendar.ConciseDateFormatter(locator, tz=due_date.tzinfo))
    elif isinstance(due_date, timedelta):
        left, right = ax.get_xlim()
        least = (right - left) / 10
        if _CLOCK_STEPS[0] <= least <= _CLOCK_STEPS[-1]:
            step = next(step for step in _CLOCK_STEPS if step >= least)
            ax.xaxis.set_major_locator(ticker.MultipleLocator(step))
        ax.xaxis.set_major_formatter(lambda seconds, _: time_text(timedelta(seconds=seconds)))
    else:
        whole = isinstance(due_date, int)
        ax.xaxis.set_major_locator(ticker.MaxNLocator(integer=whole, steps=[1, 2, 5, 10]))
    ax.spines[["top", "right"]].set_visible(False)
