"""Where parallel edges come in bundles of d, solve the graph of the bundles, and make d colors of each."""

import math

import numpy as np

from edgecolor.core import IndexGraph, Longs, Outcome
from edgecolor.core.arrays import rising_order
from edgecolor.solvers.auto.attempt import LARGE, Attempt


def applies(attempt: Attempt) -> bool:
    """At once in a large graph, and in a small one when the search stalls."""
    is_due = attempt.is_first_round if attempt.graph.num_edges >= LARGE else attempt.is_stalled
    return is_due and _likely_divisor(attempt) > 1


def run(attempt: Attempt) -> Outcome | None:
    """If the graph of the bundles needs too many colors, bundles of a smaller size get one try more."""
    graph, num_colors = attempt.graph, attempt.num_colors
    order, sizes = _bundles(graph)
    size = math.gcd(num_colors, int(np.gcd.reduce(sizes)))
    for _ in range(2):
        if size == 1:
            break
        part = IndexGraph(
            graph.endpoints.take(order[::size], axis=0), graph.num_vertices, graph.degrees // size
        )
        found = attempt.solve_part(part, None, num_colors=num_colors // size)
        if found.colors.max() < num_colors // size:
            colors = np.empty(graph.num_edges, dtype=np.int32)
            colors[order] = (size * found.colors[:, None] + np.arange(size, dtype=np.int32)).ravel()
            return Outcome(colors, found.reason)
        size //= next(factor for factor in range(2, size + 1) if size % factor == 0)
    return None


def _likely_divisor(attempt: Attempt) -> int:
    """The common divisor of the number of colors, the degrees, and the bundles at the last edge's vertex."""
    graph = attempt.graph
    divisor = math.gcd(attempt.num_colors, *graph.degrees[:64].tolist())
    if divisor == 1:
        return 1
    ends = graph.endpoints[-graph.max_degree if attempt.front else 0 :].ravel()
    neighbors = ends.take(np.flatnonzero(ends == graph.endpoints[-1, 0]) ^ 1)
    return math.gcd(divisor, int(np.gcd.reduce(np.unique(neighbors, return_counts=True)[1])))


def _bundles(graph: IndexGraph) -> tuple[Longs, Longs]:
    """The edges in an order in which parallel ones are together, and the length of each such run."""
    first, second = graph.endpoints.T
    keys = np.maximum(first, second) * np.int64(graph.num_vertices) + np.minimum(first, second)
    shift = graph.num_edges.bit_length()
    if graph.num_vertices**2 << shift < 1 << 63:  # sorting is several times faster than finding the order
        keys <<= shift
        keys |= np.arange(graph.num_edges)
        keys.sort()
        order = keys & ((1 << shift) - 1)
        keys >>= shift
    else:
        keys = keys.take(order := rising_order(keys))
    return order, np.diff(np.flatnonzero(keys[1:] != keys[:-1]), prepend=-1, append=graph.num_edges - 1)
