"""Why a search is stuck. It looks near the holes first, and farther as it gets more steps."""

import numpy as np

from edgecolor.analysis.components import component_roots
from edgecolor.analysis.multiplicity import multiplicity
from edgecolor.core import Bound, IndexGraph, Ints, Job, PartialColoring, edge_subgraph
from edgecolor.core.adjacency import Adjacency
from edgecolor.proofs.backtracking import OPEN
from edgecolor.proofs.closures import Closures
from edgecolor.proofs.core_pieces import CorePieces
from edgecolor.proofs.neighborhoods import Neighborhoods
from edgecolor.proofs.overfull import densest_odd_set, overfull_bound

# About what it takes to cut an edge out and shrink it away.
STEPS_PER_EDGE = 16
SMALLEST_BALL = 128
WIDEST_NECK = 6
# Where many components are stuck, a few of them, with this many edges in all, mostly hold a proof.
SAMPLE_EDGES = 2048
# Fewer steps than this would cost more in calls than in work.
LEAST_STEPS = 40_000
# An edge of a ball takes several times the memory of one in the graph.
FRUGAL_BALLS = 1 << 15


class Obstructions:
    """A subgraph that needs more colors is a proof for the whole graph, however large that is."""

    def __init__(self, partial: PartialColoring, job: Job, is_frugal: bool = False) -> None:
        """If ``is_frugal``, the tables of ``partial`` are released after each use."""
        self.partial, self.is_frugal = partial, is_frugal
        self.graph: IndexGraph = partial.graph
        self.num_colors = partial.num_colors
        self.job = job
        adjacency = Adjacency(self.graph, job.budget)
        self.closures = Closures(partial, adjacency)
        self.neighborhoods = Neighborhoods(self.graph, adjacency, job.rng, job.budget)
        self.roots = component_roots(self.graph, job.budget)
        self.sizes = np.zeros(int(self.roots.max()) + 1, dtype=np.int32)
        np.add.at(self.sizes, self.roots, self.graph.degrees)
        self.sizes //= 2

    def examine(self, holes: Ints, steps: int) -> Bound | Ints | None:
        """In about so many steps: a higher bound, or new colors for some components (else -1), or nothing."""
        steps = max(steps, LEAST_STEPS)
        if self.is_frugal:  # those that get their turn then share the pages of the tables
            holes = np.roll(np.sort(holes), self.job.rng.below(len(holes)))
        else:
            self.job.rng.shuffle(holes, self.job.budget)
        found = self._examine(holes, steps)
        return self._sharpened(found) if isinstance(found, Bound) else found

    def _examine(self, holes: Ints, steps: int) -> Bound | Ints | None:
        most_edges = steps // STEPS_PER_EDGE
        steps_each = max(steps // 8 // len(holes), 256 * self.num_colors)
        dense_steps = 2 * min(self.num_colors**2, 2 * self.graph.num_edges)  # to close a dense set
        closure = self.closures.overfull_set(holes, max(min(steps_each, steps), dense_steps), steps // 8)
        if self.is_frugal:
            self.partial.release()
        if len(closure):
            return overfull_bound(self.graph, closure)
        homes = self.roots[self.graph.endpoints[holes, 0]]
        # Balls are cheaper than a large component, and a search of that may lose itself far from the holes.
        afloat = holes[self.sizes[homes] > 2 * SMALLEST_BALL]
        if len(afloat) and (bound := self._refute_balls(afloat, most_edges, steps)):
            return bound
        stuck = np.flatnonzero(np.bincount(homes)).astype(np.int32)  # np.unique would import numpy.ma
        stuck = stuck[np.argsort(self.sizes[stuck], kind="stable")]
        totals = np.cumsum(self.sizes[stuck])
        sample, whole = stuck[totals <= SAMPLE_EDGES], stuck[totals <= 4 * most_edges]
        self.job.budget.check()
        if 0 < 8 * len(sample) < len(whole) and isinstance(found := self._settle(sample, steps // 8), Bound):
            return found
        return self._settle(whole, steps // 2) if len(whole) else None

    def _refute_balls(self, holes: Ints, most_edges: int, steps: int) -> Bound | None:
        """Balls of the smallest size, balls of a size drawn from all scales that fit, and pockets."""
        if self.is_frugal:
            most_edges = min(most_edges, max(FRUGAL_BALLS, self.graph.num_edges // 32))
        neck = min(self.num_colors, WIDEST_NECK)
        room = max(min(most_edges // len(holes), self.graph.num_edges // 2), SMALLEST_BALL)
        drawn = SMALLEST_BALL << self.job.rng.below((room // SMALLEST_BALL).bit_length())
        for size, width in dict.fromkeys([(SMALLEST_BALL, 0), (room, neck), (drawn, 0)]):
            edges = self.neighborhoods.around(holes, size, width, most_edges)
            ball, vertices = edge_subgraph(self.graph, edges)
            share = steps if width else steps // 8  # a pocket that holds a hole is rare, and telling
            if len(edges) and (bound := CorePieces(ball, self.num_colors, self.job).refute(share)):
                return self._lifted(bound, vertices)
        return None

    def _settle(self, components: Ints, steps: int, may_retry: bool = True) -> Bound | Ints | None:
        """Refute one of these components, or color those that backtracking can."""
        chosen = np.zeros(len(self.roots), dtype=np.bool_)
        chosen[components] = True
        edges = np.flatnonzero(chosen.take(self.roots).take(self.graph.endpoints[:, 0])).astype(np.int32)
        self.job.budget.check()
        part, vertices = edge_subgraph(self.graph, edges)
        self.job.budget.check()
        pieces = CorePieces(part, self.num_colors, self.job)
        if bound := pieces.refute(steps):
            return self._lifted(bound, vertices)
        if (found := pieces.coloring()) is not None:
            colors = np.full(self.graph.num_edges, -1, dtype=np.int32)
            colors[edges] = found
            return colors
        hard = self.roots[vertices[pieces.core.vertices[pieces.verdicts == OPEN]]]
        others = np.setdiff1d(components, hard)
        return self._settle(others, steps, False) if may_retry and len(others) else None

    def _lifted(self, bound: Bound, vertices: Ints) -> Bound:
        if bound.kind == "overfull":  # the set may hold more edges in the whole graph
            return overfull_bound(self.graph, vertices.take(bound.vertices))
        return bound.lifted(vertices)

    def _sharpened(self, bound: Bound) -> Bound:
        """A multigraph may hold denser sets. To meet them one by one would take a search for each.

        A large graph takes that risk once, since a network on all of it costs much more than a search.
        """
        graph, budget = self.graph, self.job.budget
        if self.is_frugal and self.num_colors == graph.max_degree:
            return bound
        if bound.value >= graph.max_degree + multiplicity(graph, budget):
            return bound
        dense = densest_odd_set(graph, bound.value, self.job.rng, budget, LEAST_STEPS + 64 * graph.num_edges)
        return bound if dense is None else overfull_bound(graph, dense)
