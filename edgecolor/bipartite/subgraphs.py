"""Subgraphs: the steps of a coloring that works on the irregular graph itself, without padding it first."""

import numpy as np

from edgecolor.bipartite.halving import color_power_of_two, power_of_two_from
from edgecolor.bipartite.matchings.methods import Match, covering_edges
from edgecolor.bipartite.regular import graph_of, regularized
from edgecolor.bipartite.split import euler_split
from edgecolor.core import Bytes, IndexGraph, Ints, Job


class Subgraphs:
    """Works on subgraphs of one bipartite graph, each an array of edge indices, and keeps ``colors``."""

    def __init__(self, graph: IndexGraph, sides: Bytes, job: Job) -> None:
        self.graph = graph
        self.sides = sides
        self.job = job
        self.colors = np.full(graph.num_edges, -1, dtype=np.int32)

    def everything(self) -> Ints:
        """The whole graph."""
        return np.arange(self.graph.num_edges, dtype=np.int32)

    def paint(self, matching: Ints, color: int) -> None:
        """Give uncolored edges one color."""
        self.colors[matching] = color
        self.job.budget.done += len(matching)

    def covering_matching(self, edges: Ints, degree: int, match: Match) -> Ints:
        """A matching that covers the vertices of this degree, which none exceeds."""
        return edges[covering_edges(self._subgraph(edges), self.sides, degree, match, self.job)]

    def halves(self, edges: Ints) -> tuple[Ints, Ints]:
        """An Euler split, the half with fewer edges first."""
        ends = self._ends(edges)
        share, _ = euler_split(ends, np.ones(len(edges), np.int32), self.graph.num_vertices, self.job.budget)
        self.job.budget.check()
        smaller, larger = sorted((edges[share == 0], edges[share == 1]), key=len)
        return smaller, larger

    def absorb(self, colored: Ints, num_colors: int, uncolored: Ints, degree: int) -> None:
        """Color a subgraph of at most ``degree`` with the next ``degree`` colors after ``num_colors``.

        First the smallest classes of the colored subgraph join it, as many as make a power of two.
        """
        power = power_of_two_from(degree)
        self.job.budget.check()
        old_colors = self.colors[colored]
        sizes = np.bincount(old_colors, minlength=num_colors)
        smallest = np.argsort(sizes, kind="stable")[: power - degree]
        is_moved = np.zeros(num_colors, dtype=np.bool_)
        is_moved[smallest] = True
        edges = np.concatenate([uncolored, colored[is_moved[old_colors]]])
        if len(edges):
            palette = np.concatenate([smallest, np.arange(num_colors, num_colors + degree)])
            table = regularized(self._subgraph(edges), self.sides, power, self.job.budget)
            color_power_of_two(table, self.job.budget, len(uncolored))
            self.colors[edges] = palette[table.colors(len(edges), self.job.budget)]

    def _subgraph(self, edges: Ints) -> IndexGraph:
        return graph_of(self._ends(edges), self.graph.num_vertices, self.job.budget)

    def _ends(self, edges: Ints) -> Ints:
        self.job.budget.check()
        ends = self.graph.endpoints.take(edges, axis=0)
        self.job.budget.check()
        return ends
