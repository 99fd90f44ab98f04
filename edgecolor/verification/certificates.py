"""Check a lower bound by counting."""

import numpy as np

from edgecolor.core import Array, Bound
from edgecolor.core.arrays import pair_codes
from edgecolor.labeled import LabeledGraph


def bound_holds(graph: LabeledGraph, colors: Array, bound: Bound, solver: str) -> bool | None:
    """Whether counting confirms the bound (True), shows that it is not proven (False), or cannot tell."""
    inside = np.zeros(graph.num_vertices, np.bool_)
    inside[np.asarray(bound.vertices, dtype=np.intp)] = True
    size = int(np.count_nonzero(inside))
    touching = inside[graph.endpoints]
    within = touching[:, 0] & touching[:, 1]
    if size != len(bound.vertices) or bound.value > int(colors.max(initial=-1)) + 1:
        return False
    if bound.kind == "degree":
        return size <= 1 and int(np.count_nonzero(touching)) >= bound.value
    if bound.kind == "overfull":
        return size >= 2 and int(np.count_nonzero(within)) > (bound.value - 1) * (size // 2)
    # The other kinds rest on a search or on a call's constraints, but some claims are plainly false.
    if bound.kind == "exhaustive":
        plausible = solver == "extend" or bound.value <= _colors_that_suffice(graph.endpoints[within])
    elif bound.kind == "capacity":
        largest = int(np.unique(colors, return_counts=True)[1].max(initial=0))
        plausible = solver == "balanced" and len(colors) > (bound.value - 1) * largest
    elif bound.kind == "fixed":
        plausible = solver == "extend" and size == 2 and bool((colors[within] == bound.value - 1).any())
    else:
        plausible = solver == "extend" and size in (1, 2)
    return None if plausible else False


def _colors_that_suffice(endpoints: Array) -> int:
    """The lesser of Vizing's and Shannon's upper bounds."""
    degree = int(np.bincount(endpoints.ravel()).max(initial=0))
    copies = np.unique(pair_codes(endpoints[:, 0], endpoints[:, 1]), return_counts=True)[1]
    return min(degree + int(copies.max(initial=0)), 3 * degree // 2)
