"""Mesh: cells of known shapes, as a graph of their edges or as a hypergraph."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from edgecolor.core import Array
from edgecolor.core.arrays import ranks
from edgecolor.errors import InvalidGraphError
from edgecolor.io.limits import MAX_PAIRS
from edgecolor.io.pairs import Listing, check_size
from edgecolor.io.pairs.repeats import leaders
from edgecolor.io.text.encoding import line_at
from edgecolor.labeled import LabeledGraph
from edgecolor.labeled.hypergraph import hypergraph_of
from edgecolor.notes import counted, warn


class Shape(NamedTuple):
    """A cell lists its corners first. Any further nodes lie on its edges and faces, or inside it."""

    dimension: int
    corners: int  # the fewest, where the number is free
    edges: str = ""  # pairs of corners; none where the number is free


# The numbers are VTK's. All formats order the corners alike, as far as the edges go.
POINT, LINE, PATH, TRIANGLE, STRIP, POLYGON, PIXEL, QUAD, TETRAHEDRON, VOXEL = 1, *range(3, 12)
HEXAHEDRON, WEDGE, PYRAMID, POLYHEDRON, FACE = 12, 13, 14, 42, 0
SHAPES = {
    POINT: Shape(0, 0),
    LINE: Shape(1, 2, "01"),
    PATH: Shape(1, 2),
    TRIANGLE: Shape(2, 3, "01 12 20"),
    STRIP: Shape(2, 3),
    POLYGON: Shape(2, 3),
    PIXEL: Shape(2, 4, "01 13 32 20"),
    QUAD: Shape(2, 4, "01 12 23 30"),
    TETRAHEDRON: Shape(3, 4, "01 12 20 03 13 23"),
    VOXEL: Shape(3, 8, "01 13 32 20 45 57 76 64 04 15 26 37"),
    HEXAHEDRON: Shape(3, 8, "01 12 23 30 45 56 67 74 04 15 26 37"),
    WEDGE: Shape(3, 6, "01 12 20 34 45 53 03 14 25"),
    PYRAMID: Shape(3, 5, "01 12 23 30 04 14 24 34"),
    15: Shape(3, 10, "01 12 23 34 40 56 67 78 89 95 05 16 27 38 49"),  # the prisms over a pentagon ...
    16: Shape(3, 12, "01 12 23 34 45 50 67 78 89 9a ab b6 06 17 28 39 4a 5b"),  # ... and over a hexagon
    POLYHEDRON: Shape(3, 4),
    FACE: Shape(-1, 3),  # of a polyhedron: it gives edges, and is no cell
}
_DIMENSIONS, _CORNERS = np.array([SHAPES.get(shape, (0, 0))[:2] for shape in range(max(SHAPES) + 1)]).T


class Cells(NamedTuple):
    """Cell i has the next ``sizes[i]`` of ``members``, which are vertices as the file numbers them."""

    shapes: Any  # one for all, or one each
    sizes: Array
    members: Array
    positions: Any = -1  # in a file of text, where each cell stands


def table_cells(shape: int, table: Array) -> Cells:
    """A cell for each row."""
    return Cells(shape, np.full(len(table), table.shape[1]), table.ravel())


def parts_of(sizes: Array, values: Array, skipped: Any, kept: Array) -> Array:
    """From each of the lists, ``kept`` values after the first ``skipped``."""
    parts: Array = values[np.repeat(np.cumsum(sizes) - sizes + skipped, kept) + ranks(kept)]
    return parts


def look_up(types: Array, known: Mapping[int, int], name: str) -> Array:
    """What ``known`` has for each cell's type."""
    distinct, positions = np.unique(types, return_inverse=True)
    for at, kind in enumerate(distinct.tolist()):
        if kind not in known:
            cell = (positions == at).argmax() + 1
            raise InvalidGraphError(f"{name}, cell {cell}: cells of type {kind} are not read.")
    return np.array([known[kind] for kind in distinct.tolist()], dtype=np.int64)[positions]


class Mesh:
    """All cells of a file, checked. ``members`` has positions in ``labels``, which rise."""

    def __init__(self, data: bytes, name: str, labels: range | Array, blocks: list[Cells]) -> None:
        self.name, self.labels = name, labels
        blocks = blocks or [table_cells(POINT, np.empty((0, 1), dtype=np.int64))]
        self.sizes = np.concatenate([block.sizes for block in blocks])
        self.shapes, positions = (
            np.concatenate([np.broadcast_to(block[field], len(block.sizes)) for block in blocks])
            for field in (0, 3)
        )
        listed = np.concatenate([block.members for block in blocks])
        check_size(len(labels), len(self.sizes), name)
        if len(listed) > MAX_PAIRS:
            raise InvalidGraphError(f"{name}: the cells list over the limit of {MAX_PAIRS:,} vertices.")

        def error(cell: Any, problem: str) -> InvalidGraphError:
            place = f"cell {cell + 1}" if positions[cell] < 0 else f"line {line_at(data, positions[cell])}"
            return InvalidGraphError(f"{name}, {place}: {problem}.")

        if (short := self.sizes < _CORNERS[self.shapes]).any():
            cell = short.argmax()
            needed = _CORNERS[self.shapes[cell]]
            raise error(cell, f"this cell needs {needed} vertices, but has {self.sizes[cell]}")
        members, is_known = _positions_in(labels, listed)
        if not is_known.all():
            at = is_known.argmin()
            known = f"{labels[0]} to {labels[-1]}" if len(labels) else "none"
            cell = np.cumsum(self.sizes).searchsorted(at, "right")
            raise error(cell, f"there is no vertex {listed[at]}: the file has {known}")
        self.members = members.astype(np.int32)
        self._split(PATH, LINE)
        self._split(STRIP, TRIANGLE)
        if not (_DIMENSIONS[self.shapes] > 0).any():
            warn(f"{name} has no edges: it holds only points.")

    def edges(self) -> Listing:
        """Each edge of each cell, once."""
        starts = np.cumsum(self.sizes) - self.sizes
        parts = [np.empty((0, 2), dtype=np.int32)]
        is_curved = False
        for number in np.flatnonzero(np.bincount(self.shapes)).tolist():
            shape, chosen = SHAPES[number], self.shapes == number
            if shape.edges:
                corners = [int(corner, 16) for corner in shape.edges.replace(" ", "")]
                parts.append(self.members[starts[chosen, None] + corners].reshape(-1, 2))
                is_curved |= bool((self.sizes[chosen] > shape.corners).any())
            elif number in (POLYGON, FACE):
                sizes, ring = self.sizes[chosen], self.members[np.repeat(chosen, self.sizes)]
                following = np.roll(ring, -1)
                following[np.cumsum(sizes) - 1] = ring[np.cumsum(sizes) - sizes]
                parts.append(np.column_stack((ring, following)))
        if is_curved:
            warn(f"{self.name} has cells of a higher order. Edges join their corners, not their other nodes.")
        pairs = np.concatenate(parts)
        if len(pairs) > MAX_PAIRS:
            raise InvalidGraphError(f"{self.name}: the cells list over the limit of {MAX_PAIRS:,} edges.")
        is_first = leaders(pairs, len(self.labels), False) == np.arange(len(pairs), dtype=np.int32)
        return Listing(pairs.compress(is_first, axis=0), self.labels)

    def hypergraph(self) -> LabeledGraph:
        """The cells of the highest dimension, in the file's order."""
        dimensions = _DIMENSIONS[self.shapes]
        highest = dimensions.max(initial=1)
        kept = dimensions == highest
        if (lower := np.count_nonzero(~kept & (dimensions >= 0))) and kept.any():
            warn(f"{self.name}: left out {counted(int(lower), 'cell')} of a dimension below {highest}.")
        offsets = np.concatenate(([0], np.cumsum(self.sizes[kept])))
        return hypergraph_of(offsets, self.members[np.repeat(kept, self.sizes)], self.labels)

    def _split(self, chain: int, link: int) -> None:
        """Replace each path by its lines, or each strip by its triangles."""
        is_chain, width = self.shapes == chain, SHAPES[link].corners
        if is_chain.any():
            pieces = np.where(is_chain, self.sizes - width + 1, 1)
            starts = np.repeat(np.cumsum(self.sizes) - self.sizes, pieces) + ranks(pieces)
            self.shapes = np.repeat(np.where(is_chain, link, self.shapes), pieces)
            self.sizes = np.repeat(np.where(is_chain, width, self.sizes), pieces)
            self.members = self.members[np.repeat(starts, self.sizes) + ranks(self.sizes)]


def _positions_in(labels: range | Array, listed: Array) -> tuple[Array, Array]:
    """The position of each listed vertex, and whether it is there."""
    if len(labels) == 0 or int(labels[-1]) - int(labels[0]) == len(labels) - 1:
        positions = listed - (labels[0] if len(labels) else 0)
        return positions, (positions >= 0) & (positions < len(labels))
    positions = np.searchsorted(labels, listed)
    return positions, np.asarray(labels).take(positions, mode="clip") == listed
