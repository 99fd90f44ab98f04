"""A matching of the greatest weight in any multigraph, by Edmonds' blossoms and prices."""

import cython
import numpy as np

from edgecolor.analysis.karp_sipser import greedy_choice
from edgecolor.core import IndexGraph, Ints, Longs
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.budget import Budget
from edgecolor.core.heap import Heap

NEVER = 1 << 62
FIRST_REACH = 64
# How the prices of a node's vertices move with the time of a search.
EVEN, FREE, ODD = -1, 0, 1
# The columns of `Matcher.state`. The last two count only for the vertex that names a group.
PRICE, GROUP, OFFSET, SIGN = 0, 1, 2, 3


def maximum_matching(graph: IndexGraph, budget: Budget, weights: Longs | None = None) -> Ints:
    """The edges of a heaviest matching, or of a largest one. Weights are from 0 to below 2**57."""
    matcher = Matcher(graph, weights, budget)
    matcher.solve()
    return matcher.edges()


class Matcher:
    """Grows one alternating tree at a time, from a vertex that has a price and no mate.

    Invariant: no price is negative, and an edge's doubled weight is at most the prices of its ends and of
    the blossoms around both, with equality if it is matched or holds a blossom together. So the matching is
    the heaviest once every vertex without a mate has the price 0.

    A node is a vertex or, from n on, a blossom. Half-edge h leaves ``ends[h]`` for ``ends[h ^ 1]``. The
    children of a blossom form a ring by ``sibling`` and ``link``. Only an outermost node has a true ``base``,
    and only its base a true ``mate``: the inside is worked out when it is dissolved. Its vertices, a list
    from ``first`` by ``following``, are a group. A blossom takes over the group of its ``largest`` child,
    so a nest of any depth is built and taken apart in O(n log n) steps.
    """

    def __init__(self, graph: IndexGraph, weights: Longs | None, budget: Budget) -> None:
        size, nodes = graph.num_vertices, graph.num_vertices * 3 // 2 + 1
        adjacency = Adjacency(graph, budget)
        self.start, self.edge, self.neighbor = adjacency.start, adjacency.edge, adjacency.neighbor
        self.ends = graph.endpoints.reshape(-1)
        self.weight = np.full(graph.num_edges, 2, dtype=np.int64) if weights is None else 2 * weights
        self.listed_weight = np.asarray(self.weight).take(adjacency.edge)
        self.state = np.zeros((size, 4), dtype=np.int64)
        self.mate = np.full(size, -1, dtype=np.int32)
        self.top, self.following, self.queue, self.touched = np.zeros((4, size), dtype=np.int32)
        self.base, self.name, self.first, self.last = np.tile(np.arange(nodes, dtype=np.int32), (4, 1))
        self.sibling, self.link, self.largest, self.up = np.empty((4, nodes), dtype=np.int32)
        self.size = np.ones(nodes, dtype=np.int32)
        self.mark, self.visit, self.half_price = np.zeros((3, nodes), dtype=np.int64)
        self.unused = np.arange(size, nodes, dtype=np.int32)
        self.num_unused, self.num_shrunk, self.num_searches = nodes - size, 0, 0
        self.heap = Heap(graph.num_edges + nodes)
        self.budget, self.now = budget, 0

    def solve(self, stop: int = NEVER) -> None:
        """Find the matching; or a lesser one, if the time runs out or the budget's steps reach ``stop``.

        The roots take turns, with a reach that doubles. A search that is cut short still moves prices, so
        those from both ends of a long path meet halfway.
        """
        roots = np.arange(len(self.mate), dtype=np.int32)
        with cython.nogil:
            for vertex in range(len(self.mate)):
                self.state[vertex, GROUP] = self.top[vertex] = vertex
                for position in range(self.start[vertex], self.start[vertex + 1]):
                    self.state[vertex, PRICE] = max(
                        self.state[vertex, PRICE], self.listed_weight[position] >> 1
                    )
        self._match_tight_edges()
        with cython.nogil:
            for vertex in range(len(self.mate)):
                if self.mate[vertex] < 0:
                    self._match_greedily(vertex)
            count, self.reach = len(roots), FIRST_REACH
            while count:
                waiting, count = count, 0
                for index in range(waiting):
                    if self.budget.steps < stop and self._is_root(roots[index]):
                        self._search(roots[index])
                        roots[count], count = roots[index], count + 1
                self.reach *= 2

    def _is_root(self, vertex: int) -> int:
        if self.mate[vertex] < 0 and self.base[self._node(vertex)] == vertex:
            return 1 if self._price(vertex) else 0
        return 0

    def edges(self) -> Ints:
        """The matched edges, in rising order."""
        with cython.nogil:
            for vertex in range(len(self.mate)):
                if self.top[vertex] >= len(self.mate) and self.state[vertex, GROUP] == vertex:
                    self._dissolve_nest(self.top[vertex], NEVER)
        mates = np.asarray(self.mate)
        return np.sort(mates[mates & 1 == 0] >> 1)

    def _match_tight_edges(self) -> None:
        ends, prices = np.asarray(self.ends).reshape(-1, 2), np.asarray(self.state)[:, PRICE].copy()
        tight = np.flatnonzero(prices.take(ends[:, 0]) + prices.take(ends[:, 1]) == self.weight)
        matched = tight[greedy_choice(ends.take(tight, axis=0), np.ones(len(prices), np.int32), self.budget)]
        np.asarray(self.mate)[ends[matched]] = 2 * matched[:, None] + np.arange(2)

    def _match_greedily(self, vertex: int) -> int:
        """Lower the price as far as it goes, and take a tight edge to a single vertex if there is one."""
        price, best = 0, -1
        for position in range(self.start[vertex], self.start[vertex + 1]):
            needed = self.listed_weight[position] - self.state[self.neighbor[position], PRICE]
            if needed > price:
                price, best = needed, -1
            if needed == price and best < 0 and self.mate[self.neighbor[position]] < 0:
                best = position
        self.state[vertex, PRICE] = price
        if best >= 0:
            self._pair(self._leaving(vertex, best))
        return self.budget.spend(1 + self.start[vertex + 1] - self.start[vertex])

    def _search(self, root: int) -> int:
        """Let time pass until the tree meets a single vertex, or the price of an even one is 0."""
        self.end_time, self.head, self.tail, self.num_touched = NEVER, 0, 0, 0
        self.num_searches += 1
        stop = self.budget.steps + self.reach
        self._attach(self._node(root), EVEN, -1)
        while self.now < self.end_time and (self.budget.steps < stop or not self.now):
            if self.head < self.tail:
                self.head += 1
                self._scan(self.queue[self.head - 1])
            elif self.heap.size and self.heap.key[0] < self.end_time:
                self.now = self.heap.key[0]
                self._handle(self.heap.pop())
            else:
                self.now = self.end_time
        if self.now == self.end_time:
            self._flip(self.end_vertex, self.end_half)
        self.heap.clear()
        for index in range(self.num_touched):
            self._set_sign(self._node(self.touched[index]), FREE)
        self.now = 0
        for index in range(self.num_touched):
            self._dissolve_nest(self._node(self.touched[index]), 0)
        return self.budget.spend(4 * self.num_touched)

    def _scan(self, vertex: int) -> int:
        """Look at the edges of an even vertex."""
        position, price = self.start[vertex], self._price(vertex)
        while position < self.start[vertex + 1] and self.now < self.end_time:
            neighbor = self.neighbor[position]
            group = self.state[neighbor, GROUP]
            if group != self.state[vertex, GROUP] and self.state[group, SIGN] != ODD:
                slack = price + self._price(neighbor) - self.listed_weight[position]
                if self.now + (slack >> 1) < self.end_time:
                    self._meet(self._leaving(vertex, position), neighbor, slack)
            position += 1
        return self.budget.spend(4 + 2 * (position - self.start[vertex]))

    def _handle(self, event: int) -> int:
        """An edge may have become tight, or the price of an odd blossom 0. Either may be out of date."""
        if event >= len(self.weight):
            node = event - len(self.weight)
            if self._node(self.name[node]) == node and self.state[self.name[node], SIGN] == ODD:
                if self.half_price[node] == self.now:
                    return self._expand(node)
                self.heap.offer(event, self.half_price[node])
            return 0
        half = 2 * event + (self._sign(self.ends[2 * event]) != EVEN)
        one, other = self.ends[half], self.ends[half ^ 1]
        if self._sign(other) != ODD and self.state[one, GROUP] != self.state[other, GROUP]:
            self._meet(half, other, self._price(one) + self._price(other) - self.weight[event])
        return self.budget.spend(16)

    def _meet(self, half: int, other: int, slack: int) -> int:
        """Use an edge from an even node to one that is not odd, or note when it will be tight."""
        node, is_even = self._node(other), self._sign(other) == EVEN
        time = self.now + (slack >> 1 if is_even else slack)
        if time >= self.end_time:
            return 0
        mate = self.mate[self.base[node]]
        if mate < 0 and not is_even:
            self.end_time, self.end_vertex, self.end_half = time, self.ends[half], half
        elif slack:
            self.heap.offer(half >> 1, time)
        elif is_even:
            self._shrink(half)
        else:
            self._attach(node, ODD, half ^ 1)
            self._attach(self._node(self.ends[mate ^ 1]), EVEN, mate ^ 1)
        return 0

    def _attach(self, node: int, sign: int, up: int) -> int:
        """Put a node into the tree, below the one that the half-edge ``up`` leads to."""
        self._set_sign(node, sign)
        self.up[node] = up
        if self.visit[self.name[node]] != self.num_searches:
            self.visit[self.name[node]] = self.num_searches
            self.touched[self.num_touched] = self.name[node]
            self.num_touched += 1
        if sign == EVEN:
            self._enqueue(node)
        elif node >= len(self.mate):
            self.heap.offer(len(self.weight) + node, self.half_price[node])
        return 0

    def _enqueue(self, node: int) -> int:
        vertex = self.first[node]
        for _ in range(self.size[node]):
            self.queue[self.tail] = vertex
            self.tail += 1
            if self.now + self._price(vertex) < self.end_time:
                self.end_time, self.end_vertex, self.end_half = self.now + self._price(vertex), vertex, -1
            vertex = self.following[vertex]
        return self.budget.tick(self.size[node])

    def _shrink(self, half: int) -> int:
        """Make a blossom of the odd cycle that an edge between two even nodes closes."""
        one, other = self._node(self.ends[half]), self._node(self.ends[half ^ 1])
        stem = self._common_ancestor(one, other)
        self.sibling[one], self.link[one] = other, half
        while one != stem:
            parent = self._parent(one)
            self.sibling[parent], self.link[parent] = one, self.up[one] ^ 1
            one = parent
        while other != stem:
            self.sibling[other], self.link[other] = self._parent(other), self.up[other]
            other = self.sibling[other]
        largest, child = stem, self.sibling[stem]
        while child != stem:
            if self.state[self.name[child], SIGN] == ODD:
                self._enqueue(child)
            self._set_sign(child, FREE)
            if self.size[child] > self.size[largest]:
                largest = child
            child = self.sibling[child]
        self._set_sign(stem, FREE)
        self.num_unused -= 1
        blossom = self.unused[self.num_unused]
        self.largest[blossom], self.name[blossom] = largest, self.name[largest]
        self.first[blossom], self.last[blossom] = self.first[largest], self.last[largest]
        self.size[blossom], self.half_price[blossom] = self.size[largest], 0
        self.base[blossom], self.up[blossom] = self.base[stem], self.up[stem]
        child = self.sibling[largest]
        while child != largest:
            self._regroup(child, self.name[blossom])
            self.following[self.last[blossom]] = self.first[child]
            self.last[blossom] = self.last[child]
            self.size[blossom] += self.size[child]
            child = self.sibling[child]
        self.top[self.name[blossom]] = blossom
        self._set_sign(blossom, EVEN)
        return 0

    def _common_ancestor(self, one: int, other: int) -> int:
        """Climb from both in turn, so that the steps are at most twice the length of the cycle."""
        self.num_shrunk += 1
        while one < 0 or self.mark[one] != self.num_shrunk:
            if one >= 0:
                self.mark[one] = self.num_shrunk
                one = self._parent(self._parent(one)) if self.up[one] >= 0 else -1
            one, other = other, one
        return one

    def _expand(self, blossom: int) -> int:
        """Dissolve an odd blossom. The even way round its ring stays in the tree, and the rest is free."""
        up = self.up[blossom]
        self._set_sign(blossom, FREE)
        bottom = self._dissolve(blossom)
        entry, child, is_forward = self._node(self.ends[up]), bottom, False
        while child != entry:
            child, is_forward = self.sibling[child], not is_forward
        self._attach(entry, ODD, up)
        child, sign = (entry, EVEN) if is_forward else (bottom, ODD)
        while child != (bottom if is_forward else entry):
            if is_forward:
                self._attach(self.sibling[child], sign, self.link[child] ^ 1)
            else:
                self._attach(child, sign, self.link[child])
            child, sign = self.sibling[child], -sign
        child = self.sibling[child]
        while self.state[self.name[child], SIGN] == FREE:
            self._offer_edges(child)
            child = self.sibling[child]
        return self.budget.spend(1)

    def _offer_edges(self, node: int) -> int:
        """Have the edges from even vertices to a node that has become free looked at again."""
        vertex = self.first[node]
        for _ in range(self.size[node]):
            for position in range(self.start[vertex], self.start[vertex + 1]):
                if self._sign(self.neighbor[position]) == EVEN:
                    self.heap.offer(self.edge[position], self.now)
            self.budget.tick(1 + self.start[vertex + 1] - self.start[vertex])
            vertex = self.following[vertex]
        return 0

    def _dissolve(self, blossom: int) -> int:
        """Make the children outermost, and match them around the one with the base. Return that one."""
        child = self.largest[blossom]
        self.top[self.name[child]] = child
        while self.sibling[child] != self.largest[blossom]:
            child = self.sibling[child]
            self._regroup(child, self.name[child])
            self.top[self.name[child]] = child
        bottom = self._node(self.base[blossom])
        self.base[bottom] = self.base[blossom]
        child = self.sibling[bottom]
        while child != bottom:
            self._pair(self.link[child])
            child = self.sibling[self.sibling[child]]
        self.unused[self.num_unused] = blossom
        self.num_unused += 1
        return bottom

    def _dissolve_nest(self, node: int, most: int) -> int:
        """Dissolve blossoms from the outside in, as long as their half price is at most ``most``."""
        self.queue[0], count = node, 1
        while count:
            count -= 1
            node = self.queue[count]
            if node >= len(self.mate) and self.half_price[node] <= most:
                child = bottom = self._dissolve(node)
                while True:
                    self.queue[count] = child
                    count, child = count + 1, self.sibling[child]
                    if child == bottom:
                        break
        return 0

    def _regroup(self, node: int, group: int) -> int:
        """Move the vertices of a free node into a group, at the same prices."""
        vertex = self.first[node]
        change = self.state[self.state[vertex, GROUP], OFFSET] - self.state[group, OFFSET]
        for _ in range(self.size[node]):
            self.state[vertex, PRICE] += change
            self.state[vertex, GROUP] = group
            vertex = self.following[vertex]
        return self.budget.tick(self.size[node])

    def _flip(self, vertex: int, half: int) -> None:
        """Match an even vertex by ``half``, or not at all for -1, and shift the matching up to the root."""
        node = self._node(vertex)
        if half >= 0:
            self._pair(half)
        else:
            self.base[node], self.mate[vertex] = vertex, -1
        while self.up[node] >= 0:
            node = self._parent(node)
            self._pair(self.up[node])
            node = self._parent(node)

    def _pair(self, half: int) -> None:
        for side in range(2):
            vertex = self.ends[half ^ side]
            self.base[self._node(vertex)], self.mate[vertex] = vertex, half ^ side

    def _set_sign(self, node: int, sign: int) -> None:
        """From now on the prices move another way. They are kept as their values at time 0."""
        change = (self.state[self.name[node], SIGN] - sign) * self.now
        self.state[self.name[node], OFFSET] += change
        self.state[self.name[node], SIGN] = sign
        self.half_price[node] -= change

    def _price(self, vertex: int) -> int:
        group = self.state[vertex, GROUP]
        moved = self.state[group, OFFSET] + self.state[group, SIGN] * self.now
        price: int = self.state[vertex, PRICE] + moved
        return price

    def _sign(self, vertex: int) -> int:
        sign: int = self.state[self.state[vertex, GROUP], SIGN]
        return sign

    def _node(self, vertex: int) -> int:
        node: int = self.top[self.state[vertex, GROUP]]
        return node

    def _parent(self, node: int) -> int:
        return self._node(self.ends[self.up[node] ^ 1])

    def _leaving(self, vertex: int, position: int) -> int:
        half: int = 2 * self.edge[position]
        if self.ends[half] != vertex:
            half += 1
        return half
