"""Shrink a graph to the part that decides whether so many colors suffice, and extend that part's coloring."""

from typing import NamedTuple

import numpy as np

from edgecolor.analysis.bridges import Bridges, color_bridges
from edgecolor.analysis.multiplicity import multiplicity
from edgecolor.analysis.peeling import Peeling
from edgecolor.core import IndexGraph, Ints, Job, PartialColoring, edge_subgraph

# Each kind of removal can make room for the other. A limit keeps the time and the memory linear.
MOST_ROUNDS = 3


class _Layer(NamedTuple):
    graph: IndexGraph
    kept: Ints
    removed: Peeling | Ints  # weak edges, or bridges


class Core:
    """What is left without bridges and, in a simple graph, without weak edges.

    ``num_colors``, at least Δ, suffice for the graph just if they do for ``graph``, the core. ``vertices``
    and ``edges`` lead back from the core; its edges are in their old order.
    """

    def __init__(self, graph: IndexGraph, num_colors: int, job: Job) -> None:
        self.graph = graph
        self.num_colors = num_colors
        self.job = job
        self.vertices: Ints = np.arange(graph.num_vertices, dtype=np.int32)
        self.edges: Ints = np.arange(graph.num_edges, dtype=np.int32)
        self._layers: list[_Layer] = []
        is_simple = False
        for _ in range(MOST_ROUNDS):
            is_simple = is_simple or multiplicity(self.graph, job.budget) <= 1
            if is_simple:
                peeling = Peeling(self.graph, num_colors, job.budget)
                if peeling.count:
                    self._keep(peeling.core(), peeling)
            bridges = Bridges(self.graph, job.budget).found()
            if not len(bridges):
                break
            self._keep(np.delete(np.arange(self.graph.num_edges, dtype=np.int32), bridges >> 1), bridges)

    def extend(self, colors: Ints) -> Ints:
        """Turn a complete coloring of the core into one of the whole graph, with no further color."""
        for graph, kept, removed in reversed(self._layers):
            inner, colors = colors, np.full(graph.num_edges, -1, dtype=np.int32)
            colors[kept] = inner
            if isinstance(removed, Peeling):
                colors = removed.put_back(graph, self.job, colors)
            else:
                color_bridges(PartialColoring(graph, self.num_colors, self.job.budget, colors), removed)
        return colors

    def _keep(self, kept: Ints, removed: Peeling | Ints) -> None:
        self._layers.append(_Layer(self.graph, kept, removed))
        self.graph, vertices = edge_subgraph(self.graph, kept)
        self.vertices, self.edges = self.vertices.take(vertices), self.edges.take(kept)
        self.job.budget.spend(2 * len(kept))
