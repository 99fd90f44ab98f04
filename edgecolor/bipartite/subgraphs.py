"""Subgraphs: the steps of a coloring that works on the irregular graph itself, without padding it first."""

import numpy as np
from numpy.typing import NDArray

from edgecolor.bipartite.halving import color_power_of_two, power_of_two_from
from edgecolor.bipartite.methods import Match, covering_edges
from edgecolor.bipartite.regular import regularized
from edgecolor.bipartite.split import euler_split
from edgecolor.core.job import Job
from edgecolor.graph import Graph, Ints, from_arrays


class Subgraphs:
    """Works on subgraphs of one bipartite graph, each an array of edge indices, and keeps ``colors``."""

    def __init__(self, graph: Graph, sides: NDArray[np.uint8], job: Job) -> None:
        self.graph = graph
        self.sides = sides
        self.job = job
        self.colors = np.full(graph.num_edges, -1, dtype=np.int32)

    def everything(self) -> Ints:
        """The whole graph."""
        return np.arange(self.graph.num_edges, dtype=np.int32)

    def covering_matching(self, edges: Ints, degree: int, match: Match) -> Ints:
        """A matching that covers the vertices of this degree, which none exceeds."""
        return edges[covering_edges(self._subgraph(edges), self.sides, degree, match, self.job)]

    def halves(self, edges: Ints) -> tuple[Ints, Ints]:
        """An Euler split, the half with fewer edges first."""
        ends = self.graph.endpoints.take(edges, axis=0)
        share, _ = euler_split(ends, np.ones(len(edges), np.int32), self.graph.num_vertices, self.job.budget)
        smaller, larger = sorted((edges[share == 0], edges[share == 1]), key=len)
        return smaller, larger

    def absorb(self, colored: Ints, num_colors: int, uncolored: Ints, degree: int) -> None:
        """Color a subgraph of at most ``degree`` with the next ``degree`` colors after ``num_colors``.

        First the smallest classes of the colored subgraph join it, as many as make a power of two.
        """
        power = power_of_two_from(degree)
        old_colors = self.colors[colored]
        sizes = np.bincount(old_colors, minlength=num_colors)
        smallest = np.argsort(sizes, kind="stable")[: power - degree]
        is_moved = np.zeros(num_colors, dtype=np.bool_)
        is_moved[smallest] = True
        edges = np.concatenate([uncolored, colored[is_moved[old_colors]]])
        if len(edges):
            palette = np.concatenate([smallest, np.arange(num_colors, num_colors + degree)])
            table = regularized(self._subgraph(edges), self.sides, power, self.job.budget)
            self.colors[edges] = palette[color_power_of_two(table, self.job.budget).colors(len(edges))]

    def _subgraph(self, edges: Ints) -> Graph:
        return from_arrays(self.graph.endpoints.take(edges, axis=0), range(self.graph.num_vertices))
