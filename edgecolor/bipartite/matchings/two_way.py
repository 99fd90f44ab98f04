"""A large matching of a regular graph of low degree, by searches from both sides that meet halfway."""

import cython
import numpy as np

from edgecolor.bipartite.table import Table
from edgecolor.core import Ints, bits
from edgecolor.core.budget import Budget

# Marks stay below this plus the size of one forest, and so fit into an int32.
LAST_BASE = 1 << 30
SPENT = -2
# So many nodes have their cache misses overlap.
BATCH = 64


class TwoWaySearch:
    """Matches greedily, then augments in rounds.

    Each vertex has a record in ``records``, so that one cache line tells all about it: its mate or -1, its
    mark, and its neighbors. A vertex is known by where its record starts; the left ones are below ``border``.
    ``free`` starts with the ``num_free`` unmatched vertices, in rising order.

    A node is three entries of ``forest``: a vertex, the node that reached its mate, and its tree's root node.
    A root's parent is -1, and `SPENT` once its tree has augmented. The node's vertex is marked with ``base``
    plus the node, and its mate with ``base - 1``. Lower marks are from past rounds.
    """

    def __init__(self, table: Table, budget: Budget) -> None:
        self.right = table.right.reshape(-1)
        self.size = table.size
        self.degree = table.degree
        self.stride = table.degree + 2
        self.border = self.size * self.stride
        self.budget = budget
        self.records = np.empty(2 * self.border, dtype=np.int32)
        self.free = np.empty(2 * table.size, dtype=np.int32)
        self.forest = np.empty(6 * table.size, dtype=np.int32)
        self.batch = np.empty(BATCH, dtype=np.int32)
        self.reached = np.empty(BATCH * table.degree, dtype=np.int32)
        self.num_free = 0
        self.base = table.degree + 2

    def run(self, allowance: int) -> Ints:
        """Per right vertex its mate, or -1 if it is still free after about ``allowance`` steps of search."""
        mates = np.empty(self.size, dtype=np.int32)
        with cython.nogil:
            self._match_greedily()
            allowance += self.budget.steps
            while self.num_free and self.budget.steps < allowance and self.base < LAST_BASE:
                self._grow_forest()
                self._drop_matched()
            for right in range(self.size):
                mate = self.records[self.border + right * self.stride]
                mates[right] = -1 if mate < 0 else mate // self.stride
                if right & 4095 == 4095:
                    self.budget.spend(1024)
        return np.asarray(mates)

    def _match_greedily(self) -> int:
        """Fill the records, and give each left vertex the free neighbor that has the fewest chances left.

        Meanwhile a right vertex's mark counts its edges seen so far.
        """
        size, stride, border = self.size, self.stride, self.border
        for right in range(size):
            self.records[border + right * stride] = -1
            self.records[border + right * stride + 1] = 0
            if right & 4095 == 4095:
                self.budget.spend(2048)
        for left in range(size):
            vertex, ahead = left * stride, min(left + 12, size - 1)
            best, most_seen = -1, 0
            for row in range(self.degree):
                coming = border + self.right[row * size + ahead] * stride
                bits.prefetch(self.records[coming])
                bits.prefetch(self.records[coming + stride - 1])
                neighbor = border + self.right[row * size + left] * stride
                seen = self.records[neighbor + 1] + 1
                self.records[neighbor + 1] = seen
                self.records[neighbor + 1 + seen] = vertex
                self.records[vertex + 2 + row] = neighbor
                seen &= self.records[neighbor] >> 31
                best ^= (best ^ neighbor) & (most_seen - seen) >> 31
                most_seen = max(most_seen, seen)
            self.records[vertex] = best
            self.records[vertex + 1] = 0
            if best >= 0:
                self.records[best] = vertex
            else:
                self.free[self.num_free] = vertex
                self.num_free += 1
            if left & 1023 == 1023:
                self.budget.spend(1024 * stride)
        for vertex in range(size, 2 * size):
            self.free[self.num_free] = vertex * stride
            self.num_free += self.records[vertex * stride] < 0
            if vertex & 4095 == 4095:
                self.budget.spend(1024)
        return 0

    def _drop_matched(self) -> int:
        kept = 0
        for index in range(self.num_free):
            vertex = self.free[index]
            self.free[kept] = vertex
            kept += self.records[vertex] < 0
            if index & 4095 == 4095:
                self.budget.spend(4096)
        self.num_free = kept
        return 0

    def _grow_forest(self) -> int:
        """Grow disjoint alternating trees from all free vertices, breadth first.

        Where trees of opposite sides touch, they augment and stop. On an expander, k trees meet after about
        √(nk) steps in all, where trees from one side alone would need n.
        """
        self.top = 0
        for index in range(self.num_free):
            self._add_node(self.free[index], -1, self.top)
            if index & 4095 == 4095:
                self.budget.spend(4096)
        node = 0
        self.last_left, self.last_right = (self.top >> 1) - 3, self.top - 3
        # Once one side has nothing left to grow, the other would only flood the graph.
        while node <= min(self.last_left, self.last_right):
            stop = min(node + 3 * BATCH, self.top)
            count = self._gather(node, stop)
            self._load(count)
            for index in range(count):
                if self._is_growing(self.batch[index]):
                    self._expand(self.batch[index])
            self.budget.spend((stop - node) // 3 + count * self.degree)
            node = stop
        self.base += self.top + 1
        return 0

    def _is_growing(self, node: int) -> bool:
        parent: int = self.forest[self.forest[node + 2] + 1]
        return parent != SPENT

    def _gather(self, start: int, stop: int) -> int:
        """Put into ``batch`` those of these nodes whose trees still grow, and count them."""
        count = 0
        for node in range(start, stop, 3):
            self.batch[count] = node
            count += self._is_growing(node)
        return count

    def _load(self, count: int) -> None:
        """Bring into the cache the batch's vertices, then their neighbors, then the neighbors' mates."""
        for index in range(count):
            vertex = self.forest[self.batch[index]]
            bits.prefetch(self.records[vertex])
            bits.prefetch(self.records[vertex + self.stride - 1])
        reached = 0
        for index in range(count):
            vertex = self.forest[self.batch[index]]
            for entry in range(vertex + 2, vertex + self.stride):
                self.reached[reached] = self.records[entry]
                reached += self.records[entry] != self.records[vertex]
        for index in range(reached):
            bits.prefetch(self.records[self.reached[index]])
        for index in range(reached):
            vertex = self.reached[index]
            holder = self.records[vertex + 1] - self.base
            bits.prefetch(self.records[(self.records[vertex] & (holder + 1) >> 31) + 1])
            bits.prefetch(self.forest[max(holder, 0) + 2])

    def _expand(self, node: int) -> int:
        vertex = self.forest[node]
        for entry in range(vertex + 2, vertex + self.stride):
            neighbor = self.records[entry]
            if neighbor == self.records[vertex]:
                continue
            holder = self.records[neighbor + 1] - self.base
            if holder < -1:
                self.records[neighbor + 1] = self.base - 1
                if vertex < self.border:
                    self.last_left = self.top
                else:
                    self.last_right = self.top
                self._add_node(self.records[neighbor], node, self.forest[node + 2])
            elif holder >= 0 and self._is_growing(holder):
                self._flip(node, neighbor)
                return self._flip(holder, vertex)
        return 0

    def _add_node(self, vertex: int, parent: int, root: int) -> None:
        self.forest[self.top] = vertex
        self.forest[self.top + 1] = parent
        self.forest[self.top + 2] = root
        self.records[vertex + 1] = self.base + self.top
        self.top += 3

    def _flip(self, node: int, partner: int) -> int:
        """Match the node's vertex to ``partner``, and pass each former mate up to the parent."""
        while True:
            vertex = self.forest[node]
            former = self.records[vertex]
            self.records[vertex] = partner
            if former < 0:
                self.forest[node + 1] = SPENT
                return 0
            node = self.forest[node + 1]
            self.records[former] = self.forest[node]
            partner = former
            self.budget.spend(2)
