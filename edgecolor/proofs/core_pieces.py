"""Whether so many colors suffice, settled piece by piece on the graph's core."""

from collections.abc import Iterator

import numpy as np

from edgecolor.analysis.components import component_roots
from edgecolor.core import Bound, Bytes, IndexGraph, Ints, Job, edge_subgraph
from edgecolor.proofs import color_counts, front_states, fronts
from edgecolor.proofs.backtracking import COLORED, MAX_COLORS, OPEN, REFUTED, Backtracker
from edgecolor.proofs.core_graph import Core
from edgecolor.proofs.overfull import UNLIMITED, densest_odd_set, overfull_bound, overfull_component

# Steps that a piece gets even when there are too many pieces for all to get them.
LEAST_SHARE = 1 << 14


class CorePieces:
    """The pieces are the components of the core, each named by its lowest vertex there.

    ``piece_of`` and ``colors`` have an entry per edge of the core; ``verdicts`` has one per vertex, which
    counts at the pieces' names. Bounds are on the vertices of the whole graph.
    """

    def __init__(self, graph: IndexGraph, num_colors: int, job: Job) -> None:
        self.graph = graph
        self.num_colors = num_colors
        self.job = job
        self.core = Core(graph, num_colors, job)
        self.roots = component_roots(self.core.graph, job.budget)
        self.piece_of = self.roots.take(self.core.graph.endpoints[:, 0])
        self.colors = np.full(len(self.piece_of), -1, dtype=np.int32)
        self.sizes = np.bincount(self.piece_of, minlength=len(self.roots))
        self.verdicts: Bytes = np.where(self.sizes, OPEN, COLORED).astype(np.uint8)

    def open_pieces(self) -> Ints:
        """The pieces that are neither colored nor refuted, smallest first."""
        pieces = np.flatnonzero(self.verdicts == OPEN).astype(np.int32)
        return pieces[np.argsort(self.sizes[pieces], kind="stable")]

    def edges_of(self, pieces: Ints) -> Iterator[tuple[int, Ints]]:
        """Each piece with its edges in the core."""
        order = np.argsort(self.piece_of, kind="stable").astype(np.int32)
        stops = np.cumsum(self.sizes)
        for piece in pieces.tolist():
            yield piece, order[stops[piece] - self.sizes[piece] : stops[piece]]

    def adopt(self, colors: Ints) -> None:
        """Take over a proper partial coloring of the core, in the pieces that it colors within the limit."""
        lacking = np.zeros(len(self.roots), dtype=np.bool_)
        lacking[self.piece_of[(colors < 0) | (colors >= self.num_colors)]] = True
        self.verdicts[~lacking] = COLORED
        np.copyto(self.colors, colors, where=~lacking[self.piece_of])

    def refute(self, steps: int) -> Bound | None:
        """Look for a proof that more colors are needed, for about so many steps: counts before searches."""
        budget, pieces = self.job.budget, self.open_pieces()
        if not len(pieces):
            return None
        last_step = budget.steps + steps
        if bound := self.count(steps // 2):
            return bound
        self.backtrack(pieces, max(steps // 4 // max(len(pieces), 1), LEAST_SHARE), steps // 4)
        for search in (self._count_colors, self._sweep, self._backtrack):
            if not (self.verdicts == REFUTED).any() and len(pieces := self.open_pieces()):
                search(pieces, last_step - budget.steps)
        refuted = np.flatnonzero(self.verdicts == REFUTED)
        return self.exhausted(refuted[self.sizes[refuted].argmin()]) if len(refuted) else None

    def count(self, steps: int) -> Bound | None:
        """Look for an overfull set within the open pieces."""
        edges = np.flatnonzero(self.verdicts.take(self.piece_of) == OPEN).astype(np.int32)
        part, vertices = edge_subgraph(self.core.graph, edges)
        self.job.budget.check()
        if component := overfull_component(part, self.num_colors, self.job.budget):
            dense = component.vertices
        else:
            dense = densest_odd_set(part, self.num_colors, self.job.rng, self.job.budget, steps)
        return None if dense is None else overfull_bound(self.graph, self.core.vertices[vertices[dense]])

    def backtrack(self, pieces: Ints, steps_each: int, steps: int = UNLIMITED) -> None:
        """Search these pieces in turn until ``steps`` are spent, each from the first of its edges."""
        if self.num_colors > MAX_COLORS or not len(pieces):
            return
        search = Backtracker(self.core.graph, self.num_colors, self.job.budget)
        self.verdicts[pieces] = search.decide(self._starts(pieces), steps_each, steps)
        np.maximum(self.colors, search.colors, out=self.colors)

    def sweep(self, pieces: Ints, steps_each: int) -> Bytes:
        """The verdicts of a front on these pieces. They are not entered, since it keeps no coloring."""
        search = fronts.FrontSearch(self.core.graph, self.num_colors, self.job.budget)
        return search.decide(self._starts(pieces), steps_each)

    def _backtrack(self, pieces: Ints, steps: int) -> None:
        self.backtrack(pieces[:1], steps)

    def _count_colors(self, pieces: Ints, steps: int) -> None:
        """Try the first of the pieces that have few vertices and many parallel edges."""
        orders = np.bincount(self.roots).take(pieces)
        fit = (orders <= color_counts.MOST_PAIRS) & (self.sizes[pieces] >= 2 * orders)
        budget = self.job.budget
        last_step = budget.steps + steps // 2
        for piece, edges in self.edges_of(pieces[fit]) if fit.any() else ():
            part = edge_subgraph(self.core.graph, edges)[0]
            if color_counts.refute(part, self.num_colors, budget, last_step):
                self.verdicts[piece] = REFUTED
            if self.verdicts[piece] == REFUTED or budget.steps > last_step:
                return

    def _sweep(self, pieces: Ints, steps: int) -> None:
        if self.num_colors <= front_states.MOST_COLORS and steps > 0:
            if self.sweep(pieces[:1], steps // 2)[0] == REFUTED:
                self.verdicts[pieces[0]] = REFUTED

    def _starts(self, pieces: Ints) -> Ints:
        first_edges = np.full(len(self.roots), len(self.piece_of), dtype=np.int32)
        np.minimum.at(first_edges, self.piece_of, np.arange(len(self.piece_of), dtype=np.int32))
        starts: Ints = self.core.graph.endpoints[first_edges[pieces], 0]
        return starts

    def exhausted(self, piece: int) -> Bound:
        """The bound that a refuted piece proves."""
        return Bound(self.num_colors + 1, "exhaustive", self.core.vertices[self.roots == piece])

    def coloring(self) -> Ints | None:
        """The colors of the whole graph, if all pieces have theirs."""
        return self.core.extend(self.colors) if (self.verdicts == COLORED).all() else None
