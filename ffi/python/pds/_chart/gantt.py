"""`plot_gantt`: a picture of an answer."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, cast

from .._answer import Answer
from .._extras import require
from .._library import ALL_MACHINES
from .._questions import FinishAnswer
from .._text import printable, time_text
from . import axis, labels
from .scene import Bar, Scene

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from .tooltips import Corners

_UNAVAILABLE, _ON_TIME, _TARDY = "#d5d8dc", "#3d78b0", "#d1541f"
_DONE, _MOVED, _NEW = "#77828c", "#f2c230", "#7fe0a0"
_MOST_MACHINE_LABELS = 60
# A figure grows to name every job up to this many. Beyond them, nobody looks for a job by eye.
_MOST_NAMED = 300
_MOST_TOOLTIPS = 10_000
# The rest are in points.
_LEAST_WIDTH, _MOST_WIDTH, _WIDTH_A_JOB = 720, 1800, 60
_BAR_HEIGHTS, _BETWEEN_BARS, _LEADER = (22, 32, 42, 62, 92), 7, 10
_MOST_HEIGHT, _MOST_CROWDED_HEIGHT = 3600, 650
# What the title, the legend and the axes' labels take of a figure.
_FRAME_WIDTH, _FRAME_HEIGHT = 64, 100


def plot_gantt(
    answer: Answer[Any, Any],
    ax: Axes | None = None,
    *,
    names: Iterable[object] | None = None,
    machines: Iterable[object] | None = None,
) -> Axes:
    """Draw the jobs, each machine's unavailable time, the due date and the work after it.

    A running line also shows its breaks, now, and which jobs are done, moved or new.

    Draws on `ax`, or on a new pyplot figure of a size that has room for the names, and returns
    the axes. `names` replaces those of the answer: one for each job, or a mapping from some of
    them to new ones. `machines` has a name for each machine. Needs the `plot` extra.
    """
    chart = Chart(answer, names, machines)
    if ax is not None:
        return chart.draw(ax)
    from matplotlib import pyplot

    return chart.draw_figure(pyplot.figure)


def _names(answer: Answer[Any, Any], names: Iterable[object] | None) -> list[str]:
    """A job that a mapping or a pandas column lacks keeps its own name."""
    own = answer.names
    if names is None:
        given = list(own)
    elif isinstance(names, Mapping):
        if unknown := names.keys() - {*own, *range(len(own))}:
            raise ValueError(f"names: there is no job {unknown.pop()!r}")
        given = list(map(names.get, range(len(own)) if names.keys().isdisjoint(own) else own))
    else:
        given = list(cast("Iterable[object]", answer._given.by_job(names, "names")))
    if len(given) != len(own):
        raise ValueError(f"names has {len(given)} entries for {len(own)} jobs")
    return [printable(str(own[job] if name is None else name)) for job, name in enumerate(given)]


def _machine_names(answer: Answer[Any, Any], machines: Iterable[object] | None) -> list[str]:
    count = len(answer._given.machine_starts)
    texts = [printable(str(name)) for name in (range(count) if machines is None else machines)]
    if len(texts) != count:
        raise ValueError(f"machines has {len(texts)} entries for {count} machines")
    return texts


class Chart:
    """An answer as bars. A machine's row is one unit high: its bar, and a lane of names above."""

    def __init__(
        self,
        answer: Answer[Any, Any],
        names: Iterable[object] | None,
        machines: Iterable[object] | None = None,
    ) -> None:
        self._answer, self._names = answer, _names(answer, names)
        self._machines = _machine_names(answer, machines)
        require("matplotlib")
        self._scene = scene = Scene(answer)
        self._left, self._right = scene.left, scene.right
        # Where each job's name goes.
        self._jobs = list(map(scene.longest_stretch, scene.jobs))
        # The shares of a row that the bar and the lane take.
        self._bar, self._lane = 0.76, 0.0

    def draw_figure(self, new_figure: Callable[..., Figure]) -> Axes:
        """Draw on a new figure, as small as will show every name."""
        rows = self._scene.rows
        width, height = _LEAST_WIDTH, min(rows * 29, _MOST_CROWDED_HEIGHT)
        if len(self._jobs) <= _MOST_NAMED:
            busiest = max(Counter(job.machine for job in self._jobs).values(), default=0)
            if any(self._left_over(width - _FRAME_WIDTH, _BAR_HEIGHTS[0])):
                width = min(max(width, busiest * _WIDTH_A_JOB), _MOST_WIDTH)
            room = width - _FRAME_WIDTH
            bar, lane = min(((bar, self._lane_for(room, bar)) for bar in _BAR_HEIGHTS), key=sum)
            row = bar + lane + _BETWEEN_BARS
            if rows * row <= _MOST_HEIGHT:
                self._bar, self._lane, height = bar / row, lane / row, int(rows * row)
        size = width / 72, (height + _FRAME_HEIGHT) / 72
        ax = new_figure(figsize=size, layout="constrained").subplots()
        return self.draw(ax, (width - _FRAME_WIDTH, height))

    def _points(self, time: float, width: float) -> float:
        return (time - self._left) / (self._right - self._left) * width

    def _width(self, job: Bar, width: float) -> float:
        return self._points(job.right, width) - self._points(job.left, width)

    def _left_over(self, width: float, bar: float) -> list[str]:
        """The names that do not fit in their bars."""
        named = zip(map(labels.shortened, self._names), self._jobs, strict=True)
        return [
            name for name, job in named if not labels.inside(name, self._width(job, width), bar)
        ]

    def _lane_for(self, width: float, bar: float) -> float:
        longest = max(map(labels.length, self._left_over(width, bar)), default=0)
        return longest and longest + _LEADER

    def draw(self, ax: Axes, size: tuple[float, float] | None = None) -> Axes:
        """Draw on axes that have, or after layout will have, at least `size` in points."""
        from matplotlib import ticker

        from .tooltips import Tooltips

        jobs, rows = self._scene.jobs, self._scene.rows
        points = 72 / ax.figure.dpi
        width, height = size or (ax.bbox.width * points, ax.bbox.height * points)
        bottom = rows - 0.5 - self._lane / 2
        ax.set(xlim=(self._left, self._right), ylim=(bottom, bottom - rows), ylabel="machine")
        if rows <= _MOST_MACHINE_LABELS:
            ax.set_yticks(range(rows), self._machines[:rows], parse_math=False, usetex=False)
        else:
            ax.yaxis.set_major_locator(ticker.MaxNLocator(integer=True))
        axis.mark(ax, self._answer.due_date)
        ax.spines[["top", "right"]].set_visible(False)

        self._draw_work(ax)
        self._draw_times(ax)
        self._part_jobs(ax, width)
        self._name_jobs(ax, width, height / rows)
        if len(jobs) <= _MOST_TOOLTIPS:
            tips = list(map(self._tooltip, range(len(jobs))))
            ax.add_artist(Tooltips(list(map(self._corners, jobs)), tips))
        ax.set_title(self._answer._summary(), loc="left", fontsize="medium", pad=24)
        ax.legend(
            loc="lower left",
            bbox_to_anchor=(0, 1),
            ncols=9,
            columnspacing=1,
            handlelength=1.4,
            handletextpad=0.4,
            frameon=False,
            fontsize="small",
            borderaxespad=0,
        )
        return ax

    def _draw_work(self, ax: Axes) -> None:
        from matplotlib.collections import PolyCollection

        def fill(label: str, corners: Iterable[Corners], colour: str, **style: Any) -> None:
            shapes = PolyCollection([*corners], label=label, facecolor=colour, linewidth=0, **style)
            ax.add_collection(shapes, autolim=False)

        scene = self._scene
        fill("unavailable", map(self._corners, scene.unavailable()), _UNAVAILABLE)
        if isinstance(self._answer, FinishAnswer):
            fill("work", map(self._corners, scene.on_time()), _ON_TIME)
        else:
            fill("work before the due date", map(self._corners, scene.on_time()), _ON_TIME)
            fill("tardy work", map(self._corners, scene.tardy()), _TARDY)
        for state, colour, share in ("done", _DONE, 1), ("moved", _MOVED, 0.2), ("new", _NEW, 0.2):
            if bars := scene.jobs_that_are(state):
                fill(state, (self._corners(bar, share) for bar in bars), colour)
        if breaks := scene.breaks():
            look = {"hatch": "////", "edgecolor": _UNAVAILABLE, "zorder": 1.6}
            fill("break", map(self._corners, breaks), "white", **look)

    def _draw_times(self, ax: Axes) -> None:
        due, now = self._scene.due, self._scene.now
        label = "finish" if isinstance(self._answer, FinishAnswer) else "due date"
        if not self._left <= due <= self._right:
            side = "left" if due < self._left else "right"
            label += f" {time_text(self._answer.due_date)}, off to the {side}"
        ax.axvline(due, color="black", linestyle="--", linewidth=1.2, label=label)
        if now is not None and self._left <= now <= self._right:
            ax.axvline(now, color="black", linewidth=1.2, label="now")

    def _corners(self, bar: Bar, share: float = 1) -> Corners:
        """A bar, or a share of it from the bottom up. One of no machine spans them all."""
        if bar.machine == ALL_MACHINES:
            top, bottom = -1.0, float(self._scene.rows)
        else:
            bottom = bar.machine + self._bar / 2
            top = bottom - share * self._bar
        return [(bar.left, top), (bar.left, bottom), (bar.right, bottom), (bar.right, top)]

    def _part_jobs(self, ax: Axes, width: float) -> None:
        """A line after each job, too thin to hide it."""
        jobs = self._scene.jobs
        ax.vlines(
            [job.right for job in jobs],
            [job.machine - self._bar / 2 for job in jobs],
            [job.machine + self._bar / 2 for job in jobs],
            color="white",
            linewidth=[min(1, self._width(job, width) / 5) for job in jobs],
            zorder=1.5,
        )

    def _name_jobs(self, ax: Axes, width: float, row: float) -> None:
        """Each name in its bar, or else in the lane above, with a line down to the bar."""
        style: dict[str, Any] = {"fontsize": labels.FONT_POINTS, "ha": "center", "in_layout": False}
        style |= {"parse_math": False, "usetex": False, "linespacing": 1.1}
        lanes = defaultdict(list)
        for job, name in zip(self._jobs, map(labels.shortened, self._names), strict=True):
            middle, box = (job.left + job.right) / 2, (self._width(job, width), self._bar * row)
            label = labels.inside(name, *box)
            if label is None and self._lane:
                lanes[job.machine].append((middle, name))
            elif label := label or labels.inside_shortened(name, *box):
                look: dict[str, Any] = {"color": "white", "va": "center", "clip_on": True, **style}
                ax.text(middle, job.machine, label.text, rotation=90 * label.turned, **look)
        for machine, lane in lanes.items():
            lane.sort()
            top = machine - self._bar / 2
            foot = top - _LEADER / row
            places = labels.spread([self._points(middle, width) for middle, _ in lane], width)
            for (middle, name), place in zip(lane, places, strict=True):
                time = self._left + place / width * (self._right - self._left)
                ax.text(time, foot, name, va="bottom", rotation=90, **style)
                ax.plot([middle, time], [top, foot + 2 / row], color="gray", linewidth=0.5)

    def _tooltip(self, job: int) -> str:
        answer = self._answer
        times = f"{time_text(answer.start[job])} to {time_text(answer.end[job])}"
        late = f", {time_text(answer.tardiness[job])} late" if answer.tardiness[job] else ""
        state = f", {state}" if (state := self._scene.states[job]) else ""
        machine = self._machines[answer.machine[job]]
        return f"{self._names[job]}: machine {machine}, {times}{late}{state}"
