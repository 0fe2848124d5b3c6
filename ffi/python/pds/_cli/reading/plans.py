"""How a plan that pds wrote is laid out, for those who write one and those who read one."""

import re
from collections.abc import Iterable, Sequence

from . import titles

# A saved plan has the input's columns, then PIECE if rows were split, ADDED, and any of EXTRA.
PIECE, STATE = "piece", "state"
ADDED = ("machine", "start", "end", "tardiness")
MOVE_TITLES = ("moved", "previous_machine")
EXTRA = (STATE, *MOVE_TITLES)
# Goes before the titles that a saved plan adds, if the input has such titles of its own.
PLANNED = "planned "
RUN_LIST = ("machine", "order", "name", "start", "end", "duration", "tardiness")

# Where a spreadsheet would see a formula begin, also one that splits cells at semicolons.
_FORMULA = re.compile(r'(^|;)(?=[\s"]*[=+\-@])')
_GUARD = re.compile(r"""(^|;)'(?=[\s"]*[=+\-@])""")
FORMULA_SIGN = re.compile(r"[=+\-@]")


def guarded(text: str) -> str:
    """The text with an apostrophe before whatever would start a formula."""
    return _FORMULA.sub(r"\1'", text) if FORMULA_SIGN.search(text) else text


def unguarded(text: str) -> str:
    return _GUARD.sub(r"\1", text) if "'" in text else text


def piece_name(name: str, piece: object) -> str:
    return f"{name} #{piece}" if piece else name


def plan_columns(header: Sequence[str]) -> dict[str, int]:
    """The places of the columns that pds added; none unless the sheet is a plan."""
    places = {titles.plain(title): place for place, title in enumerate(header)}
    for prefix in (PLANNED, ""):
        if all(prefix + title in places for title in ADDED):
            found = {title: places[prefix + title] for title in ADDED}
            for title in EXTRA:
                place = places.get(PLANNED + title, places.get(title, -1))
                if place > found["tardiness"]:
                    found[title] = place
            if found["machine"] > 1 and header[found["machine"] - 1] == PIECE:
                found[PIECE] = found["machine"] - 1
            return found
    return {}


def is_run_list(header: Sequence[str], rows: Iterable[tuple[int, list[str]]]) -> bool:
    """Whether the rows are one machine's jobs as pds wrote them, with nothing added."""
    has_its_titles = tuple(header) in (RUN_LIST, (*RUN_LIST, STATE))
    return has_its_titles and all(cells[RUN_LIST.index("order")] for _, cells in rows)
