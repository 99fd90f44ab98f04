"""A piece of the graph, and the tables by which pieces share what they know of a vertex."""

from typing import NamedTuple

import numpy as np

from edgecolor.core import Array, Ints, Longs
from edgecolor.core.arrays import rising_order
from edgecolor.io.pairs.repeats import leaders
from edgecolor.parallel.blocks.cluster import Columns
from edgecolor.parallel.blocks.sorted_keys import positions, spread_places
from edgecolor.parallel.blocks.used_colors import row_sizes, row_starts


class Piece(NamedTuple):
    """Sorted edges, lower end first, among vertices that are numbered in the order of their ``labels``.

    ``rows`` are those of the whole table that the piece was made of. Where repeats were merged,
    ``edge_of_row`` has the edge of each.
    """

    labels: Array
    degrees: Ints
    endpoints: Ints
    rows: Array
    edge_of_row: Ints | None
    is_mirrored: bool  # each edge is there exactly once in each direction


class Table(NamedTuple):
    """A value for each of some rising ``keys``, such as a degree for each label."""

    keys: Array
    values: Array


class Link(NamedTuple):
    """A piece's vertices of one group: their whole degrees, and where their words are among the group's.

    The group has no words for a vertex without crossing edges. Their place is -1.
    """

    degrees: Array
    places: Array


def narrow_type(values: Array) -> type:
    """int32 if they fit, else int64. What waits on the workers is mostly such numbers."""
    fits = values.size == 0 or (int(values.min()) >= -(1 << 31) and int(values.max()) < 1 << 31)
    return np.int32 if fits else np.int64


def narrowed(values: Array) -> Array:
    """The values in their `narrow_type`."""
    return values.astype(narrow_type(values), copy=False)


def numbered_ends(pairs: Array) -> tuple[Array, Ints]:
    """The distinct labels in rising order, and the pairs as positions among them."""
    lowest, highest = (int(pairs.min()), int(pairs.max())) if pairs.size else (0, 0)
    if highest - lowest > 16 * pairs.size:
        labels, numbers = np.unique(pairs, return_inverse=True)
        return labels, numbers.astype(np.int32).reshape(-1, 2)
    offsets = pairs.astype(np.int64) - lowest
    occurs = np.zeros(highest - lowest + 1, dtype=np.bool_)
    occurs[offsets] = True
    present = np.flatnonzero(occurs)
    number = np.empty(len(occurs), dtype=np.int32)
    number[present] = np.arange(len(present), dtype=np.int32)
    return present + lowest, number.take(offsets)


def make_piece(columns: Columns, repeats: str) -> Piece:
    """The piece of these rows, whatever order they came in."""
    order = np.argsort(columns["row"], kind="stable")
    labels, ends = numbered_ends(np.column_stack([columns["u"], columns["v"]]))
    is_turned = ends[:, 0] > ends[:, 1]
    ends = np.column_stack([np.minimum(ends[:, 0], ends[:, 1]), np.maximum(ends[:, 0], ends[:, 1])])
    codes = ends[:, 0].astype(np.int64) * len(labels) + ends[:, 1]
    order = order.take(rising_order(codes.take(order)))
    ends, is_turned, is_new = ends.take(order, axis=0), is_turned.take(order), np.diff(codes.take(order)) != 0
    is_mirrored = len(ends) % 2 == 0 and is_new[1::2].all() and not is_new[::2].any()
    is_mirrored = bool(is_mirrored and (is_turned[::2] != is_turned[1::2]).all())
    edge_of_row = None
    if repeats in ("auto", "merge") and not is_new.all():
        leader = leaders(np.where(is_turned[:, None], ends[:, ::-1], ends), len(labels), repeats == "auto")
        is_kept = leader == np.arange(len(leader))
        ends, edge_of_row = ends[is_kept], (np.cumsum(is_kept, dtype=np.int32) - 1).take(leader)
    degrees = np.bincount(ends.ravel(), minlength=len(labels)).astype(np.int32)
    return Piece(narrowed(labels), degrees, ends, columns["row"].take(order), edge_of_row, is_mirrored)


def find(keys: Array, wanted: Array) -> tuple[Array, Array]:
    """Which of the rising ``wanted`` are among the rising ``keys``, and where."""
    places = _positions(keys, wanted)
    found = np.flatnonzero(places >= 0)
    return found, places.take(found)


def _positions(keys: Array, wanted: Array) -> Longs:
    return positions(keys.astype(np.int64, copy=False), wanted.astype(np.int64, copy=False))


def degrees_within(piece: Piece, lowest: int, highest: int) -> Table:
    """The degrees in the piece of its vertices with labels in this range."""
    chosen = slice(np.count_nonzero(piece.labels < lowest), np.count_nonzero(piece.labels <= highest))
    return Table(piece.labels[chosen].copy(), piece.degrees[chosen].copy())


def degrees_among(piece: Piece, table: Table) -> Table:
    """The degrees in the piece of those of its vertices that the table has."""
    found, _ = find(table.keys, piece.labels)
    return Table(piece.labels.take(found), piece.degrees.take(found))


def summed(*tables: Table) -> Table:
    """One table with all the keys, and the sum of the values of each."""
    keys, values = combined(np.add, np.int64, tables)
    return Table(keys, narrowed(values))


def combined(operation: np.ufunc, dtype: type, tables: tuple[Table, ...]) -> Table:
    """One table with all the keys. The operation, whose neutral element is 0, joins the values of each."""
    keys = np.concatenate([table.keys for table in tables])
    keys.sort(kind="stable")  # which merges the rising runs
    keys = np.concatenate([keys[:1], keys[1:][keys[1:] != keys[:-1]]])
    values: Array = np.zeros(len(keys), dtype=dtype)
    for table in tables:
        places = _positions(keys, table.keys)
        values[places] = operation(values.take(places), table.values)
    return Table(keys, values)


def word_places(degrees: Array, vertices: Array) -> Longs:
    """Where the words of some vertices are, one after another, among those of all with these degrees."""
    return spread_places(row_starts(degrees).take(vertices), row_sizes(degrees.take(vertices)))


def link_to(piece: Piece, group: Table, lowest: int, highest: int) -> Link:
    """Look up the piece's vertices in the table of their group, which has this range of labels."""
    labels, degrees = degrees_within(piece, lowest, highest)
    numbers, starts = _positions(group.keys, labels), row_starts(group.values)
    starts[-1] = -1  # where the vertices that were not found look
    degrees = np.maximum(degrees, np.append(group.values, np.int32(0)).take(numbers))
    return Link(degrees, narrowed(spread_places(starts.take(numbers), row_sizes(degrees))))
