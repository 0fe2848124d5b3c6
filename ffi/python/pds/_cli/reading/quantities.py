"""`--quantity`: rows as pieces or as batches."""

import re
from collections.abc import Callable
from operator import mul

from ..messages import quoted, say_some
from ..times.values import ONE, Form, Typed, decimal_mark, read_time
from . import totals
from .jobs import Jobs

MOST_PIECES, MOST_IN_A_BATCH = 1_000_000, 1_000_000_000
_PIECES = re.compile(r"\s*(?:x|pcs?|pieces?|ea|units?|шт|штук[аи]?)\.?$", re.IGNORECASE)


def multiply(jobs: Jobs, batches: bool) -> None:
    """One job for each piece, or for each row as a whole."""
    count = _quantity_reader(jobs, MOST_IN_A_BATCH if batches else MOST_PIECES)
    counts = list(map(count, jobs.quantities, jobs.lines))
    if not jobs.columns.plan:
        totals.note_total_of_pieces(jobs.durations, counts, max(jobs.lines, default=0))
    say_some(
        [
            f"line {line}: the quantity is 0, so {quoted(name)} is not planned"
            for line, name, pieces in zip(jobs.lines, jobs.names, counts, strict=True)
            if not pieces
        ]
    )
    if batches:
        jobs.durations = list(map(mul, jobs.durations, counts))
        jobs.drop({index for index, pieces in enumerate(counts) if not pieces})
        return
    if sum(counts) > MOST_PIECES:
        raise ValueError(
            f"the quantities come to {sum(counts):,} pieces, and the limit is {MOST_PIECES:,}; "
            "--batches keeps each row whole"
        )
    pieces = _piece_numbers(jobs, counts)
    jobs.select([index for index, count in enumerate(counts) for _ in range(count)])
    jobs.pieces, jobs.is_split = pieces, True


def _piece_numbers(jobs: Jobs, counts: list[int]) -> list[int]:
    """A piece of a saved plan keeps its number, and more of its kind follow the last."""
    if not jobs.pieces:
        return [piece for count in counts for piece in range(1, count + 1)]
    last: dict[str, int] = {}
    for name, piece in zip(jobs.names, jobs.pieces, strict=True):
        last[name] = max(last.get(name, 0), piece)
    numbers = []
    for name, piece, count in zip(jobs.names, jobs.pieces, counts, strict=True):
        kept = [piece] if piece and count else []
        numbers += [*kept, *range(last[name] + 1, last[name] + 1 + count - len(kept))]
        last[name] += count - len(kept)
    return numbers


def _quantity_reader(jobs: Jobs, most: int) -> Callable[[str, int], int]:
    mark = decimal_mark(jobs.quantities) or jobs.mark

    def count(cell: str, line: int) -> int:
        if cell.isascii() and cell.isdigit() and len(cell) < 7:
            return int(cell)
        number = cell if isinstance(cell, Typed) else _PIECES.sub("", cell)
        try:
            value, form, _ = read_time(number, mark)
        except ValueError as error:
            cause = str(error).replace(" or a time such as 1h 30m or 1:30:00", "")
            raise ValueError(f"line {line}: the quantity: {cause}") from None
        if form is not Form.NUMBER or value < 0 or value % ONE:
            raise ValueError(f"line {line}: the quantity {quoted(cell)} is not a count of pieces")
        if value > most * ONE:
            raise ValueError(
                f"line {line}: the quantity {quoted(cell)} is over the limit of {most:,}"
            )
        return value // ONE

    return count
