"""A perfect matching of a table's first columns: greedy, then searches from both sides, then random walks."""

import cython
import numpy as np

from edgecolor.bipartite.table import Table
from edgecolor.core import bits
from edgecolor.core.budget import Budget
from edgecolor.core.rng import Random

# Above this degree, random walks alone cost less than listing the neighbors for the searches.
MAX_SEARCH_DEGREE = 32
# The searches get this many times n log n steps.
SEARCH_ALLOWANCE = 4


class Matcher:
    """Matches the regular graph in the first ``degree`` columns, in O(m + n log n) expected time.

    Row u is vertex u, and right vertex v is vertex ``size + v``. ``state[2 * x]`` is the mate of x, or -1.
    ``state[2 * x + 1]``, in the same cache line, is the node of the search forest that holds x, or -1.
    ``free`` starts with the ``num_free`` unmatched vertices, of both sides.

    A node is three entries of ``forest``: a vertex, the node that found its mate, and the tree's root vertex.
    """

    def __init__(self, table: Table, rng: Random, budget: Budget) -> None:
        self.right = table.right.reshape(-1)
        self.edge = table.edge.reshape(-1)
        self.size = table.size
        self.degree = table.degree
        self.rng = rng
        self.budget = budget
        self.state = np.full(4 * table.size, -1, dtype=np.int32)
        self.free = np.arange(2 * table.size, dtype=np.int32)
        self.num_free = 2 * table.size

    def search(self, allowance: int) -> None:
        """Match greedily, then augment in rounds until about ``allowance`` steps are spent."""
        self.neighbors = np.empty(2 * self.size * self.degree, dtype=np.int32)
        self.forest = np.empty(6 * self.size, dtype=np.int32)
        with cython.nogil:
            self._match_greedily()
            self._drop_matched()
            allowance += self.budget.steps
            while self.num_free and self.budget.steps < allowance:
                self._clear(self._grow_forest())
                self._drop_matched()

    def walk(self) -> None:
        """Complete the matching by the random walks of Goel, Kapralov and Khanna.

        With k vertices free on each side, a walk from a random one is expected to take O(n / k) steps.
        """
        with cython.nogil:
            count = self.num_free >> 1  # ``free`` is sorted, so the rows come first
            while count:
                chosen = self.rng.below(count)
                self._walk_from(self.free[chosen])
                count -= 1
                self.free[chosen] = self.free[count]
        self.num_free = 0

    def lift(self) -> None:
        """Swap each left vertex's matched edge into row 0."""
        with cython.nogil:
            for left in range(self.size):
                slot = left
                while self.right[slot] + self.size != self.state[2 * left]:
                    slot += self.size
                self.right[left], self.right[slot] = self.right[slot], self.right[left]
                self.edge[left], self.edge[slot] = self.edge[slot], self.edge[left]
                self.budget.spend(self.degree)

    def _right_end(self, left: int, row: int) -> int:
        return self.size + self.right[row * self.size + left]

    def _match_greedily(self) -> int:
        """List the neighbors, and give each left the free neighbor that has the fewest chances left.

        Meanwhile a right vertex's node counts its edges seen so far, from -1.
        """
        size, degree = self.size, self.degree
        for left in range(size):
            best = 0
            for row in range(degree):
                if left + 8 < size:
                    ahead = self._right_end(left + 8, row)
                    bits.prefetch(self.state[2 * ahead])
                    bits.prefetch(self.neighbors[ahead * degree])
                right = self._right_end(left, row)
                seen = self.state[2 * right + 1] + 1
                self.state[2 * right + 1] = seen
                self.neighbors[left * degree + row] = right
                self.neighbors[right * degree + seen] = left
                best = max(best, (seen << 32 | right) & self.state[2 * right] >> 31)
            if best:
                self.state[2 * left] = best & 0x7FFFFFFF
                self.state[2 * (best & 0x7FFFFFFF)] = left
            self.budget.spend(2 * degree)
        for right in range(size, 2 * size):
            self.state[2 * right + 1] = -1
        return 0

    def _drop_matched(self) -> int:
        kept = 0
        for index in range(self.num_free):
            vertex = self.free[index]
            self.free[kept] = vertex
            kept += self.state[2 * vertex] < 0
            if index & 4095 == 4095:
                self.budget.spend(4096)
        self.num_free = kept
        return 0

    def _grow_forest(self) -> int:
        """Grow disjoint alternating trees from all free vertices, breadth first. Return the forest's top.

        Where trees of opposite sides touch, they augment and stop. On an expander, k trees meet after about
        √(nk) steps in all, where trees from one side alone would need n.
        """
        size, degree = self.size, self.degree
        top = 0
        for index in range(self.num_free):
            top = self._add_node(top, self.free[index], -1, self.free[index])
            self.budget.spend(1)
        node = 0
        last_left, last_right = (top >> 1) - 3, top - 3
        # Once one side has nothing left to grow, the other would only flood the graph.
        while node <= min(last_left, last_right):
            if node + 48 < top:
                bits.prefetch(self.neighbors[self.forest[node + 48] * degree])
                ahead = self.forest[node + 24] * degree
                for slot in range(ahead, ahead + degree):
                    bits.prefetch(self.state[2 * self.neighbors[slot]])
            vertex, root = self.forest[node], self.forest[node + 2]
            if self.state[2 * root] < 0:
                for slot in range(vertex * degree, (vertex + 1) * degree):
                    neighbor = self.neighbors[slot]
                    holder = self.state[2 * neighbor + 1]
                    if holder < 0:
                        self.state[2 * neighbor + 1] = top
                        top = self._add_node(top, self.state[2 * neighbor], node, root)
                    elif self.forest[holder] == neighbor and self.state[2 * self.forest[holder + 2]] < 0:
                        self._flip(node, neighbor)
                        self._flip(holder, vertex)
                        break
                if self.forest[top - 3] < size:
                    last_left = top - 3
                else:
                    last_right = top - 3
                self.budget.spend(degree)
            node += 3
        return top

    def _add_node(self, node: int, vertex: int, parent: int, root: int) -> int:
        self.forest[node] = vertex
        self.forest[node + 1] = parent
        self.forest[node + 2] = root
        self.state[2 * vertex + 1] = node
        return node + 3

    def _flip(self, node: int, partner: int) -> int:
        """Match the node's vertex to ``partner``, and pass each former mate up to the parent."""
        while True:
            vertex = self.forest[node]
            former = self.state[2 * vertex]
            self.state[2 * vertex] = partner
            node = self.forest[node + 1]
            if node < 0:
                return 0
            self.state[2 * former] = self.forest[node]
            partner = former
            self.budget.spend(2)

    def _clear(self, top: int) -> int:
        """Take every vertex out of the forest: each is a node's vertex, or the mate of one."""
        for node in range(0, top, 3):
            vertex = self.forest[node]
            self.state[2 * vertex + 1] = -1
            self.state[2 * max(self.state[2 * vertex], 0) + 1] = -1
            self.budget.spend(1)
        return 0

    def _walk_from(self, start: int) -> int:
        """Each left notes where the walk last left it. Following the notes gives the path without its loops."""
        left = start
        while left >= 0:
            right = self._right_end(left, self.rng.below(self.degree))
            self.state[2 * left + 1] = right
            left = self.state[2 * right]
            self.budget.spend(2)
        left = start
        while left >= 0:
            right = self.state[2 * left + 1]
            following = self.state[2 * right]
            self.state[2 * left] = right
            self.state[2 * right] = left
            left = following
            self.budget.spend(2)
        return 0


def match_first_row(table: Table, rng: Random, budget: Budget) -> None:
    """Make row 0 a perfect matching of the regular graph in the first ``degree`` columns."""
    matcher = Matcher(table, rng, budget)
    if table.degree <= MAX_SEARCH_DEGREE:
        matcher.search(SEARCH_ALLOWANCE * table.size * int(table.size).bit_length())
    matcher.walk()
    matcher.lift()
