"""Split a graph of maximum degree 3 at its cuts of three edges, and join the pieces' colorings.

If all vertices on one side of such a cut have degree 3, every 3-coloring gives the cut three different
colors (the parity lemma). So each side can be colored with the other shrunk to a vertex, and the colors
of one renamed to fit. Chain search needs this: its holes seldom get out of nested cuts.
"""

from typing import Any

import cython
import numpy as np

from edgecolor.core import IndexGraph, Ints
from edgecolor.core.budget import Budget
from edgecolor.core.rng import Random

# The search does not mind the cuts in a piece of this many vertices.
SMALL_PIECE = 16
# A rank and a half-edge are packed as rank * RANK_UNIT + half.
RANK_UNIT: Any = np.int64(2**31)


class Pieces:
    """Vertex v has the ports 3v..3v+2. Half-edge h is at ``port[h]``, and h ^ 1 is its edge's other half.

    A split adds two twin vertices, one to each piece, whose ports correspond. Every piece keeps at least
    four vertices, so their number at most doubles. The edges of the graph keep their indices.
    """

    def __init__(self, graph: IndexGraph, rng: Random, budget: Budget) -> None:
        self.rng = rng
        self.budget = budget
        self.num_own_edges = self.num_edges = graph.num_edges
        self.num_own_vertices = self.num_vertices = graph.num_vertices
        room = 2 * graph.num_vertices
        self.port = np.empty(3 * room, dtype=np.int32)
        self.half = np.full(3 * room, -1, dtype=np.int32)
        self.is_settled = np.zeros(3 * room // 2, dtype=np.uint8)
        self.in_tree = np.zeros(3 * room // 2, dtype=np.uint8)
        self.leader, self.order, self.entry, self.rank, self.span, self.size = np.empty((6, room), np.int32)
        self.far = np.empty((room, 2, 3), dtype=np.int64)
        self.endpoints = graph.endpoints
        with cython.nogil:
            self._plug_in()

    def split(self) -> int:
        """Split at the cuts that a random spanning forest crosses only once, and count them.

        A given cut is often among them, so a few dozen calls find nearly all.
        """
        edges = np.flatnonzero(np.asarray(self.is_settled)[: self.num_edges] == 0).astype(np.int32)
        self.rng.shuffle(edges, self.budget)
        self.edges = edges
        before = self.num_vertices
        with cython.nogil:
            self._span_forest()
            for position in range(len(self.edges)):
                root = self.port[2 * self.edges[position]] // 3
                if root < before and self.rank[root] < 0:
                    self._split_tree(self._walk_tree(root))
        return (self.num_vertices - before) // 2

    def graph(self) -> IndexGraph:
        """All the pieces, side by side."""
        endpoints = np.asarray(self.port)[: 2 * self.num_edges].reshape(-1, 2) // 3
        return IndexGraph(endpoints, self.num_vertices)

    def join(self, colors: Ints) -> Ints:
        """Make a 3-coloring of the whole from one of the pieces."""
        joined = np.full(self.num_edges, -1, dtype=np.int32)
        self.colors = colors
        self.joined = joined
        self.renamed = np.full((self.num_vertices, 3), -1, dtype=np.int32)
        with cython.nogil:
            for root in range(self.num_vertices):
                if self.renamed[root, 0] < 0:
                    self._rename_from(root)
        return joined[: self.num_own_edges]

    def _plug_in(self) -> int:
        for half in range(2 * self.num_edges):
            port = 3 * self.endpoints[half >> 1, half & 1]
            while self.half[port] >= 0:
                port += 1
            self._plug(half, port)
            self.budget.spend(1)
        return 0

    def _plug(self, half: int, port: int) -> int:
        self.port[half] = port
        self.half[port] = half
        return 0

    def _span_forest(self) -> int:
        for position in range(2 * len(self.edges)):
            vertex = self.port[2 * self.edges[position >> 1] + (position & 1)] // 3
            self.leader[vertex] = vertex
            self.rank[vertex] = -1
            self.budget.spend(1)
        for position in range(len(self.edges)):
            edge = self.edges[position]
            first = self._find(self.port[2 * edge] // 3)
            second = self._find(self.port[2 * edge + 1] // 3)
            self.in_tree[edge] = first != second
            self.leader[first] = second
            self.budget.spend(4)
        return 0

    def _find(self, vertex: int) -> int:
        while self.leader[vertex] != vertex:
            self.leader[vertex] = self.leader[self.leader[vertex]]
            vertex = self.leader[vertex]
        return vertex

    def _walk_tree(self, root: int) -> int:
        """List the tree in preorder, with the half-edge at each vertex that leads up. Return its size."""
        count = 0
        depth = 1
        self.leader[0] = root  # the forest is done, so this array is free to be a stack
        self.entry[root] = -1
        while depth:
            depth -= 1
            vertex = self.leader[depth]
            self.order[count] = vertex
            self.rank[vertex] = count
            count += 1
            for port in range(3 * vertex, 3 * vertex + 3):
                half = self.half[port]
                if half >= 0 and half != self.entry[vertex] and self.in_tree[half >> 1]:
                    child = self.port[half ^ 1] // 3
                    self.entry[child] = half ^ 1
                    self.leader[depth] = child
                    depth += 1
            self.budget.spend(4)
        return count

    def _split_tree(self, count: int) -> int:
        """Go up from the leaves. ``size`` is what is left of a subtree after the splits inside it."""
        for position in range(count):
            self._note_own_edges(self.order[position], count)
        if count <= SMALL_PIECE:
            return 0
        left = count
        for position in range(count - 1, 0, -1):
            vertex = self.order[position]
            parent = self.leader[vertex]
            if 3 <= self.size[vertex] <= left - 3 and self._cut_off(vertex, count):
                left -= self.size[vertex] - 1
                self.size[vertex] = 1
            self.span[parent] += self.span[vertex]
            self.size[parent] += self.size[vertex]
            for way in range(2):
                for place in range(3):
                    self._note(parent, way, self.far[vertex, way, place])
            self.budget.spend(4)
        return 0

    def _note_own_edges(self, vertex: int, count: int) -> int:
        """``far[v, 0]`` are the three half-edges of v's subtree that lead to the latest ranks, and
        ``far[v, 1]`` to the earliest, each below its distance from the other end of the order.

        An empty port counts as three edges out of every subtree, so no side with one is cut off.
        """
        self.span[vertex] = self.size[vertex] = 1
        for place in range(3):
            self.far[vertex, 0, place] = self.far[vertex, 1, place] = -1
        for port in range(3 * vertex, 3 * vertex + 3):
            half = self.half[port]
            if half < 0:
                for place in range(3):
                    self.far[vertex, 0, place] = count * RANK_UNIT
                continue
            self.is_settled[half >> 1] = count <= SMALL_PIECE
            if half == self.entry[vertex]:
                self.leader[vertex] = self.port[half ^ 1] // 3
            elif not self.in_tree[half >> 1]:
                rank = self.rank[self.port[half ^ 1] // 3]
                self._note(vertex, 0, rank * RANK_UNIT + half)
                self._note(vertex, 1, (count - 1 - rank) * RANK_UNIT + half)
        return self.budget.spend(4)

    def _note(self, vertex: int, way: int, key: int) -> int:
        for place in range(3):
            if key > self.far[vertex, way, place]:
                key, self.far[vertex, way, place] = self.far[vertex, way, place], key
        return 0

    def _cut_off(self, vertex: int, count: int) -> bool:
        """Split off the subtree if, besides the edge above it, just two edges leave it."""
        leaving = 0
        first = second = -1
        for way in range(2):
            outside = count - self.rank[vertex] if way else self.rank[vertex] + self.span[vertex]
            for place in range(3):
                if self.far[vertex, way, place] >= outside * RANK_UNIT:
                    leaving += 1
                    first, second = self.far[vertex, way, place] % RANK_UNIT, first
        if leaving != 2:
            return False
        self._cut_edge(self.entry[vertex], 0)
        self._cut_edge(first, 1)
        self._cut_edge(second, 2)
        self.num_vertices += 2
        return True

    def _cut_edge(self, half: int, number: int) -> int:
        """The edge stays outside, at the second twin. A new edge takes its place inside, at the first."""
        self._plug(2 * self.num_edges, self.port[half])
        self._plug(2 * self.num_edges + 1, 3 * self.num_vertices + number)
        self._plug(half, 3 * self.num_vertices + 3 + number)
        self.num_edges += 1
        return 0

    def _rename_from(self, root: int) -> int:
        """Pass a renaming on along edges, and make a new one for a twin. Twins join the pieces as a tree."""
        for color in range(3):
            self.renamed[root, color] = color
        self.order[0] = root
        depth = 1
        while depth:
            depth -= 1
            vertex = self.order[depth]
            twin = self.num_own_vertices + ((vertex - self.num_own_vertices) ^ 1)
            has_new_twin = vertex >= self.num_own_vertices and self.renamed[twin, 0] < 0
            for number in range(3):
                half = self.half[3 * vertex + number]
                if half < 0:
                    continue
                self.joined[half >> 1] = self.renamed[vertex, self.colors[half >> 1]]
                if has_new_twin:
                    self.renamed[twin, self.colors[self.half[3 * twin + number] >> 1]] = self.joined[
                        half >> 1
                    ]
                neighbor = self.port[half ^ 1] // 3
                if self.renamed[neighbor, 0] < 0:
                    for color in range(3):
                        self.renamed[neighbor, color] = self.renamed[vertex, color]
                    self.order[depth] = neighbor
                    depth += 1
            if has_new_twin:
                self.order[depth] = twin
                depth += 1
            self.budget.spend(8)
        return 0
