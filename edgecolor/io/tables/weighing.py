"""The choice among the readings of a table.

Weights are points, and add up. A plain reading with nothing for or against it has about 0. One whose names
return from row to row has about 5, and a header that names its columns adds as much again.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from edgecolor.errors import InvalidGraphError
from edgecolor.notes import shown, warn

Result = TypeVar("Result")

CLOSE = 0.5  # Readings that are nearer than this are not told apart ...
NEAR = 1.25  # ... and one that is nearer than this is mentioned.


class Reading(NamedTuple, Generic[Result]):
    """One way to read a table."""

    weight: float
    settings: Mapping[str, tuple[str, str]]  # for each choice: what was chosen, and how a user asks for that
    sample: Callable[[], Sequence[Any]]  # what it makes of the first rows
    read: Callable[[list[str]], Result]  # Adds a sentence to the list for all that it leaves out or guesses.


class OnOtherColumns(str):
    """A note that is void if the user goes on to count by the other columns, or to keep them."""


def choose(readings: Iterable[Reading[Result]], name: str, notes: list[str]) -> Result:
    """The result of the heaviest reading. If another is as heavy and gives something else, an error."""
    best, *others = sorted(readings, key=lambda reading: -reading.weight)
    for rival in others:
        if best.weight - rival.weight >= NEAR:
            break
        choice = _difference(best, rival)
        if choice is None or best.sample() == rival.sample():
            continue
        if best.weight - rival.weight < CLOSE:
            first, second = (_offer(reading, choice) for reading in (best, rival))
            raise InvalidGraphError(f"{name} can be read in two ways. Either {first}. Or {second}.")
        result = best.read(notes)
        if not any(rival.settings[choice][1] in note for note in notes):
            notes.append(f"it could also be read {_offer(rival, choice)}.")
        return result
    return best.read(notes)


def report(name: str, notes: list[str], what: str, first: str | None, uses_others: bool = False) -> None:
    """One warning with all the notes, and the first edge or lesson as it was read."""
    if notes := [note for note in notes if not (uses_others and isinstance(note, OnOtherColumns))]:
        ending = "" if first is None else f" The first {what} is {first}."
        text = " ".join(note[0].upper() + note[1:] if at else note for at, note in enumerate(notes))
        warn(f"{name}{',' if text.startswith('line') else ':'} {text}{ending}")


def _difference(one: Reading[Result], other: Reading[Result]) -> str | None:
    shared = (choice for choice in one.settings if choice in other.settings)
    return next((choice for choice in shared if one.settings[choice][1] != other.settings[choice][1]), None)


def _offer(reading: Reading[Result], choice: str) -> str:
    chosen, option = reading.settings[choice]
    sample = reading.sample()
    return f"{chosen}{f', beginning with {shown(sample[0])}' if sample else ''}: {option}"
