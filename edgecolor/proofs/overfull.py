"""Overfull sets: a matching holds at most ⌊|S|/2⌋ of the edges within S, so a dense odd set needs colors."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from edgecolor.analysis.components import component_roots
from edgecolor.core import Bound, Budget, IndexGraph, Ints, Longs, Random
from edgecolor.core.arrays import pieces

if TYPE_CHECKING:
    from fractions import Fraction

UNLIMITED = 1 << 60


def colors_needed(num_edges: Longs, num_vertices: Longs) -> Longs:
    """For each set, its edges divided by the size of a matching on its vertices, rounded up."""
    return -(-num_edges // np.maximum(num_vertices // 2, 1))


def density(graph: IndexGraph, vertices: Ints) -> Fraction:
    """The edges among two or more vertices, per edge of a matching on them."""
    from fractions import Fraction

    return Fraction(_edges_among(graph, vertices), len(vertices) // 2)


def _edges_among(graph: IndexGraph, vertices: Ints) -> int:
    inside = np.zeros(graph.num_vertices, dtype=np.bool_)
    inside[vertices] = True
    ends = (inside.take(graph.endpoints[piece]) for piece in pieces(graph.num_edges))
    return sum(int(np.count_nonzero(pairs[:, 0] & pairs[:, 1])) for pairs in ends)


def overfull_bound(graph: IndexGraph, vertices: Ints) -> Bound:
    """The bound that counting gives for an odd set."""
    return Bound(-(-_edges_among(graph, vertices) // (len(vertices) // 2)), "overfull", np.sort(vertices))


def component_needs(graph: IndexGraph, budget: Budget) -> Longs:
    """The colors that each component needs by counting, at its lowest vertex. Never above Δ if it is even."""
    roots = component_roots(graph, budget)
    sizes = np.bincount(roots, minlength=graph.num_vertices)
    return colors_needed(np.bincount(roots, graph.degrees, graph.num_vertices).astype(np.int64) // 2, sizes)


def overfull_component(graph: IndexGraph, num_colors: int, budget: Budget) -> Bound | None:
    """The component that needs the most colors, if that is more than ``num_colors``, which is at least Δ."""
    if not component_roots(graph, budget).any():
        need = -(-graph.num_edges // max(graph.num_vertices // 2, 1))
        is_overfull = need > num_colors
        return Bound(need, "overfull", np.arange(graph.num_vertices, dtype=np.int32)) if is_overfull else None
    needs = component_needs(graph, budget)
    if needs.max(initial=0) <= num_colors:
        return None
    vertices = np.flatnonzero(component_roots(graph, budget) == needs.argmax())
    return Bound(int(needs.max()), "overfull", vertices.astype(np.int32))


def densest_odd_set(
    graph: IndexGraph, floor: int, rng: Random, budget: Budget, steps: int = UNLIMITED, *, whole: bool = True
) -> Ints | None:
    """An odd set of the highest `density`, if that is above ``floor``, which is at least Δ.

    With ``whole``, densities count as the whole number above them. After about ``steps`` steps the answer
    is the best so far.

    For a trial density p/q, give each edge the capacity q and join each vertex to a root with capacity
    p − q·degree. The cut of S is then p·|S| − 2q·e(S), which is below p just if S is denser than p/q. It has
    the parity of p, so it is then below p − 1 too. The density of the minimum odd cut is the next trial
    (Dinkelbach's iteration).
    """
    from edgecolor.analysis.bundles import bundles
    from edgecolor.proofs.odd_cuts import OddCuts

    last_step = budget.steps + steps
    pairs, counts = bundles(graph, budget)
    order = np.arange(graph.num_vertices, dtype=np.int32)
    rng.shuffle(order, budget)
    trial: Fraction | int = floor
    best = None
    while True:
        slack = trial.numerator - trial.denominator * graph.degrees.astype(np.int64)
        loose = np.flatnonzero(slack).astype(np.int32)
        spokes = np.column_stack([loose, np.full_like(loose, graph.num_vertices)])
        network = IndexGraph(np.concatenate([spokes, pairs]), graph.num_vertices + 1)
        capacity = np.concatenate([slack[loose], trial.denominator * counts])
        budget.check()
        cuts = OddCuts(network, capacity, trial.numerator - 1, budget)
        found = cuts.search(order, last_step - budget.steps)
        if not len(found):
            return best
        best, trial = found, overfull_bound(graph, found).value if whole else density(graph, found)
        budget.spend(graph.num_edges)
