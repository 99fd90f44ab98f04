"""The fixed, forbidden and allowed colors that `extend` is given, checked and put on indices."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np

from edgecolor.core import Array, Ints, Longs, whole_number
from edgecolor.core.arrays import numbered, ranks
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.objects.edge_names import named_edges
from edgecolor.labeled import LabeledGraph, sided_label
from edgecolor.labeled.hypergraph import lists_of
from edgecolor.labeled.lookup import first_rows, labeled_edges, vertex_index
from edgecolor.notes import shown
from edgecolor.schedule.precoloring.constraints import Constraints
from edgecolor.schedule.precoloring.problem import rows_of

# Colors and periods are int32, with room above the highest given one for those that the edges need.
MAX_NUMBER = 1_000_000_000
MAX_LISTED = 20_000_000
MAX_ALLOWED = 100_000_000
_PLAIN_LISTS = frozenset([list, tuple, set, frozenset])


def blocked_rows(listed: Mapping[Any, Any], option: str, vertices: Sequence[int]) -> Ints:
    """The distinct rows (vertex, number), sorted, of an option that lists colors or periods for these."""
    if not listed:
        return np.empty((0, 2), dtype=np.int32)
    sizes, numbers = _number_lists(listed, option)
    return _distinct_rows(np.repeat(np.array(vertices, dtype=np.int64), sizes), numbers)[0]


def _distinct_rows(first: Array, second: Array) -> tuple[Ints, Longs]:
    """The distinct pairs in sorted order, and how often each occurs."""
    numbers, firsts = numbered(first.astype(np.int64) << 32 | second)
    return np.column_stack([first[firsts], second[firsts]]).astype(np.int32), np.bincount(numbers)


def _number_lists(listed: Mapping[Any, Any], option: str) -> tuple[Longs, Longs]:
    """The length of each list, and all their numbers."""
    lists = list(listed.values())
    numbers = list(chain.from_iterable(lists)) if _PLAIN_LISTS.issuperset(map(type, lists)) else None
    if numbers is None or not _are_small(numbers):
        lists = [_number_set(option, key, values) for key, values in listed.items()]
        numbers = list(chain.from_iterable(lists))
    return np.fromiter(map(len, lists), np.int64, len(lists)), np.array(numbers, dtype=np.int64)


def _are_small(numbers: list[Any]) -> bool:
    is_whole = all(kind is int or issubclass(kind, np.integer) for kind in set(map(type, numbers)))
    return is_whole and min(numbers, default=0) >= 0 and max(numbers, default=0) <= MAX_NUMBER


def _number_set(option: str, key: Any, values: Any) -> set[int]:
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise OptionError(f"{option}[{shown(key)}] must be a list of whole numbers, not {shown(values)}.")
    if isinstance(values, range) and values[MAX_LISTED:]:
        raise OptionError(f"{option}[{shown(key)}] lists more than the limit of {MAX_LISTED:,} numbers.")
    return {
        int(n)
        if (type(n) is int or isinstance(n, np.integer)) and 0 <= n <= MAX_NUMBER
        else small_number(f"each of {option}[{shown(key)}]", n)
        for n in values
    }


def small_number(name: str, value: Any, least: int = 0) -> int:
    """A whole number up to the limit on colors and periods."""
    number = whole_number(name, value, least)
    if number > MAX_NUMBER:
        raise OptionError(f"{name} may be at most {MAX_NUMBER:,}, not {shown(number)}.")
    return number


def as_constraints(
    graph: LabeledGraph, rows: Ints | None, fixed: Any, forbidden: Any, allowed: Any
) -> Constraints:
    """The three options of `extend`, any of which may be None."""
    colors = _fixed_colors(graph, rows, _as_dict(fixed, "fixed", "edge to color"))
    forbidden = _as_dict(forbidden, "forbidden", "vertex to colors")
    blocked = blocked_rows(forbidden, "forbidden", [_vertex(graph, label) for label in forbidden])
    if len(blocked) and len(edges := np.flatnonzero(colors >= 0).astype(np.int32)):
        place, vertex = rows_of(lists_of(graph).subset(edges), graph.num_vertices).T
        codes, taken = (
            blocked[:, 0].astype(np.int64) << 32 | blocked[:, 1],
            vertex << 32 | colors[edges[place]],
        )
        for at in np.flatnonzero(codes.take(codes.searchsorted(taken), mode="clip") == taken)[:1]:
            edge, where = edges[place[at]], shown(sided_label(graph, vertex[at]))
            raise InvalidGraphError(
                f"{edge_name(graph, rows, edge)} is fixed to color {colors[edge]}, which is forbidden at "
                f"vertex {where}."
            )
    if not (allowed := _as_dict(allowed, "allowed", "edge to colors")):
        return Constraints(colors, blocked, np.empty((0, 2), dtype=np.int32))
    listed = _allowed_rows(graph, rows, allowed)
    wanted = colors[listed[:, 0]]
    for edge in np.setdiff1d(listed[wanted >= 0, 0], listed[wanted == listed[:, 1], 0])[:1]:
        raise InvalidGraphError(
            f"{edge_name(graph, rows, edge)} is fixed to color {colors[edge]}, but is allowed only "
            f"{shown(listed[listed[:, 0] == edge, 1].tolist())}."
        )
    return Constraints(colors, blocked, listed[wanted < 0])


def edge_name(graph: LabeledGraph, rows: Ints | None, edge: int) -> str:
    """An edge for a message: its position in the input, and its ends."""
    position = edge if rows is None else first_rows(rows)[edge]
    return f"edge {position} {shown(labeled_edges(graph, np.array([edge]))[0])}"


def _as_dict(value: Any, option: str, form: str) -> Mapping[Any, Any]:
    if value is not None and not isinstance(value, Mapping):
        raise OptionError(f"{option} must be a dict from {form}, not {shown(value)}.")
    return {} if value is None else value


def _fixed_colors(graph: LabeledGraph, rows: Ints | None, fixed: Mapping[Any, Any]) -> Ints:
    keys, values = list(fixed), list(fixed.values())
    counts, edges = named_edges(graph, rows, keys, "fixed")
    for key in np.flatnonzero(counts > 1)[:1]:
        ways = "its index" if graph.ends is not None else "its index, or as (u, v, key)"
        raise OptionError(
            f"fixed names {shown(keys[key])}, which is {counts[key]} parallel edges. Name one by {ways}."
        )
    if not _are_small(values):
        values = [
            small_number(f"the fixed color of edge {shown(key)}", color) for key, color in fixed.items()
        ]
    wanted, colors = np.array(values, dtype=np.int32), np.full(graph.num_edges, -1, dtype=np.int32)
    colors[edges] = wanted
    for key in np.flatnonzero(colors[edges] != wanted)[:1]:
        other = np.flatnonzero((edges == edges[key]) & (wanted != wanted[key]))[0]
        raise InvalidGraphError(
            f"{shown(keys[key])} and {shown(keys[other])} both name {edge_name(graph, rows, edges[key])}"
            f"{'' if rows is None else ', as repeats were merged'}, but are fixed to the colors "
            f"{wanted[key]} and {wanted[other]}."
        )
    return colors


def _allowed_rows(graph: LabeledGraph, rows: Ints | None, allowed: Mapping[Any, Any]) -> Ints:
    """Rows of (edge, color). An edge that several keys name may take the colors that they have in common."""
    keys = list(allowed)
    counts, edges = named_edges(graph, rows, keys, "allowed")
    sizes, colors = _number_lists(allowed, "allowed")
    for key in np.flatnonzero(sizes == 0)[:1]:
        raise OptionError(
            f"allowed[{shown(keys[key])}] is empty. List at least one color, or leave the key out."
        )
    if (total := int(counts @ sizes)) > MAX_ALLOWED:
        raise OptionError(
            f"allowed lists {total:,} colors over all edges, past the limit of {MAX_ALLOWED:,}."
        )
    listed, _ = _distinct_rows(np.repeat(np.arange(len(keys)), sizes), colors)
    sizes = np.bincount(listed[:, 0], minlength=len(keys))
    starts, sizes = np.repeat(np.cumsum(sizes) - sizes, counts), np.repeat(sizes, counts)
    listed, votes = _distinct_rows(
        np.repeat(edges, sizes), listed[np.repeat(starts, sizes) + ranks(sizes), 1]
    )
    named = np.bincount(edges)
    common: Ints = listed[votes == named[listed[:, 0]]]
    for edge in np.flatnonzero((named > 0) & (np.bincount(common[:, 0], minlength=len(named)) == 0))[:1]:
        names = " and as ".join(
            shown(keys[key]) for key in np.repeat(np.arange(len(keys)), counts)[edges == edge][:4]
        )
        raise InvalidGraphError(
            f"allowed names {edge_name(graph, rows, edge)} as {names}, with no color in common."
        )
    return common


def _vertex(graph: LabeledGraph, label: Any) -> int:
    """With separate sides, a label that is on both needs its side: ("left" or "right", label)."""
    if graph.num_left is None:
        vertices = [vertex_index(graph, label)]
    elif isinstance(label, tuple) and len(label) == 2 and label[0] in ("left", "right"):
        vertices = [vertex_index(graph, label[1], int(label[0] == "right"))]
    else:
        vertices = [vertex_index(graph, label, side) for side in range(2)]
    if max(vertices) < 0:
        raise OptionError(f"forbidden names {shown(label)}, which is not a vertex of the graph.")
    if len(vertices) == 2 and min(vertices) >= 0:
        raise OptionError(
            f"forbidden names {shown(label)}, which is on both sides. Write ('left', {shown(label)}) or "
            f"('right', {shown(label)})."
        )
    return max(vertices)
