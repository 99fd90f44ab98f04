"""Labels to vertex indices. Integer labels are put in sorted order, others in order of first appearance."""

from collections.abc import Hashable, Iterable, Mapping, Set
from itertools import islice
from typing import Any

import numpy as np

from edgecolor.core import MAX_EDGES, Array, Ints
from edgecolor.errors import InvalidGraphError
from edgecolor.io.pairs.integer_labels import FarIntegers, SmallIntegers
from edgecolor.io.pairs.listing import Listing, check_size
from edgecolor.io.pairs.object_labels import Numbering, all_integers, flatten, integer_pairs
from edgecolor.labeled import Labels
from edgecolor.notes import shown

_SCANNED = (np.dtype(np.int32), np.dtype(np.int64))
_NEVER_MISSING = {str, int, tuple, bytes}


def index_integers(pairs: Array, *, bipartite: bool = False) -> Listing:
    """Index an (m, 2) array of any integer type and layout. The array is neither kept nor changed."""
    check_size(0, len(pairs))
    if bipartite:
        left, right = (index_integers(pairs[:, [side, side]]) for side in range(2))
        return join_sides(left.endpoints[:, 0], left.labels, right.endpoints[:, 0], right.labels)
    if pairs.dtype not in _SCANNED and (pairs.itemsize < 8 or pairs.max(initial=0) < 1 << 63):
        pairs = pairs.astype(np.int64, order="C")
    elif not (pairs.flags.c_contiguous and pairs.flags.aligned):
        pairs = pairs.copy(order="C")
    room = 2 * len(pairs) + 256
    if pairs.dtype in _SCANNED:
        small = SmallIntegers(pairs, room)
        if small.run():
            labels = small.close_gaps()
            return Listing(
                small.endpoints, labels, "keep", "raise", None, None, False, "", None, small.census()
            )
    return _index_far_integers(pairs, room)


def _index_far_integers(pairs: Array, room: int) -> Listing:
    lowest = pairs.min()
    if int(pairs.max()) - int(lowest) < 2 * room:
        small = SmallIntegers((pairs - lowest).astype(np.int32), 2 * room, True)
        if small.run():
            labels = np.asarray(small.close_gaps()).astype(lowest.dtype) + lowest
            return Listing(small.endpoints, labels, census=small.census())
    positions, values = FarIntegers(pairs.astype(np.int64, copy=False).ravel()).number_all()
    return Listing(*_sort_labels(positions.reshape(-1, 2), values.astype(lowest.dtype)))


def index_pairs(
    pairs: Iterable[Any], *, vertices: Iterable[Hashable] = (), bipartite: bool = False
) -> Listing:
    """Index pairs of hashables. ``vertices`` come first and may be isolated (not with ``bipartite``)."""
    listed = pairs if type(pairs) is list else list(islice(pairs, MAX_EDGES + 1))
    check_size(0, len(listed))
    vertices = list(vertices)
    integers = None if vertices else integer_pairs(listed)
    if integers is not None:
        return index_integers(integers, bipartite=bipartite)
    return index_ends(flatten(listed, _unpack), vertices=vertices, bipartite=bipartite)


def index_ends(ends: list[Any], *, vertices: Iterable[Hashable] = (), bipartite: bool = False) -> Listing:
    """As `index_pairs`, for a flat list: u0, v0, u1, v1, ..."""
    vertices = list(vertices)
    if not vertices and all_integers(ends):
        integers = _integer_array(ends)
        if integers.dtype != object:
            return index_integers(integers.reshape(-1, 2), bipartite=bipartite)
    try:
        if bipartite:
            return join_sides(*number_labels(ends[0::2]), *number_labels(ends[1::2]))
        positions, labels = number_labels(ends, vertices)
    except (TypeError, InvalidGraphError):
        for position, label in enumerate(ends):
            check_label(label, f"Edge {position // 2}")
        raise
    return Listing(positions.reshape(-1, 2), labels)


def number_labels(ends: list[Any], vertices: Iterable[Hashable] = ()) -> tuple[Ints, Labels]:
    """The position of each of ``ends`` among the distinct labels, and those labels."""
    numbering = Numbering()
    numbering.number_all(list(vertices))
    return settle_labels(numbering.number_all(ends), numbering.labels)


def settle_labels(positions: Ints, labels: list[Any]) -> tuple[Ints, Labels]:
    """Refuse missing values among distinct ``labels``; if all are integers, sort them and renumber."""
    if not all_integers(labels):
        if not _NEVER_MISSING.issuperset(map(type, labels)):
            for label in labels:
                check_label(label, "The graph")
        return positions, tuple(labels)
    return _sort_labels(positions, _integer_array(labels))


def _sort_labels(positions: Ints, values: Array) -> tuple[Ints, Labels]:
    if not (values[:-1] < values[1:]).all():
        order = values.argsort()
        rank = np.empty(len(order), np.int32)
        rank[order] = np.arange(len(order), dtype=np.int32)
        positions, values = rank.take(positions), values[order]
    return positions, tuple(values) if values.dtype == object else values


def _integer_array(integers: list[Any]) -> Array:
    try:
        return np.fromiter(map(int, integers), np.int64, len(integers))
    except OverflowError:
        return np.array(list(map(int, integers)), dtype=object)


def join_sides(left: Ints, left_labels: Labels, right: Ints, right_labels: Labels) -> Listing:
    """Pairs with separate sides, from each side's positions in its own labels."""
    endpoints = np.empty((len(left), 2), np.int32)
    endpoints[:, 0] = left
    endpoints[:, 1] = right + len(left_labels)
    sides = [np.arange(s.start, s.stop) if isinstance(s, range) else s for s in (left_labels, right_labels)]
    labels: Labels
    if all(isinstance(side, np.ndarray) and side.dtype.kind == "i" for side in sides):
        labels = np.concatenate(sides)  # type: ignore[arg-type]
    else:
        labels = tuple(
            label for side in sides for label in (side.tolist() if isinstance(side, np.ndarray) else side)
        )
    return Listing(endpoints, labels, num_left=len(left_labels))


def check_label(label: Any, where: str) -> None:
    """Refuse a label that cannot be hashed, or is not equal to itself."""
    try:
        hash(label)
    except TypeError:
        raise InvalidGraphError(
            f"{where} has the vertex {shown(label)}, which is not hashable. Use a number, string or tuple."
        ) from None
    if label is not None and is_missing(label):
        raise InvalidGraphError(
            f"{where} has the vertex {shown(label)}: NaN and other missing values cannot be labels."
        ) from None


def is_missing(value: Any) -> bool:
    """Whether it is None, or not equal to itself."""
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas.NA has no truth value
        return True


def stable_order(labels: Iterable[Any]) -> list[Any]:
    """The members of a set, in an order that does not depend on their hashes."""
    return sorted(labels, key=_stable_key)


def _stable_key(label: Any) -> tuple[str, Any]:
    if isinstance(label, int | float | np.integer):
        return "", label
    if isinstance(label, tuple):
        return "(", [_stable_key(part) for part in label]
    if isinstance(label, frozenset):
        return "{", sorted(map(_stable_key, label))
    return type(label).__name__, label if isinstance(label, str) else repr(label)


def _unpack(pair: Any, position: int) -> tuple[Any, Any]:
    ends: list[Any] = []
    if isinstance(pair, Set):
        ends = stable_order(pair)
    elif isinstance(pair, np.ndarray):
        ends = pair.tolist() if pair.ndim else []
    elif isinstance(pair, Iterable) and not isinstance(pair, str | bytes | Mapping):
        ends = list(islice(pair, 3))
    has_attributes = (
        type(pair) in (tuple, list) and len(pair) == 3 and type(pair[2]) is dict
    )  # as in NetworkX
    if len(ends) == 2 or has_attributes:
        return ends[0], ends[1]
    advice = "Each edge is two vertices, such as ('a', 'b')."
    if len(ends) > 2:
        advice = (
            "Leave out weights and keys; zip two columns; pass a matrix as a NumPy or SciPy array, and edges "
            "with more ends as a Hypergraph."
        )
    raise InvalidGraphError(f"Edge {position} is not a pair: {shown(pair)}. {advice}")
