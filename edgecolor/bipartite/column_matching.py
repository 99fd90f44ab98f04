"""A perfect matching of a table's first columns: greedy, then searches from both sides, then random walks."""

import cython
import numpy as np

from edgecolor.bipartite.columns import Columns
from edgecolor.core import bits
from edgecolor.core.budget import Budget
from edgecolor.core.rng import Random

# Above this degree, random walks alone cost less than listing the neighbors for the searches.
MAX_SEARCH_DEGREE = 32
# The searches get this many times n log n steps.
SEARCH_ALLOWANCE = 4


class Matcher:
    """Matches the regular graph in the first ``degree`` columns, in O(m + n log n) expected time.

    Row u is vertex u, and right vertex v is vertex ``height + v``. ``state[2 * x]`` is the mate of x, or -1.
    ``state[2 * x + 1]``, in the same cache line, is the node of the search forest that holds x, or -1.
    ``free`` starts with the ``num_free`` unmatched vertices, of both sides.

    A node is three entries of ``forest``: a vertex, the node that found its mate, and the tree's root vertex.
    """

    def __init__(self, columns: Columns, degree: int, rng: Random, budget: Budget) -> None:
        self.cells = columns.cells
        self.height = columns.height
        self.degree = degree
        self.rng = rng
        self.budget = budget
        self.state = np.full(4 * columns.height, -1, dtype=np.int32)
        self.free = np.arange(2 * columns.height, dtype=np.int32)
        self.num_free = 2 * columns.height

    def search(self, allowance: int) -> None:
        """Match greedily, then augment in rounds until about ``allowance`` steps are spent."""
        self.neighbors = np.empty(2 * self.height * self.degree, dtype=np.int32)
        self.forest = np.empty(6 * self.height, dtype=np.int32)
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

    def move_to_first_column(self) -> None:
        """Swap each row's matched edge into column 0."""
        with cython.nogil:
            for column in range(1, self.degree):
                for row in range(self.height):
                    cell = column * self.height + row
                    first, other = self.cells[row], self.cells[cell]
                    is_matched = (other & 0x7FFFFFFF) + self.height == self.state[2 * row]
                    change = (first ^ other) & -is_matched
                    self.cells[row] = first ^ change
                    self.cells[cell] = other ^ change
                    if cell & 4095 == 4095:
                        self.budget.spend(4096)

    def _right_end(self, row: int, column: int) -> int:
        return self.height + (self.cells[column * self.height + row] & 0x7FFFFFFF)

    def _match_greedily(self) -> int:
        """List the neighbors, and give each row the free neighbor that has the fewest chances left.

        Meanwhile a right vertex's node counts its edges seen so far, from -1.
        """
        height, degree = self.height, self.degree
        for row in range(height):
            best = 0
            for column in range(degree):
                if row + 8 < height:
                    ahead = self._right_end(row + 8, column)
                    bits.prefetch(self.state[2 * ahead])
                    bits.prefetch(self.neighbors[ahead * degree])
                right = self._right_end(row, column)
                seen = self.state[2 * right + 1] + 1
                self.state[2 * right + 1] = seen
                self.neighbors[row * degree + column] = right
                self.neighbors[right * degree + seen] = row
                best = max(best, (seen << 32 | right) & self.state[2 * right] >> 31)
            if best:
                self.state[2 * row] = best & 0x7FFFFFFF
                self.state[2 * (best & 0x7FFFFFFF)] = row
            self.budget.spend(2 * degree)
        for right in range(height, 2 * height):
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
        """Grow disjoint alternating trees from all free vertices, breadth first. Return the forest's size.

        Where trees of opposite sides touch, they augment and stop. On an expander, k trees meet after about
        √(nk) steps in all, where trees from one side alone would need n.
        """
        height, degree = self.height, self.degree
        size = 0
        for index in range(self.num_free):
            size = self._add_node(size, self.free[index], -1, self.free[index])
            self.budget.spend(1)
        node = 0
        last_left, last_right = (size >> 1) - 3, size - 3
        # Once one side has nothing left to grow, the other would only flood the graph.
        while node <= min(last_left, last_right):
            if node + 48 < size:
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
                        self.state[2 * neighbor + 1] = size
                        size = self._add_node(size, self.state[2 * neighbor], node, root)
                    elif self.forest[holder] == neighbor and self.state[2 * self.forest[holder + 2]] < 0:
                        self._flip(node, neighbor)
                        self._flip(holder, vertex)
                        break
                if self.forest[size - 3] < height:
                    last_left = size - 3
                else:
                    last_right = size - 3
                self.budget.spend(degree)
            node += 3
        return size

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

    def _clear(self, size: int) -> int:
        """Take every vertex out of the forest: each is a node's vertex, or the mate of one."""
        for node in range(0, size, 3):
            vertex = self.forest[node]
            self.state[2 * vertex + 1] = -1
            self.state[2 * max(self.state[2 * vertex], 0) + 1] = -1
            self.budget.spend(1)
        return 0

    def _walk_from(self, start: int) -> int:
        """Each row notes where the walk last left it. Following the notes gives the path without its loops."""
        row = start
        while row >= 0:
            right = self._right_end(row, self.rng.below(self.degree))
            self.state[2 * row + 1] = right
            row = self.state[2 * right]
            self.budget.spend(2)
        row = start
        while row >= 0:
            right = self.state[2 * row + 1]
            following = self.state[2 * right]
            self.state[2 * row] = right
            self.state[2 * right] = row
            row = following
            self.budget.spend(2)
        return 0


def match_first_column(columns: Columns, degree: int, rng: Random, budget: Budget) -> None:
    """Make column 0 a perfect matching of the regular graph in the first ``degree`` columns."""
    matcher = Matcher(columns, degree, rng, budget)
    if degree <= MAX_SEARCH_DEGREE:
        matcher.search(SEARCH_ALLOWANCE * columns.height * int(columns.height).bit_length())
    matcher.walk()
    matcher.move_to_first_column()
