"""Minimum odd cuts, from a Gomory–Hu tree (Padberg and Rao, 1982), built by Gusfield's method (1990)."""

import cython
import numpy as np

from edgecolor.core import IndexGraph, Ints, Longs
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.budget import Budget


class OddCuts:
    """Finds the set of odd size, without the last vertex (the root), whose cut is smallest and below ``cap``.

    Only cuts below the cap matter. So a vertex that can send that much to its parent in the tree joins the
    parent's class (``home``), and later flows end at any member. With the vertices in random order, a
    member is soon near and the flows are local. Each odd cut that turns up lowers the cap.

    ``flow[e]`` runs from the lower end to the higher, and counts only while ``owner[e]`` is the source.
    """

    def __init__(self, network: IndexGraph, capacity: Longs, cap: int, budget: Budget) -> None:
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
        self.value, self.seen, self.supply, self.demand, self.relayed = np.zeros((5, size), dtype=np.int64)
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
        """Search breadth first until the arcs into the sink's class may take enough. Return the amount sent.

        If that is 0, then ``queue[:num_reached]`` is the source's side of a minimum cut.
        """
        self.visit += 1
        self.num_reached = head = found = 0
        self._reach(source, source, 0, wanted)
        while head < self.num_reached and found < wanted:
            vertex = self.queue[head]
            head += 1
            position, stop = self.adjacency.start[vertex], self.adjacency.start[vertex + 1]
            while position < stop and self.demand[vertex] < self.supply[vertex]:
                neighbor, edge = self.adjacency.neighbor[position], self.adjacency.edge[position]
                position += 1
                if self.seen[neighbor] != self.visit:
                    room = min(self._room(source, vertex, neighbor, edge), self.supply[vertex])
                    if self.home[neighbor] == sink:
                        self.demand[vertex] += room
                    elif room:
                        self._reach(neighbor, vertex, edge, room)
            found += min(self.demand[vertex], self.supply[vertex])
            self.budget.spend(position - self.adjacency.start[vertex] + 1)
        return self._send(source, sink, head) if found else 0

    def _reach(self, vertex: int, previous: int, edge: int, supply: int) -> None:
        """``supply`` is the least room on the search tree's path to the vertex."""
        self.seen[vertex] = self.visit
        self.previous[vertex] = previous
        self.arrival[vertex] = edge
        self.supply[vertex] = supply
        self.demand[vertex] = self.relayed[vertex] = 0
        self.queue[self.num_reached] = vertex
        self.num_reached += 1

    def _send(self, source: int, sink: int, count: int) -> int:
        """Send as much as the search tree carries: sum the demands upwards, then share the flow out.

        Path by path, many small demands far from the source would take quadratic time.
        """
        for index in range(count - 1, 0, -1):
            vertex = self.queue[index]
            self.demand[vertex] = min(self.demand[vertex], self.supply[vertex])
            self.demand[self.previous[vertex]] += self.demand[vertex]
        total: int = min(self.demand[source], self.supply[source])
        self.relayed[source] = self._drain(source, sink, source, total)
        for index in range(1, count):
            vertex = self.queue[index]
            amount = min(self.demand[vertex], self.relayed[self.previous[vertex]])
            if amount:
                self.relayed[self.previous[vertex]] -= amount
                self._push(source, self.previous[vertex], vertex, self.arrival[vertex], amount)
                self.relayed[vertex] = self._drain(source, sink, vertex, amount)
        return total

    def _drain(self, source: int, sink: int, vertex: int, amount: int) -> int:
        """Pass what fits from a vertex straight into the sink's class, and return the rest."""
        position, stop = self.adjacency.start[vertex], self.adjacency.start[vertex + 1]
        while amount and position < stop:
            neighbor, edge = self.adjacency.neighbor[position], self.adjacency.edge[position]
            position += 1
            if self.home[neighbor] == sink:
                part = min(amount, self._room(source, vertex, neighbor, edge))
                self._push(source, vertex, neighbor, edge, part)
                amount -= part
        self.budget.spend(position - self.adjacency.start[vertex])
        return amount

    def _room(self, source: int, tail: int, head: int, edge: int) -> int:
        room: int = self.capacity[edge]
        if self.owner[edge] == source:
            room -= self.flow[edge] if tail < head else -self.flow[edge]
        return room

    def _push(self, source: int, tail: int, head: int, edge: int, amount: int) -> None:
        if self.owner[edge] != source:
            self.owner[edge] = source
            self.flow[edge] = 0
        self.flow[edge] += amount if tail < head else -amount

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
