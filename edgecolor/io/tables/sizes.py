"""Sizes above an edge list: a line of counts, the Library Checker's ``L R M``, KONECT's comments."""

import re
from typing import NamedTuple

import numpy as np

from edgecolor.core import Array
from edgecolor.io.limits import check_header
from edgecolor.io.pairs import Listing, join_sides

_KONECT = rb"\s*% *(sym|asym|bip)\b *(\w*)[^\r\n]*(?:\s+% *(\d{1,18}) +(\d{1,18}) +(\d{1,18})\b)?"


class Konect(NamedTuple):
    """What the first two comments of a KONECT file say."""

    structure: str  # "sym", "asym" or "bip"
    weights: str
    sizes: tuple[int, int] | None  # the numbers of vertices on the two sides

    @property
    def has_parallel_edges(self) -> bool:
        """Whether a pair may be listed several times."""
        return self.weights in ("positive", "dynamic") or self.weights.startswith("multi")

    def declared(self, pairs: Array, name: str, file_bytes: int) -> Listing | None:
        """The pairs among the declared vertices, if they are."""
        if self.sizes is None or pairs.min(initial=1) < 1 or (pairs > self.sizes).any():
            return None
        left, right = self.sizes
        check_header(name, left + right if self.structure == "bip" else max(left, right), 0, file_bytes)
        endpoints = (pairs - 1).astype(np.int32)
        if self.structure == "bip":
            return join_sides(
                endpoints[:, 0], np.arange(1, left + 1), endpoints[:, 1], np.arange(1, right + 1)
            )
        return Listing(endpoints, np.arange(1, max(left, right) + 1))


def konect_of(data: bytes) -> Konect | None:
    """None for any other file."""
    found = re.match(_KONECT, data) if b"%" in data[:100] else None
    return found and Konect(
        found[1].decode(), found[2].decode(), (found[3] and (int(found[4]), int(found[5]))) or None
    )


def is_size(count: int, pairs: Array, num_names: int | None) -> bool:
    """Whether a lone number counts the edges or the vertices."""
    if num_names is not None:
        return count in (len(pairs), num_names)
    highest = int(pairs.max(initial=0))
    return count == len(pairs) or highest <= count <= 2 * highest or count == len(np.unique(pairs))


def are_sizes(counts: list[int], rest: Array, width: int, is_usual: bool) -> bool:
    """Whether a first row counts the vertices and the edges. That ``is_usual`` between spaces."""
    if len(counts) not in (2, 3) or len(rest) < 2 - (len(counts) == 3) or min(counts) < 1:
        return False
    highest, lowest = int(rest.max()), int(rest.min())
    if len(counts) > width:
        if sorted(counts)[1] >= highest:
            return True
        # The number of edges comes first (KONECT), last, or after the number of vertices.
        if counts[0] == len(rest):
            return max(counts[1:]) >= highest
        return len(rest) in counts[1:] and max(counts[: counts.index(len(rest), 1)]) >= highest >= 0
    if len(counts) == 2 and (not is_usual or width > 2):
        # Read as an edge, it must be a loop or stand apart.
        least = highest + (lowest == 0)
        is_apart = counts[1] > highest or counts[0] == counts[1] or counts[0] == least > highest
        if counts[1] == len(rest) > 2 and least <= counts[0] <= 2 * least and (is_apart or width > 2):
            return True
    if not is_usual:
        return False
    if counts[-1] != len(rest):
        # The count of edges may be off, or each edge listed twice; but it is no vertex.
        near = len(counts) == 2 and 10 <= len(rest) <= 2 * counts[1] <= 4 * len(rest)
        return near and counts[0] - highest in (0, 1) and counts[1] > highest + 2
    sizes = counts[:-1]  # The row has the shape of an edge, so it must fit well.
    return (len(set(sizes)) == 1 and sizes[0] >= highest + (lowest == 0) > 0) or (
        sizes == rest.max(axis=0).tolist() and len(rest) > 5
    )


def two_sides(counts: list[int], rest: Array, lines: Array, name: str, file_bytes: int) -> Listing | str:
    """``L R M``, then M pairs with the left end below L and the right end below R. Or what is wrong."""
    place = f"{name}, line {lines[0] if len(lines) else 1}"
    if len(counts) != 3 or min(counts) < 0:
        return f"{place}: expected the three counts 'L R M', then pairs of numbers."
    if counts[2] != len(rest):
        return f"{place}: M is {counts[2]}, but {len(rest)} pairs follow."
    if (outside := ((rest < 0) | (rest >= counts[:2])).any(axis=1)).any():
        line = lines[1 + outside.argmax()]
        return f"{name}, line {line}: the ends must be below {counts[0]} and {counts[1]}, from 0."
    check_header(place, counts[0] + counts[1], counts[2], file_bytes)
    left, right = rest.astype(np.int32).T
    return join_sides(left, range(counts[0]), right, range(counts[1]))
