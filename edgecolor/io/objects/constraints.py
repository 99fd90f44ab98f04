"""The fixed and forbidden colors that `extend` is given, checked and put on indices."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from edgecolor.core import Ints, whole_number
from edgecolor.core.arrays import numbered, rising_order
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.labeled import LabeledGraph, sided_label
from edgecolor.labeled.lookup import labeled_edges, vertex_index
from edgecolor.notes import counted, shown

# Colors and periods are int32, with room above the highest given one for those that the edges need.
MAX_NUMBER = 1_000_000_000
MAX_LISTED = 20_000_000


def blocked_rows(listed: Mapping[Any, Any], option: str, vertex_of: Callable[[Any], int]) -> Ints:
    """The distinct rows (vertex, number), sorted, of an option that lists colors or periods under keys."""
    vertices, sizes = [], []
    numbers: list[int] = []
    for key, values in listed.items():
        vertices.append(vertex_of(key))
        found = _number_set(option, key, values)
        sizes.append(len(found))
        numbers += found
    codes = np.repeat(np.array(vertices, dtype=np.int64), sizes) << 32 | np.array(numbers, dtype=np.int64)
    codes = codes[numbered(codes)[1]]
    return np.column_stack([codes >> 32, codes & 0xFFFFFFFF]).astype(np.int32)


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


def as_constraints(graph: LabeledGraph, rows: Ints | None, fixed: Any, forbidden: Any) -> tuple[Ints, Ints]:
    """A color or -1 per edge of ``graph``, and rows of (vertex, forbidden color) that contradict nothing."""
    indices, wanted = _fixed_items(fixed, graph.num_edges if rows is None else len(rows))
    edges = indices if rows is None else rows[indices]

    def named(item: int) -> str:
        return f"edge {indices[item]} {shown(labeled_edges(graph, edges[item : item + 1])[0])}"

    if (edges < 0).any():
        raise InvalidGraphError(f"edge {indices[edges.argmin()]} is a dropped loop, so it cannot be fixed.")
    colors = np.full(graph.num_edges, -1, dtype=np.int32)
    _, items = numbered(edges)
    colors[edges[items]] = wanted[items]
    for item in np.flatnonzero(colors[edges] != wanted)[:1]:
        other = int((edges == edges[item]).argmax())
        raise InvalidGraphError(
            f"{named(other)} and {named(item)} were merged into one, but are fixed to the colors "
            f"{wanted[other]} and {wanted[item]}."
        )
    blocked = _forbidden_rows(graph, {} if forbidden is None else forbidden)
    # One entry for each end of a fixed edge, then one for each forbidden color.
    vertices = np.concatenate([graph.endpoints[edges[items]].ravel(), blocked[:, 0]])
    codes = vertices.astype(np.int64) << 32 | np.concatenate([np.repeat(wanted[items], 2), blocked[:, 1]])
    order = rising_order(codes)
    for clash in np.flatnonzero(np.diff(codes[order]) == 0)[:1]:
        first, second = order[clash : clash + 2]
        item, vertex = items[first // 2], shown(sided_label(graph, vertices[first]))
        if second >= 2 * len(items):
            raise InvalidGraphError(
                f"{named(item)} is fixed to color {wanted[item]}, which is forbidden at vertex {vertex}."
            )
        raise InvalidGraphError(
            f"{named(item)} and {named(items[second // 2])} are both fixed to color {wanted[item]}, but they "
            f"meet at vertex {vertex}."
        )
    return colors, blocked


def _fixed_items(fixed: Any, count: int) -> tuple[Ints, Ints]:
    if not isinstance(fixed, Mapping):
        raise OptionError(f"fixed must be a dict from edge index to color, not {shown(fixed)}.")
    indices, colors = list(fixed), list(fixed.values())
    numbers = indices + colors
    is_plain = all(kind is int or issubclass(kind, np.integer) for kind in set(map(type, numbers)))
    if numbers and not (
        is_plain and min(numbers) >= 0 and max(indices) < count and max(colors) <= MAX_NUMBER
    ):
        for index, color in fixed.items():
            if whole_number("each key of fixed, an edge's position in the input,", index) >= count:
                raise OptionError(
                    f"fixed names edge {shown(index)}, but the input has {counted(count, 'edge')}."
                )
            small_number(f"the fixed color of edge {index}", color)
    return np.array(indices, dtype=np.int32), np.array(colors, dtype=np.int32)


def _forbidden_rows(graph: LabeledGraph, forbidden: Any) -> Ints:
    if not isinstance(forbidden, Mapping):
        raise OptionError(f"forbidden must be a dict from vertex to colors, not {shown(forbidden)}.")
    return blocked_rows(forbidden, "forbidden", lambda label: _vertex(graph, label))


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
