"""Parallel edges: the multiplicity μ of a graph."""

import cython
import numpy as np

from edgecolor.core.budget import Budget
from edgecolor.errors import NotApplicableError
from edgecolor.graph import Graph, label_of
from edgecolor.notes import shown


class PairCounter:
    """Sorts the edges by their lower end, and counts the higher ends within each run."""

    def __init__(self, graph: Graph, budget: Budget) -> None:
        self.endpoints = graph._endpoints
        self.budget = budget
        self.stop = np.zeros(graph.num_vertices + 1, dtype=np.int32)
        self.higher = np.empty(graph.num_edges, dtype=np.int32)
        self.seen = np.zeros(graph.num_vertices, dtype=np.int32)
        self.most = 0
        self.pair_low = self.pair_high = -1
        with cython.nogil:
            self._sort()
            self._count()

    def _sort(self) -> int:
        for edge in range(len(self.endpoints)):
            self.stop[min(self.endpoints[edge, 0], self.endpoints[edge, 1]) + 1] += 1
            if edge & 1023 == 1023:
                self.budget.spend(1024)
        for vertex in range(len(self.seen)):
            self.stop[vertex + 1] += self.stop[vertex]
        for edge in range(len(self.endpoints)):
            vertex = min(self.endpoints[edge, 0], self.endpoints[edge, 1])
            self.higher[self.stop[vertex]] = max(self.endpoints[edge, 0], self.endpoints[edge, 1])
            self.stop[vertex] += 1
            if edge & 1023 == 1023:
                self.budget.spend(2048)
        return 0

    def _count(self) -> int:
        """``seen[v]`` is the run's first position plus v's count in it, so it never needs clearing."""
        first = 0
        for vertex in range(len(self.seen)):
            for position in range(first, self.stop[vertex]):
                other = self.higher[position]
                self.seen[other] = max(self.seen[other], first) + 1
                if self.seen[other] - first > self.most:
                    self.most = self.seen[other] - first
                    self.pair_low, self.pair_high = vertex, other
                if position & 1023 == 1023:
                    self.budget.spend(1024)
            first = self.stop[vertex]
        return 0


def heaviest_pair(graph: Graph, budget: Budget) -> tuple[int, int, int]:
    """The most edges between two vertices, and two such vertices."""
    if "heaviest pair" not in graph._memo:
        counter = PairCounter(graph, budget)
        graph._memo["heaviest pair"] = (counter.most, counter.pair_low, counter.pair_high)
    found: tuple[int, int, int] = graph._memo["heaviest pair"]
    return found


def multiplicity(graph: Graph, budget: Budget) -> int:
    """μ: 1 for a simple graph, 0 for one without edges."""
    return heaviest_pair(graph, budget)[0]


def require_simple(graph: Graph, budget: Budget, who: str, advice: str) -> None:
    """Raise an error that shows parallel edges, if there are any, and says that ``who`` cannot take them."""
    count, *ends = heaviest_pair(graph, budget)
    if count > 1:
        first, second = (label_of(graph, end) for end in ends)
        raise NotApplicableError(
            f"{who} needs a simple graph, but {shown(first)} and {shown(second)} are joined by {count} "
            f"parallel edges. {advice}",
            (first, second),
        )


def guaranteed_colors(graph: Graph, budget: Budget) -> int:
    """The smaller of Vizing's bound Δ + μ and Shannon's ⌊3Δ/2⌋."""
    return min(graph.max_degree + multiplicity(graph, budget), 3 * graph.max_degree // 2)
