"""From the names in a text file to labels."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from edgecolor.core import Array, Flags, Ints
from edgecolor.io.pairs.labels import join_sides, settle_labels
from edgecolor.io.pairs.listing import Listing
from edgecolor.labeled import Labels
from edgecolor.notes import excerpt, warn

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
_DECIMAL = re.compile(r"-?[0-9]+(\.0+|(\.[0-9]+)?[eE][-+][0-9]+)")
_MOST_COMPARED = 20_000  # A file with more names than this was not typed.


def named_edges(endpoints: Array, names: Sequence[str]) -> Listing:
    """Edges between distinct names. These become integers only if every one prints back as it was typed."""
    positions, labels = _settle(endpoints.astype(np.int32).reshape(-1, 2), names)
    return Listing(positions, labels)


def separate_sides(listing: Listing, *, from_text: bool = False) -> Listing:
    """The same pairs, with their first ends on one side and their second ends on the other."""
    sides: list[Any] = []
    for ends in listing.endpoints.T:
        used = np.zeros(len(listing.labels), dtype=np.bool_)
        used[ends] = True
        positions = (np.cumsum(used, dtype=np.int32) - 1)[ends]
        known = listing.labels.tolist() if isinstance(listing.labels, np.ndarray) else listing.labels
        labels = [known[vertex] for vertex in np.flatnonzero(used).tolist()]
        sides += _settle(positions, list(map(str, labels))) if from_text else settle_labels(positions, labels)
    joined = join_sides(*sides)
    return listing._replace(
        endpoints=joined.endpoints, labels=joined.labels, num_left=joined.num_left, census=None
    )


def with_directions(listing: Listing, directed: Flags) -> Listing:
    """Set the rule for repeats by which pairs are arcs: an arc and its reverse are one edge."""
    if not directed.any():
        return listing._replace(repeats="keep")
    endpoints = np.where(directed[:, None], listing.endpoints, np.sort(listing.endpoints, axis=1))
    return listing._replace(endpoints=endpoints, repeats="auto", census=None)


def lines_as_places(lines: Any) -> Callable[[int], str]:
    """A `Listing.place`, given the line of each pair."""
    return lambda pair: f"line {lines[pair]}"


def warn_of_slips(names: Sequence[str], place: Callable[[int], str]) -> None:
    """Point out names that look like slips of the hand. ``place`` says where a name first stands."""
    words = [number for number, name in enumerate(names[:_MOST_COMPARED]) if not name.lstrip("-").isdigit()]
    word: int | None
    if words and 3 * len(words) < min(len(names), _MOST_COMPARED):
        word = words[0]
    elif len(names) > _MOST_COMPARED:
        word = None if words else next((at for at, name in enumerate(names) if not name[-1].isdigit()), None)
    else:
        word = None
        seen: dict[str, int] = {}
        for number, name in enumerate(names):
            if (other := seen.setdefault(_outline(name), number)) != number:
                warn(f"{place(number)}: {excerpt(name)} and {excerpt(names[other])} are different vertices.")
                break
    if word is not None:
        warn(f"{place(word)}: {excerpt(names[word])} was read as a vertex, though most are whole numbers.")


def _outline(name: str) -> str:
    """A name without its letter case, its spacing, final punctuation or a number's notation."""
    if not name.isascii():
        import unicodedata

        name = unicodedata.normalize("NFKC", name).replace("’", "'").replace("–", "-").replace("−", "-")
    if _DECIMAL.fullmatch(name) and float(name).is_integer():
        return str(int(float(name)))
    return name if len(name) == 1 else " ".join(name.casefold().split()).rstrip(".,:;")


def _settle(positions: Ints, names: Sequence[str]) -> tuple[Ints, Labels]:
    if all(map(_INTEGER.fullmatch, names)):
        return settle_labels(positions, list(map(int, names)))
    return positions, tuple(names)
