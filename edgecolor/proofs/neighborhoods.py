"""Small subgraphs around given edges: balls, and pockets that only a few edges join to the rest."""

import cython
import numpy as np

from edgecolor.core import IndexGraph, Ints
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.budget import Budget
from edgecolor.core.rng import Random
from edgecolor.core.scratch import scratch


class Neighborhoods:
    """Breadth-first searches whose cost depends on what they reach alone.

    A ball leaks out of a pocket long before it fills it. But the last vertices of a large ball lie outside,
    so a unit of flow to one of them plugs a leak; once all are plugged, the search finds just the pocket.
    Edge e carries flow away from ``tail[e]`` while ``flow_mark[e]`` equals ``center``.
    """

    def __init__(self, graph: IndexGraph, adjacency: Adjacency, rng: Random, budget: Budget) -> None:
        self.endpoints = graph.endpoints
        self.adjacency = adjacency
        self.rng = rng
        self.budget = budget
        self.seen, self.queue, self.arrival = scratch(3, graph.num_vertices)
        self.taken, self.edges, self.flow_mark, self.tail = scratch(4, graph.num_edges)
        self.call = self.center = self.visit = self.head = self.size = self.count = 0

    def around(self, centers: Ints, size: int, neck: int, most: int) -> Ints:
        """The edges near the centers, nearer ones first, until the searches have passed ``most`` edges.

        With a ``neck`` of 0, about ``size`` edges for each center. Otherwise its pocket, if that turns out
        smaller than ``size`` and is joined to the rest by at most ``neck`` edges.
        """
        self.call += 1
        self.count = 0
        last_step = self.budget.steps + 2 * most
        with cython.nogil:
            for index in range(len(centers)):
                if self.budget.steps > last_step:
                    break
                self.center += 1
                self._grow(centers[index], size)
                for _ in range(neck):
                    if self.head < self.size:
                        self._plug(self.queue[self.head + self.rng.below(self.size - self.head)])
                        self._grow(centers[index], size)
                if neck == 0 or self.head == self.size:
                    self._collect()
        return np.array(self.edges[: self.count])

    def _grow(self, center: int, size: int) -> int:
        """``queue[:head]`` gets the vertices whose edges were scanned, and ``queue[head:size]`` the rim."""
        self.visit += 1
        self.head = self.size = 0
        self._reach(self.endpoints[center, 0], -1)
        self._reach(self.endpoints[center, 1], -1)
        scanned = 0
        while self.head < self.size and scanned < 2 * size:
            vertex = self.queue[self.head]
            self.head += 1
            first, stop = self.adjacency.start[vertex], self.adjacency.start[vertex + 1]
            for position in range(first, stop):
                edge = self.adjacency.edge[position]
                if self.seen[self.adjacency.neighbor[position]] != self.visit:
                    if self.flow_mark[edge] != self.center or self.tail[edge] != vertex:
                        self._reach(self.adjacency.neighbor[position], edge)
            scanned += stop - first
            self.budget.spend(stop - first)
        return 0

    def _reach(self, vertex: int, edge: int) -> None:
        self.seen[vertex] = self.visit
        self.arrival[vertex] = edge
        self.queue[self.size] = vertex
        self.size += 1

    def _plug(self, vertex: int) -> None:
        while self.arrival[vertex] >= 0:
            edge = self.arrival[vertex]
            vertex ^= self.endpoints[edge, 0] ^ self.endpoints[edge, 1]
            self.flow_mark[edge] = 0 if self.flow_mark[edge] == self.center else self.center
            self.tail[edge] = vertex

    def _collect(self) -> int:
        for index in range(self.head):
            vertex = self.queue[index]
            first, stop = self.adjacency.start[vertex], self.adjacency.start[vertex + 1]
            for position in range(first, stop):
                edge = self.adjacency.edge[position]
                if self.taken[edge] != self.call:
                    self.taken[edge] = self.call
                    self.edges[self.count] = edge
                    self.count += 1
            self.budget.spend(stop - first)
        return 0
