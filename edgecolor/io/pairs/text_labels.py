"""From the names in a text file to labels."""

import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from edgecolor.core import Array, Flags, Ints
from edgecolor.io.pairs.labels import join_sides, settle_labels
from edgecolor.io.pairs.listing import Listing
from edgecolor.labeled import Labels

_INTEGER = r"0|-?[1-9][0-9]{0,99}"


def named_edges(endpoints: Array, names: Sequence[str]) -> Listing:
    """Edges between distinct names. These become integers only if every one prints back as it was typed."""
    positions, labels = settle_names(endpoints.astype(np.int32, order="C").reshape(-1, 2), names)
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
        sides += (
            settle_names(positions, list(map(str, labels))) if from_text else settle_labels(positions, labels)
        )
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


def settle_names(positions: Ints, names: Sequence[str]) -> tuple[Ints, Labels]:
    """The labels that distinct names stand for, and the positions in terms of them."""
    if not (names and names[0][:1].isalpha()) and all(map(re.compile(_INTEGER).fullmatch, names)):
        return settle_labels(positions, list(map(int, names)))
    return positions, tuple(names)
