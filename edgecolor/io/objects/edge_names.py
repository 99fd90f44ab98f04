"""The edges that the keys of an option name: by their position in the input, or by their ends."""

from collections.abc import Set
from itertools import chain
from typing import Any

import numpy as np

from edgecolor.core import Ints, Longs, whole_number
from edgecolor.core.arrays import pair_codes, ranks
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.objects.colorings import keyed_edges
from edgecolor.labeled import LabeledGraph, lookup
from edgecolor.notes import counted, shown


def named_edges(graph: LabeledGraph, rows: Ints | None, keys: list[Any], option: str) -> tuple[Longs, Longs]:
    """How many edges each key names, which is at least one, and all these edges, key after key.

    Ends name all the parallel edges that have them, and ``(u, v, key)`` one of those.
    """
    kinds = set(map(type, keys))
    by_ends = {kind for kind in kinds if issubclass(kind, tuple | Set)}
    if not by_ends:
        return np.ones(len(keys), dtype=np.int64), _at_positions(graph, rows, keys, kinds, option)
    if by_ends != kinds:
        return _in_two_parts(graph, rows, keys, [type(key) in by_ends for key in keys], option)
    if graph.ends is not None:
        found = lookup.edges_with_ends(graph, keys)
        counts, edges = np.fromiter(map(len, found), np.int64), np.fromiter(chain(*found), np.int64)
    elif (sizes := set(map(len, keys))) == {2}:
        counts, edges = _between(graph, keys)
    elif 2 in sizes:
        return _in_two_parts(graph, rows, keys, [len(key) == 2 for key in keys], option)
    else:
        edges = np.array(keyed_edges(graph, [_as_triple(key, option) for key in keys]), dtype=np.int64)
        counts = (edges >= 0).astype(np.int64)
    for missing in np.flatnonzero(counts == 0)[:1]:
        order = "" if graph.num_left is None else " With separate sides, the left end comes first."
        raise OptionError(f"{option} names {shown(keys[missing])}, which is not an edge of the graph.{order}")
    return counts, edges


def _in_two_parts(
    graph: LabeledGraph, rows: Ints | None, keys: list[Any], is_second: list[bool], option: str
) -> tuple[Longs, Longs]:
    parts = np.flatnonzero(np.logical_not(is_second)), np.flatnonzero(is_second)
    found = [named_edges(graph, rows, [keys[at] for at in part.tolist()], option) for part in parts]
    counts, edges = map(np.concatenate, zip(*found, strict=True))
    owners = np.repeat(np.concatenate(parts), counts)
    return np.bincount(owners).astype(np.int64), edges[owners.argsort(kind="stable")]


def _at_positions(
    graph: LabeledGraph, rows: Ints | None, keys: list[Any], kinds: set[type], option: str
) -> Longs:
    count = graph.num_edges if rows is None else len(rows)
    is_plain = all(kind is int or issubclass(kind, np.integer) for kind in kinds)
    if keys and not (is_plain and min(keys) >= 0 and max(keys) < count):
        name = f"each key of {option}, unless it is an edge such as (u, v), is a position in the input, and"
        for key in keys:
            if whole_number(name, key) >= count:
                raise OptionError(
                    f"{option} names edge {shown(key)}, but the input has {counted(count, 'edge')}."
                )
    positions = np.array(keys, dtype=np.int64)
    edges = positions if rows is None else rows[positions].astype(np.int64)
    for dropped in positions[edges < 0][:1]:
        raise InvalidGraphError(f"edge {dropped} is a dropped loop, but {option} names it.")
    return edges


def _between(graph: LabeledGraph, pairs: list[Any]) -> tuple[Longs, Longs]:
    us, vs = [u for u, _ in pairs], [v for _, v in pairs]
    codes = pair_codes(lookup.vertex_indices(graph, us, 0), lookup.vertex_indices(graph, vs, 1))
    known, order = lookup.edges_by_pair(graph)
    first = known.searchsorted(codes)
    counts = (known.searchsorted(codes, side="right") - first).astype(np.int64)
    return counts, order[np.repeat(first, counts) + ranks(counts)].astype(np.int64)


def _as_triple(key: Any, option: str) -> Any:
    if len(key) != 3 or not isinstance(key, tuple):
        raise OptionError(f"{option} has {shown(key)} where an edge should be: (u, v) or (u, v, key).")
    return key
