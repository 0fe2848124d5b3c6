"""Draws the growth with size and the comparison with the peers."""

import sys
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from peers.records import MODELS, read_attempts, read_cases, read_lines

MACHINES = 64
OWN_COLOUR = "tab:blue"
PEER_COLOURS = ["tab:orange", "tab:red", "tab:green"]


def draw_growth(axes: Axes, folder: Path) -> None:
    records = [row for row in read_lines(folder / "growth.jsonl") if row["machines"] == MACHINES]
    sizes = sorted({row["jobs"] for row in records})
    for column, label, colour in [
        ("sort", "sort_unstable alone", "tab:gray"),
        ("solve", "pds, whole solve", OWN_COLOUR),
    ]:
        times = [[row[column] for row in records if row["jobs"] == jobs] for jobs in sizes]
        slowest, fastest = list(map(max, times)), list(map(min, times))
        axes.loglog(sizes, slowest, "o-", color=colour, label=label)
        axes.fill_between(sizes, fastest, slowest, color=colour, alpha=0.2, linewidth=0)
    axes.set_title(f"Large instances on {MACHINES} machines")
    axes.set(xlabel="jobs", ylabel="seconds, fastest to slowest kind")


def draw_peers(axes: Axes, folder: Path) -> None:
    cases = read_cases(folder)
    series = [("pds", OWN_COLOUR, [case.seconds for case in cases if case.cost == case.bound])]
    for (model, label), colour in zip(MODELS.items(), PEER_COLOURS, strict=True):
        attempts = read_attempts(folder, model)
        series.append((label, colour, [attempt.seconds for attempt in attempts if attempt.proven]))
    for label, colour, times in series:
        proven = range(1, len(times) + 1)
        legend = f"{label} ({len(times)} proven)"
        axes.step(sorted(times), proven, ".-", where="post", color=colour, label=legend)
    sizes = [len(case.durations) for case in cases]
    axes.set_title(f"Time to a proof, {len(cases)} cases of {min(sizes)}-{max(sizes)} jobs")
    axes.set(xscale="log", xlabel="seconds", ylabel="cases proven", ylim=(0, len(cases) + 1))


def main() -> None:
    folder, picture = map(Path, sys.argv[1:])
    figure = Figure(figsize=(10, 4.8), dpi=110, layout="constrained")
    for place, draw in enumerate([draw_growth, draw_peers], start=1):
        axes = figure.add_subplot(1, 2, place)
        draw(axes, folder)
        axes.grid(alpha=0.3)
        axes.spines[["top", "right"]].set_visible(False)
        axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.15), frameon=False)
    picture.parent.mkdir(exist_ok=True)
    figure.savefig(picture)


if __name__ == "__main__":
    main()
