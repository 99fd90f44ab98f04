"""Check a lower bound by counting."""

import numpy as np

from edgecolor.core import Array, Bound
from edgecolor.core.arrays import pair_codes
from edgecolor.labeled import LabeledGraph
from edgecolor.labeled.lookup import incidences


def bound_holds(
    graph: LabeledGraph, colors: Array, bound: Bound, solver: str, distance: int = 1
) -> bool | None:
    """Whether counting confirms the bound (True), shows that it is not proven (False), or cannot tell."""
    inside = np.zeros(graph.num_vertices, np.bool_)
    inside[np.asarray(bound.vertices, dtype=np.intp)] = True
    size = int(np.count_nonzero(inside))
    if size != len(bound.vertices) or bound.value > int(colors.max(initial=-1)) + 1:
        return False
    if bound.kind == "degree":
        return size <= 1 and int(np.count_nonzero(inside[incidences(graph)[1]])) >= bound.value
    if bound.kind == "clique" or distance > 1 or graph.ends is not None:
        return _wide_bound_holds(graph, colors, bound, solver, distance)
    touching = inside[graph.endpoints]
    within = touching[:, 0] & touching[:, 1]
    if bound.kind == "overfull":
        return size >= 2 and int(np.count_nonzero(within)) > (bound.value - 1) * (size // 2)
    # The other kinds rest on a search or on a call's constraints, but some claims are plainly false.
    if bound.kind == "exhaustive":
        plausible = solver == "extend" or bound.value <= _colors_that_suffice(graph.endpoints[within])
    elif bound.kind == "capacity":
        plausible = solver == "balanced" and _fills_classes(colors, bound.value)
    elif bound.kind == "fixed":
        plausible = solver == "extend" and size == 2 and bool((colors[within] == bound.value - 1).any())
    else:
        plausible = solver == "extend" and size > 0
    return None if plausible else False


def _wide_bound_holds(
    graph: LabeledGraph, colors: Array, bound: Bound, solver: str, distance: int
) -> bool | None:
    from edgecolor.verification.wide import is_clique

    edges = np.unique(np.asarray(bound.edges, dtype=np.int32))
    if bound.kind == "clique":
        return len(edges) >= max(bound.value, 1) and is_clique(graph, edges, distance)
    if bound.kind == "capacity":
        plausible = solver == "balanced" and _fills_classes(colors, bound.value)
    elif solver == "extend":
        plausible = bound.kind != "overfull"
    else:
        plausible = bound.kind == "exhaustive" and len(np.unique(colors[edges])) >= bound.value
    return None if plausible else False


def _fills_classes(colors: Array, count: int) -> bool:
    return len(colors) > (count - 1) * int(np.unique(colors, return_counts=True)[1].max(initial=0))


def _colors_that_suffice(endpoints: Array) -> int:
    """The lesser of Vizing's and Shannon's upper bounds."""
    degree = int(np.bincount(endpoints.ravel()).max(initial=0))
    copies = np.unique(pair_codes(endpoints[:, 0], endpoints[:, 1]), return_counts=True)[1]
    return min(degree + int(copies.max(initial=0)), 3 * degree // 2)
