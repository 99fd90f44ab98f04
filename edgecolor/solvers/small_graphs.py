"""The chromatic indices of many small graphs at once: each kernel runs on their disjoint union."""

import numpy as np

from edgecolor.core import Flags, IndexGraph, Ints, Job, Longs, PartialColoring, edge_subgraph
from edgecolor.core.arrays import pair_codes
from edgecolor.core.chain_search import Search
from edgecolor.core.first_fit import first_fit
from edgecolor.proofs.backtracking import COLORED, REFUTED
from edgecolor.proofs.core_pieces import CorePieces
from edgecolor.proofs.overfull import colors_needed, component_needs

PROOFS = ("degree", "overfull", "exhaustive", "undecided")
DEGREE, OVERFULL, EXHAUSTIVE, UNDECIDED = range(4)

SEARCH_STEPS_PER_EDGE = 16
STEPS_PER_HOLE = 1024
SEARCH_STAGES = 4
BACKTRACKING_STEPS = 1 << 18


class Union:
    """Graph i has the edges ``endpoints[offsets[i]:offsets[i + 1]]``, on vertices of its own, and no loops.

    After `settle`, ``proofs[i]`` tells why ``indices[i]`` is its chromatic index, or is UNDECIDED.
    ``owner`` has the graph of each vertex of the union.
    """

    def __init__(self, endpoints: Ints, offsets: Longs, num_vertices: Longs) -> None:
        self.offsets = offsets
        self.num_edges = np.diff(offsets)
        self.num_vertices = num_vertices
        bases = np.cumsum(num_vertices) - num_vertices
        if num_vertices.sum() <= min(4 * len(endpoints) + 1024, 2**30):
            ends = endpoints + np.repeat(bases.astype(np.int32), 2 * self.num_edges).reshape(-1, 2)
            self.owner = np.repeat(np.arange(len(bases), dtype=np.int32), num_vertices)
        else:  # isolated vertices cost nothing
            used, inverse = np.unique(
                endpoints + np.repeat(bases, self.num_edges)[:, None], return_inverse=True
            )
            ends = inverse.astype(np.int32).reshape(-1, 2)
            self.owner = (np.searchsorted(bases, used, "right") - 1).astype(np.int32)
        self.graph = IndexGraph(ends, len(self.owner))
        self.max_degrees = np.zeros(len(bases), dtype=np.int32)
        np.maximum.at(self.max_degrees, self.owner, self.graph.degrees)
        self.indices = self.max_degrees.copy()
        self.proofs = np.where(self.num_edges, UNDECIDED, DEGREE).astype(np.uint8)

    def settle(self, job: Job, all_simple: bool) -> None:
        """Decide what counting, a short chain search and a short backtracking can."""
        is_simple = np.ones(len(self.proofs), dtype=np.bool_)
        if not all_simple:
            keys = np.sort(pair_codes(*self.graph.endpoints.T))
            is_simple[self.owner[keys[1:][keys[1:] == keys[:-1]] >> 32]] = False
        self._prove(
            is_simple & (colors_needed(self.num_edges, self.num_vertices) > self.max_degrees), OVERFULL
        )
        for degree in np.unique(self.max_degrees[self.proofs == UNDECIDED]).tolist():
            chosen = self._search((self.proofs == UNDECIDED) & (self.max_degrees == degree), degree, job)
            if (chosen & is_simple).any():
                self._search_cores(chosen & is_simple, degree, job)

    def single(self, index: int) -> IndexGraph:
        """One of the graphs, without its isolated vertices."""
        return edge_subgraph(self.graph, np.arange(*self.offsets[index : index + 2], dtype=np.int32))[0]

    def _prove(self, chosen: Flags | Ints, proof: int) -> None:
        """Simple graphs that Δ colors do not fit take Δ + 1, by Vizing's theorem."""
        self.proofs[chosen] = proof
        self.indices[chosen] = self.max_degrees[chosen] + (proof != DEGREE)

    def _part(self, chosen: Flags) -> tuple[IndexGraph, Ints]:
        """The union of some of the graphs, and the owner of each of its vertices."""
        edges = np.flatnonzero(np.repeat(chosen, self.num_edges)).astype(np.int32)
        if len(edges) == self.graph.num_edges:
            return self.graph, self.owner
        part, vertices = edge_subgraph(self.graph, edges)
        return part, self.owner.take(vertices)

    def _search(self, chosen: Flags, degree: int, job: Job) -> Flags:
        """Color the chosen graphs while that goes well, and return those that are left."""
        part, owner = self._part(chosen)
        partial = PartialColoring(part, degree, job.budget)
        holes = first_fit(partial)
        if len(holes):
            search = Search(partial, holes, job.rng)
            before = len(holes)
            for _ in range(SEARCH_STAGES):
                after = search.run(min(SEARCH_STEPS_PER_EDGE * part.num_edges, STEPS_PER_HOLE * before))
                if 2 * after > before or not after:
                    break
                before = after
            holes = search.holes()
        left = np.zeros_like(chosen)
        left[owner[part.endpoints[holes, 0]]] = True
        self._prove(chosen & ~left, DEGREE)
        return left

    def _search_cores(self, chosen: Flags, degree: int, job: Job) -> None:
        part, owner = self._part(chosen)
        pieces = CorePieces(part, degree, job)
        owner = owner.take(pieces.core.vertices)
        self._prove(owner[component_needs(pieces.core.graph, job.budget) > degree], OVERFULL)
        open_pieces = pieces.open_pieces()
        pieces.backtrack(open_pieces[self.proofs[owner[open_pieces]] == UNDECIDED], BACKTRACKING_STEPS)
        # Up to three colors, a smallest overfull set is a piece, and was counted. With more there may be one
        # within a refuted piece, and it is the better proof.
        if degree <= 3:
            self._prove(owner[(pieces.verdicts == REFUTED) & (self.proofs[owner] == UNDECIDED)], EXHAUSTIVE)
        chosen[owner[pieces.verdicts != COLORED]] = False
        self._prove(chosen, DEGREE)
