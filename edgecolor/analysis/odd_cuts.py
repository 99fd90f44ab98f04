"""Minimum odd cuts, from a Gomory–Hu tree (Padberg and Rao, 1982), built by Gusfield's method (1990)."""

import cython
import numpy as np
from numpy.typing import NDArray

from edgecolor.core.adjacency import Adjacency
from edgecolor.core.budget import Budget
from edgecolor.graph import Graph, Ints


class OddCuts:
    """Finds the set of odd size, without the last vertex (the root), whose cut is smallest and below ``cap``.

    Only cuts below the cap matter. So a vertex that can send that much to its parent in the tree joins the
    parent's class (``home``), and later flows end at any member. With the vertices in random order, a
    member is soon near and the flows are local. Each odd cut that turns up lowers the cap.

    ``flow[e]`` runs from the lower end to the higher, and counts only while ``owner[e]`` is the source.
    """

    def __init__(self, network: Graph, capacity: NDArray[np.int64], cap: int, budget: Budget) -> None:
        size = network.num_vertices
        self.adjacency = Adjacency(network, budget)
        self.capacity = capacity
        self.cap = cap
        self.budget = budget
        self.root = size - 1
        self.flow = np.empty(network.num_edges, dtype=np.int64)
        self.owner = np.full(network.num_edges, -1, dtype=np.int32)
        self.parent = np.full(size, size - 1, dtype=np.int32)
        self.home = np.arange(size, dtype=np.int32)
        self.value, self.seen = np.zeros((2, size), dtype=np.int64)
        self.queue, self.previous, self.arrival, self.side = np.empty((4, size), dtype=np.int32)
        self.visit = self.num_reached = self.side_size = 0

    def search(self, order: Ints, limit: int) -> Ints:
        """The best set, or an empty one. After about ``limit`` steps, the best so far.

        ``order`` lists all vertices but the root.
        """
        last_step = self.budget.steps + limit
        with cython.nogil:
            for index in range(len(order)):
                if not self._attach(order[index], last_step):
                    break
            else:
                self._read_tree()
        inside = np.zeros(self.root + 1, dtype=np.bool_)
        inside[np.asarray(self.side)[: self.side_size]] = True
        return np.flatnonzero(inside != inside[self.root]).astype(np.int32)

    def _attach(self, source: int, last_step: int) -> bool:
        """Merge a vertex into its parent's class, or make it a node of the tree. False if out of steps."""
        sink = self.parent[source]
        total = 0
        while total < self.cap:
            if self.budget.steps > last_step:
                return False
            pushed = self._sweep(source, sink, self.cap - total)
            if pushed == 0:
                self._split(source, sink, total)
                return True
            total += pushed
        self.home[source] = sink
        self.value[source] = self.cap
        return True

    def _sweep(self, source: int, sink: int, wanted: int) -> int:
        """Search breadth first, and push along the paths found until one is blocked. Return the amount.

        If that is 0, then ``queue[:num_reached]`` is the source's side of a minimum cut.
        """
        self.visit += 1
        self.seen[source] = self.visit
        self.queue[0] = source
        self.num_reached = 1
        head = total = 0
        while head < self.num_reached:
            vertex = self.queue[head]
            head += 1
            first, stop = self.adjacency.start[vertex], self.adjacency.start[vertex + 1]
            self.budget.spend(stop - first + 1)
            for position in range(first, stop):
                neighbor, edge = self.adjacency.neighbor[position], self.adjacency.edge[position]
                if self.seen[neighbor] == self.visit or self._room(source, vertex, neighbor, edge) == 0:
                    continue
                self.previous[neighbor] = vertex
                self.arrival[neighbor] = edge
                if self.home[neighbor] != sink:
                    self.seen[neighbor] = self.visit
                    self.queue[self.num_reached] = neighbor
                    self.num_reached += 1
                    continue
                pushed = self._push(source, neighbor, wanted - total)
                total += pushed
                if pushed == 0 or total == wanted:
                    return total
                if vertex != source and not self._room(
                    source, self.previous[vertex], vertex, self.arrival[vertex]
                ):
                    break
        return total

    def _room(self, source: int, tail: int, head: int, edge: int) -> int:
        room: int = self.capacity[edge]
        if self.owner[edge] == source:
            room -= self.flow[edge] if tail < head else -self.flow[edge]
        return room

    def _push(self, source: int, end: int, amount: int) -> int:
        """Send up to ``amount`` along the search tree's path to ``end``."""
        vertex = end
        while vertex != source:
            amount = min(amount, self._room(source, self.previous[vertex], vertex, self.arrival[vertex]))
            vertex = self.previous[vertex]
        vertex, length = end, 0
        while vertex != source:
            edge = self.arrival[vertex]
            if self.owner[edge] != source:
                self.owner[edge] = source
                self.flow[edge] = 0
            self.flow[edge] += amount if self.previous[vertex] < vertex else -amount
            vertex = self.previous[vertex]
            length += 1
        self.budget.spend(length)
        return amount

    def _split(self, source: int, sink: int, value: int) -> None:
        """Gusfield's step: what hung on the sink and lies on the source's side moves to the source."""
        for index in range(1, self.num_reached):
            if self.parent[self.queue[index]] == sink:
                self.parent[self.queue[index]] = source
        self.value[source] = value
        if sink != self.root and self.seen[self.parent[sink]] == self.visit:
            self.parent[source] = self.parent[sink]
            self.parent[sink] = source
            self.value[source] = self.value[sink]
            self.value[sink] = value
        has_root = self.seen[self.root] == self.visit
        if (self.root + 1 - self.num_reached if has_root else self.num_reached) & 1:
            self.cap = value
            self.side_size = self.num_reached
            for index in range(self.num_reached):
                self.side[index] = self.queue[index]

    def _read_tree(self) -> None:
        """Some minimum odd cut is that of a subtree. ``queue`` gets the vertices, children before parents."""
        children = self.previous
        size = self.arrival
        for vertex in range(self.root + 1):
            children[vertex] = self.seen[vertex] = 0
            size[vertex] = 1
        for vertex in range(self.root):
            children[self.parent[vertex]] += 1
        count, best = 0, -1
        for leaf in range(self.root):
            vertex = leaf
            while vertex != self.root and children[vertex] == 0:
                if size[vertex] & 1 and self.value[vertex] < self.cap:
                    self.cap, best = self.value[vertex], vertex
                self.queue[count] = vertex
                count += 1
                children[vertex] = -1
                size[self.parent[vertex]] += size[vertex]
                vertex = self.parent[vertex]
                children[vertex] -= 1
        if best >= 0:
            self.side_size = 0
            for index in range(count - 1, -1, -1):
                vertex = self.queue[index]
                if vertex == best or self.seen[self.parent[vertex]]:
                    self.seen[vertex] = 1
                    self.side[self.side_size] = vertex
                    self.side_size += 1
