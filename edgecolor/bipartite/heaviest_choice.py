"""Choose the heaviest edges of a bipartite multigraph under a cap on its degrees: a flow of least cost."""

import cython
import numpy as np

from edgecolor.analysis.karp_sipser import greedy_choice
from edgecolor.core import Bytes, Flags, IndexGraph, Longs
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.budget import Budget
from edgecolor.core.heap import Heap

ENDLESS = 1 << 62
FIRST_REACH = 64
SWEEPS = 4
FEW_EDGES = 5000


def heaviest_choice(graph: IndexGraph, weights: Longs, k: int, budget: Budget) -> tuple[Flags, Longs]:
    """Whether each edge is among the heaviest that leave no vertex more than k; the prices, doubled."""
    # Doubled, equal weights can be shared evenly between their ends.
    flow = Flow(graph, 2 * weights, k, budget)
    least, most = int(weights.min(initial=ENDLESS)), int(weights.max(initial=0))
    if least < most and 2 * np.count_nonzero(weights >= most - most // 4) > len(weights) > FEW_EDGES:
        # Among like weights, prices depend most on which side is in short supply, and equal ones show that
        # soon.
        rough = Flow(graph, np.where(weights > most // 2, 4, 2), k, budget)
        rough.solve()
        flow.solve(np.asarray(rough.price) * (most // 2))
    else:
        flow.solve()
    return flow.chosen(), np.asarray(flow.price)


class Flow:
    """The Hungarian method, for at most k edges at a vertex. Weights are below 2**58.

    Each vertex has a price of 0 or more, and an edge's profit is its weight less the prices of its ends.
    Invariant: no chosen edge has a negative profit, and no other edge a positive one. A vertex is settled if
    it has k chosen edges, or fewer and the price 0. Once all are, the prices prove that the choice is best.

    Vertex v's edges have the positions ``start[v]:start[v + 1]``, the ``load[v]`` chosen ones first.
    ``twin`` is the position of the same edge at its other end.
    """

    def __init__(self, graph: IndexGraph, weights: Longs, k: int, budget: Budget) -> None:
        adjacency = Adjacency(graph, budget)
        self.start, self.edge, self.neighbor = adjacency.start, adjacency.edge, adjacency.neighbor
        self.weight = np.empty(2 * graph.num_edges, dtype=np.int64)
        self.twin = np.empty(2 * graph.num_edges, dtype=np.int32)
        self.graph, self.weights, self.k, self.budget = graph, weights, k, budget
        self.load = np.zeros(graph.num_vertices, dtype=np.int32)
        self.price = np.zeros(graph.num_vertices, dtype=np.int64)
        self.distance = np.full(graph.num_vertices, ENDLESS, dtype=np.int64)
        self.entry = np.empty(graph.num_vertices, dtype=np.int32)
        self.takes = np.empty(graph.num_vertices, dtype=np.uint8)
        self.queue = np.empty(graph.num_vertices, dtype=np.int32)
        self.offers = np.empty(graph.max_degree, dtype=np.int64)
        self.heap = Heap(graph.num_vertices)
        self._pair_positions(weights, np.full(graph.num_edges, -1, dtype=np.int32))

    def _pair_positions(self, weights: Longs, seen: Longs) -> None:
        with cython.nogil:
            for position in range(len(self.edge)):
                edge = self.edge[position]
                self.weight[position] = weights[edge]
                if seen[edge] >= 0:
                    self.twin[position], self.twin[seen[edge]] = seen[edge], position
                seen[edge] = position
                self.budget.spend(2)

    def solve(self, prices: Longs | None = None) -> None:
        """Settle all vertices, from a guess of their prices.

        They take turns, with a reach that doubles. A search that is cut short still moves prices, so those
        from both ends of a long path meet halfway.
        """
        np.asarray(self.price)[:] = self._even_shares() if prices is None else prices
        order = np.arange(len(self.load), dtype=np.int32)
        with cython.nogil:
            for _ in range(SWEEPS):
                for vertex in range(len(self.load)):
                    self._estimate_price(vertex)
        is_chosen = self._first_choice()
        with cython.nogil:
            for vertex in range(len(self.load)):
                for position in range(self.start[vertex], self.start[vertex + 1]):
                    if is_chosen[self.edge[position]]:
                        self._toggle(vertex, position)
                self.budget.spend(1 + self.start[vertex + 1] - self.start[vertex])
            count, self.reach = len(order), FIRST_REACH
            while count:
                waiting, count = count, 0
                for index in range(waiting):
                    vertex = order[index]
                    while self.load[vertex] > self.k or (self.load[vertex] < self.k and self.price[vertex]):
                        if not self._search(vertex):
                            order[count], count = vertex, count + 1
                            break
                self.reach *= 2

    def chosen(self) -> Flags:
        """Whether each edge is chosen."""
        start = np.asarray(self.start)
        is_chosen = np.arange(len(self.edge)) < np.repeat(start[: len(self.load)] + self.load, np.diff(start))
        flags = np.zeros(len(self.edge) // 2, dtype=np.bool_)
        flags[np.asarray(self.edge)[is_chosen]] = True
        return flags

    def _even_shares(self) -> Longs:
        """Half of what each vertex could ask if it alone had a price."""
        array = np.empty(len(self.load), dtype=np.int64)
        shares = array
        with cython.nogil:
            for vertex in range(len(self.load)):
                self._estimate_price(vertex)
                shares[vertex], self.price[vertex] = self.price[vertex] >> 1, 0
        return array

    def _estimate_price(self, vertex: int) -> int:
        """Set the price at which just k of the vertex's edges pay, if the other prices stay."""
        count = 0
        for position in range(self.start[vertex], self.start[vertex + 1]):
            self.offers[count] = self.weight[position] - self.price[self.neighbor[position]]
            count += self.offers[count] > 0
        self.price[vertex] = 0
        if count > self.k:
            refused = self._select(count, self.k)
            accepted = ENDLESS
            for position in range(self.k):
                accepted = min(accepted, self.offers[position])
            self.price[vertex] = (accepted + refused) >> 1
        return self.budget.spend(1 + self.start[vertex + 1] - self.start[vertex])

    def _select(self, count: int, rank: int) -> int:
        """The offer that has ``rank`` others before it in falling order. Those move to the front."""
        low, high = 0, count - 1
        while low < high:
            pivot, left, right = self.offers[(low + high) >> 1], low, high
            while left <= right:
                while self.offers[left] > pivot:
                    left += 1
                while self.offers[right] < pivot:
                    right -= 1
                if left <= right:
                    self.offers[left], self.offers[right] = self.offers[right], self.offers[left]
                    left, right = left + 1, right - 1
            self.budget.spend(1 + ((high - low) >> 2))
            if rank <= right:
                high = right
            else:
                low = left if rank >= left else high
        found: int = self.offers[rank]
        return found

    def _first_choice(self) -> Bytes:
        """The edges with a profit, and many of those with none where there is room."""
        ends, prices = self.graph.endpoints, np.asarray(self.price)
        profits = self.weights - prices.take(ends[:, 0]) - prices.take(ends[:, 1])
        is_chosen, even = profits > 0, np.flatnonzero(profits == 0)
        room = self.k - np.bincount(ends.compress(is_chosen, axis=0).ravel(), minlength=len(prices))
        even = even[(room.take(ends[even, 0]) > 0) & (room.take(ends[even, 1]) > 0)]
        if len(even):
            is_chosen[even] = greedy_choice(ends.take(even, axis=0), room.astype(np.int32), self.budget)
        flags: Bytes = is_chosen.view(np.uint8)
        return flags

    def _search(self, root: int) -> int:
        """Bring ``root`` one edge nearer to k, or its price to 0, by Dijkstra's method. No other gets worse.
        Return whether that was within reach.

        A path takes an edge and drops one in turn, and its length is the profit that this gives up. It ends
        at a vertex that the change suits, or at one that loses an edge and pays its price for that.
        ``entry`` is the position, at a vertex, of the edge by which the path comes.
        """
        self.takes[root], self.distance[root], self.queue[0] = self.load[root] < self.k, 0, root
        self.end, self.length, self.tail = root, self.price[root] if self.takes[root] else ENDLESS, 1
        head, stop = 0, self.budget.steps + self.reach
        while head < self.tail and self.distance[self.queue[head]] < self.length:
            if self.budget.steps > stop and self.distance[self.queue[head]]:
                self.end, self.length = -1, self.distance[self.queue[head]]
                break
            self._scan(self.queue[head])
            head += 1
            while head == self.tail and self.heap.size and self.heap.key[0] < self.length:
                key = self.heap.key[0]
                vertex = self.heap.pop()
                if key == self.distance[vertex]:
                    self.queue[self.tail] = vertex
                    self.tail += 1
        vertex = root if self.end < 0 else self.end
        position = self.entry[vertex]
        while vertex != root:
            before, twin = self.neighbor[position], self.twin[position]
            self._toggle(vertex, position)
            # This may move the edge by which the path comes to that vertex.
            position = self.entry[before]
            if self._toggle(before, twin) == position:
                position = twin
            vertex = before
        for head in range(self.tail):
            vertex = self.queue[head]
            change = max(self.length - self.distance[vertex], 0)
            self.price[vertex] += -change if self.takes[vertex] else change
            self.distance[vertex] = ENDLESS
        for head in range(self.heap.size):
            self.distance[self.heap.item[head]] = ENDLESS
        self.heap.clear()
        return 1 if self.end >= 0 else 0

    def _scan(self, vertex: int) -> int:
        """Go on from a vertex by the edges that it can take, or else by those that it can drop."""
        takes, here, price = self.takes[vertex], self.distance[vertex], self.price[vertex]
        first = self.start[vertex] + (self.load[vertex] if takes else 0)
        stop = self.start[vertex + 1] if takes else first + self.load[vertex]
        position = first
        while position < stop and here < self.length:
            neighbor = self.neighbor[position]
            profit = self.weight[position] - price - self.price[neighbor]
            there = here - profit if takes else here + profit
            if there < self.length and there < self.distance[neighbor]:
                self.distance[neighbor], self.entry[neighbor] = there, self.twin[position]
                self.takes[neighbor] = not takes
                if self.load[neighbor] < self.k if takes else self.load[neighbor] > self.k:
                    self.end, self.length = neighbor, there
                elif not takes and there + self.price[neighbor] < self.length:
                    self.end, self.length = neighbor, there + self.price[neighbor]
                if there == here:
                    self.queue[self.tail] = neighbor
                    self.tail += 1
                else:
                    self.heap.offer(neighbor, there)
            position += 1
        return self.budget.spend(8 + position - first)

    def _toggle(self, vertex: int, position: int) -> int:
        """Move an edge into or out of the chosen ones, at one end. Return its new position."""
        border: int = self.start[vertex] + self.load[vertex]
        if position < border:
            border -= 1
            self.load[vertex] -= 1
        else:
            self.load[vertex] += 1
        self.edge[position], self.edge[border] = self.edge[border], self.edge[position]
        self.neighbor[position], self.neighbor[border] = self.neighbor[border], self.neighbor[position]
        self.weight[position], self.weight[border] = self.weight[border], self.weight[position]
        self.twin[position], self.twin[border] = self.twin[border], self.twin[position]
        self.twin[self.twin[position]], self.twin[self.twin[border]] = position, border
        return border
