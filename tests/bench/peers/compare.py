"""Prints the comparison. Fails if a peer contradicts pds or finds a better schedule."""

import sys
from collections.abc import Iterator, Sequence
from importlib.metadata import version
from statistics import geometric_mean

from .records import MODELS, Attempt, Case, arguments, read_attempts, read_cases

Entry = tuple[Case, list[Attempt]]

JOBS = "Durations are 1-100, 20-100 or a few products, with 2.5 to 6 jobs a machine. "
HEADINGS = {
    "tardiness": ("Against general solvers", ""),
    "finish": (
        "Earliest finish against general solvers",
        f"{JOBS}The peers are given the mean load and the finish of longest first as bounds. ",
    ),
    "machines": (
        "Fewest machines against general solvers",
        f"{JOBS}The due date is the mean load, and as many machines again stand by. CP-SAT "
        "is given the counts that the total work and longest first need as bounds. ",
    ),
}


def faults(case: Case, attempt: Attempt) -> Iterator[str]:
    if attempt.bound > case.cost:
        yield f"its bound {attempt.bound} is above the cost of pds"
    if attempt.machine is not None:
        cost = case.cost_of(attempt.machine)
        if cost < case.bound:
            yield f"its schedule of cost {cost} shows the bound of pds to be false"
        elif cost < case.cost:
            yield f"its schedule of cost {cost} is better than that of pds"


def own_attempt(case: Case, limit: float) -> Attempt:
    proven = case.cost == case.bound
    return Attempt(case.seconds if proven else limit, proven, case.bound, machine=None)


def cell(attempts: Sequence[Attempt]) -> str:
    seconds = geometric_mean(attempt.seconds for attempt in attempts)
    milliseconds = float(f"{1000 * seconds:.3g}")
    return f"{milliseconds:,g} ({sum(attempt.proven for attempt in attempts)}/{len(attempts)})"


def row(name: str, entries: list[Entry], limit: float) -> str:
    by_case = [[own_attempt(case, limit), *attempts] for case, attempts in entries]
    ratios = [min(peer.seconds for peer in peers) / own.seconds for own, *peers in by_case]
    cells = [cell(column) for column in zip(*by_case, strict=True)]
    return f"| {name} | {' | '.join(cells)} | {geometric_mean(ratios):,.0f} | {min(ratios):,.0f} |"


def main() -> None:
    folder, limit = arguments()
    models = {key: name for key, name in MODELS.items() if (folder / f"{key}.jsonl").exists()}
    by_model = [read_attempts(folder, model) for model in models]
    entries = [(case, rest) for case, *rest in zip(read_cases(folder), *by_model, strict=True)]
    title, method = HEADINGS[entries[0][0].objective]
    print(
        f"\n### {title}\n\n{method}"
        "Milliseconds to a proof (geometric mean) and, in brackets, the cases proven. A case left "
        f"open counts as the limit of {limit:g} s. The ratio takes the fastest peer on each case. "
        f"The peers (OR-Tools {version('ortools')}, highspy {version('highspy')}) may use every "
        "core and are not charged for building their models; pds uses one core.\n\n"
        f"| jobs | pds | {' | '.join(models.values())} | ratio | least ratio |\n"
        f"|---|{'---:|' * (len(models) + 3)}"
    )
    for jobs in sorted({len(case.durations) for case, _ in entries}):
        print(
            row(str(jobs), [entry for entry in entries if len(entry[0].durations) == jobs], limit)
        )
    print(row("all", entries, limit))

    found = [
        f"{name}: {fault} on {case}"
        for case, attempts in entries
        for name, attempt in zip(models.values(), attempts, strict=True)
        for fault in faults(case, attempt)
    ]
    if found:
        sys.exit("\n".join(found))
    print("\nNo peer found a better schedule, or a bound above the cost of pds.")


if __name__ == "__main__":
    main()
