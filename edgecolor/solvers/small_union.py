"""Small graphs that a short trial leaves open, all at once: each kernel runs on their disjoint union."""

import numpy as np

from edgecolor.core import Flags, IndexGraph, Ints, Job, Longs, PartialColoring, edge_subgraph
from edgecolor.core.arrays import pair_codes
from edgecolor.core.chain_search import Search
from edgecolor.core.first_fit import first_fit
from edgecolor.proofs.backtracking import COLORED, OPEN, REFUTED
from edgecolor.proofs.core_pieces import CorePieces
from edgecolor.proofs.overfull import colors_needed, component_needs
from edgecolor.solvers.small_cubic import DEGREE, EXHAUSTIVE, OVERFULL, UNDECIDED

SEARCH_STEPS_PER_EDGE = 16
STEPS_PER_HOLE = 1024
SEARCH_STAGES = 4
BACKTRACKING_STEPS = 1 << 18
# Up to this many vertices, a front decides a subcubic graph sooner than a search gives up on it.
MOST_SWEPT = 50


class Union:
    """Graphs side by side, of which the i-th has the next ``num_edges[i]`` of the endpoints.

    After `settle`, ``proofs[i]`` tells why ``indices[i]`` is its chromatic index, or is UNDECIDED.
    ``owner`` has the graph of each vertex of the union.
    """

    def __init__(self, endpoints: Ints, num_edges: Longs, num_vertices: Longs) -> None:
        self.num_edges = num_edges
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

    def settle(self, job: Job, all_simple: bool, is_overfull: Flags) -> None:
        """Decide what counting, a short chain search and short complete searches can."""
        is_simple = np.ones(len(self.proofs), dtype=np.bool_)
        if not all_simple:
            keys = np.sort(pair_codes(*self.graph.endpoints.T))
            is_simple[self.owner[keys[1:][keys[1:] == keys[:-1]] >> 32]] = False
        is_overfull = is_overfull | (colors_needed(self.num_edges, self.num_vertices) > self.max_degrees)
        self._prove(is_simple & is_overfull, OVERFULL)
        for degree in sorted(set(self.max_degrees[self.proofs == UNDECIDED].tolist())):
            chosen = (self.proofs == UNDECIDED) & (self.max_degrees == degree)
            if degree > 3 or self.num_vertices[chosen].max() > MOST_SWEPT or not is_simple[chosen].all():
                chosen = self._search(chosen, degree, job)
            if (chosen & is_simple).any():
                self._search_cores(chosen & is_simple, degree, job)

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
        open_pieces = open_pieces[self.proofs[owner[open_pieces]] == UNDECIDED]
        verdicts = pieces.verdicts
        if degree <= 3:
            verdicts[open_pieces] = pieces.sweep(open_pieces, BACKTRACKING_STEPS)
        pieces.backtrack(open_pieces[verdicts[open_pieces] == OPEN], BACKTRACKING_STEPS)
        # Up to three colors, a smallest overfull set is a piece, and was counted. With more there may be one
        # within a refuted piece, and it is the better proof.
        if degree <= 3:
            self._prove(owner[(pieces.verdicts == REFUTED) & (self.proofs[owner] == UNDECIDED)], EXHAUSTIVE)
        chosen[owner[pieces.verdicts != COLORED]] = False
        self._prove(chosen, DEGREE)
