"""The machines of `--machines` and `--starts`: their names, and when each comes free."""

import argparse
import re
from dataclasses import dataclass, field

from .messages import listed, quoted, say
from .reading.plans import unguarded
from .reading.titles import plain

MOST_MACHINES = 1_000_000
_DOWN = ("down", "off", "none", "x")


@dataclass
class Machines:
    starts: list[str | None]
    """As written; None for a machine that is down."""
    names: list[str] = field(default_factory=list)
    """Empty if the machines have only numbers."""
    are_given: bool = True
    """If not, there are as many as needed, and they share the one start."""

    def __post_init__(self) -> None:
        self._numbers = {plain(name): number for number, name in enumerate(self.names)}

    def number(self, text: str) -> int:
        """The machine of this name or number. A number may be beyond the last machine."""
        if (key := plain(unguarded(text))) in self._numbers:
            return self._numbers[key]
        number = re.fullmatch(r"([0-9]{1,9})(?:[.,]0+)?", text)
        if number and not any(name.isdigit() for name in self.names):
            return int(number[1])
        if self.names:
            raise ValueError(f"there is no machine {quoted(text)} among {listed(self.names)}")
        raise ValueError(
            f"{quoted(text)} is not the number of a machine, and --machines gives no names"
        )

    def has(self, number: int) -> bool:
        return number < len(self.starts) or not self.are_given


def read_machines(arguments: argparse.Namespace, mark: str | None) -> Machines:
    """Machines with no start are free at `--now`, or else at 0."""
    text, machines = arguments.starts, arguments.machines
    cells = [arguments.now or "0"] if text is None else _split(text)
    if mark == "," and machines is None and re.fullmatch(r"[0-9]+,[0-9]+[^,;:=]*", text or ""):
        say(f"--starts {quoted(text)} is two machines; for one, write {quoted(text + ';')}")
    pairs = [[part.strip() for part in cell.rsplit("=", 1)] for cell in cells if "=" in cell]
    starts = [cell for cell in cells if "=" not in cell]
    names = _split(machines) if isinstance(machines, str) else [name for name, _ in pairs]
    _check_names(names)
    _check_names([name for name, _ in pairs])
    if pairs and isinstance(machines, str):
        given, may_be_nameless = len(starts), 1  # One start for all those that it does not name.
    else:
        given, may_be_nameless = len(pairs or starts), 0
    if pairs and len(starts) > may_be_nameless:
        raise ValueError("--starts: name every machine, here or in --machines")
    count = machines if isinstance(machines, int) else len(names) or len(starts)
    if given != count and (given > 1 or len(names) not in (0, count)):
        raise ValueError(f"--starts {quoted(text)} is for {given} machines, not {count}")
    if len(starts) != count:
        starts = (starts or [""]) * count
    # The fewest of one machine is no question, so with --fewest a lone start is that of any number.
    is_open = machines is None and (text is None or (arguments.fewest and count == 1 and not names))
    found = Machines([*starts], names, are_given=not is_open)
    for name, start in pairs:
        if plain(name) not in map(plain, names):
            raise ValueError(f"--starts: there is no machine {quoted(name)} among {listed(names)}")
        found.starts[found.number(name)] = start
    if names and "" in found.starts:
        raise ValueError(f"--starts has no time for {quoted(names[found.starts.index('')])}")
    found.starts = [None if (start or "").casefold() in _DOWN else start for start in found.starts]
    return found


def _split(text: str) -> list[str]:
    """At commas, or at semicolons if there are any."""
    cells = text.removesuffix(";").split(";") if ";" in text else text.split(",")
    return [cell.strip() for cell in cells]


def _check_names(names: list[str]) -> None:
    seen = set()
    for name in names:
        if not name or not name.isprintable():
            raise ValueError(f"{quoted(name)} cannot be the name of a machine")
        if plain(name) in seen:
            raise ValueError(f"the machine {quoted(name)} is listed twice")
        seen.add(plain(name))
