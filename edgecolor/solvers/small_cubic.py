"""A complete search of one small cubic graph that tries 64 colorings at a time, one in each bit of a word.

The colors are the nonzero elements of GF(4), so three differ just if they sum to 0. An edge has two words,
one for each coordinate of its color.
"""

import numpy as np

from edgecolor.core import Ints, bits

MOST_VERTICES = 64
MOST_STEPS = 1 << 14
# Why a small graph has its class: Δ colors were found, it has an overfull set, or a search found no coloring.
DEGREE, OVERFULL, EXHAUSTIVE, UNDECIDED = range(4)
_DEGREE, _OVERFULL, _EXHAUSTIVE, _UNDECIDED = DEGREE, OVERFULL, EXHAUSTIVE, UNDECIDED
# Bit i of the j-th is bit j of i.
LANES = [int(("1" * run + "0" * run) * (32 // run), 2) for run in (1, 2, 4, 8, 16, 32)]


class CubicSearch:
    """Vertices are placed in ``order``, and each colors its edges to those that come later.

    A vertex with one edge from before, a *fork*, has two ways to do that. The first six forks take both at
    once, by their word in ``ways``; the others backtrack. Row 4p + i of ``colors`` is the i-th edge out of
    position p, and ``sources[v]`` has the rows of the edges into v.
    """

    def __init__(self, endpoints: Ints) -> None:
        self.endpoints = endpoints
        self.lanes = np.array(LANES, dtype=np.uint64)
        self.neighbors, self.cycles, self.ways, self.lived = np.empty((4, MOST_VERTICES), dtype=np.uint64)
        self.order, self.arrived, self.forks = np.empty((3, MOST_VERTICES), dtype=np.int32)
        self.sources = np.empty((MOST_VERTICES, 3), dtype=np.int32)
        self.colors = np.empty((4 * MOST_VERTICES, 2), dtype=np.uint64)

    def decide(self, first: int, stop: int, size: int) -> int:
        """The proof for the cubic graph of these edges, if it is simple, connected and soon decided."""
        if size > MOST_VERTICES:
            return _UNDECIDED
        for vertex in range(size):
            self.neighbors[vertex] = self.cycles[vertex] = self.arrived[vertex] = 0
        repeated = 0
        for edge in range(first, stop):
            one, other = self.endpoints[edge, 0], self.endpoints[edge, 1]
            repeated |= self.neighbors[one] & bits.bit(other)
            self.neighbors[one] |= bits.bit(other)
            self.neighbors[other] |= bits.bit(one)
        if repeated or not self._lay_out(size):
            return _UNDECIDED
        return _OVERFULL if self._has_bridge(size) else self._search(size)

    def _lay_out(self, size: int) -> bool:
        """Fill ``order``, with the cycles closed early. False if the graph is not connected."""
        neighbors = self.neighbors
        placed = once = twice = vertex = 0
        for position in range(size):
            self.order[position] = vertex
            placed |= bits.bit(vertex)
            onward = neighbors[vertex] ^ (neighbors[vertex] & placed)
            twice = (twice | (once & onward) | placed) ^ placed
            once = (once | onward | placed) ^ placed
            for index in range(3 - self.arrived[vertex]):
                target = bits.lowest(onward)
                onward &= onward - 1
                self.sources[target, self.arrived[target]] = 4 * position + index
                self.arrived[target] += 1
            if once == 0:
                return position == size - 1
            vertex = bits.lowest(twice) if twice else self._best_fork(once, placed)
        return False

    def _best_fork(self, waiting: int, placed: int) -> int:
        """One with many waiting neighbors, or else with many that it shares with other waiting ones."""
        neighbors = self.neighbors
        near = shared = 0
        left = waiting
        while left:
            shared |= near & neighbors[bits.lowest(left)]
            near |= neighbors[bits.lowest(left)]
            left &= left - 1
        shared ^= shared & placed
        best, left = 0, waiting
        while left:
            vertex = bits.lowest(left)
            left &= left - 1
            close, far = neighbors[vertex] & waiting, neighbors[vertex] & shared
            score = 3 * _up_to_two(close) + _up_to_two(far)
            best = max(best, score << 6 | (63 - vertex))
        return 63 - (best & 63)

    def _has_bridge(self, size: int) -> bool:
        """The first edges into the vertices make a tree. Every other edge marks the cycle that it closes."""
        cycles, count = self.cycles, 0
        for position in range(size - 1, 0, -1):
            vertex = self.order[position]
            for index in range(1, self.arrived[vertex]):
                cycles[position] ^= bits.bit(count)
                cycles[self.sources[vertex, index] >> 2] ^= bits.bit(count)
                count += 1
            if cycles[position] == 0:
                return True
            cycles[self.sources[vertex, 0] >> 2] ^= cycles[position]
        return False

    def _search(self, size: int) -> int:
        """``forks[:depth]`` are the positions with a way left, and ``lived`` the lanes alive at each."""
        colors, sources, ways = self.colors, self.sources, self.ways
        everyone = self.lanes[0] | self.lanes[0] >> 1
        count = 0
        for position in range(1, size):
            ways[position] = self.lanes[count] if count < len(self.lanes) else 0
            count += self.arrived[self.order[position]] == 1
        for index in range(3):  # the first vertex names the colors
            colors[index, 0] = everyone if index != 0 else 0
            colors[index, 1] = everyone if index != 1 else 0
        alive, position, depth, is_back = everyone, 1, 0, False
        for _ in range(MOST_STEPS):
            vertex, out = self.order[position], 4 * position
            x, y = colors[sources[vertex, 0], 0], colors[sources[vertex, 0], 1]
            if self.arrived[vertex] == 1:
                way = everyone if is_back else ways[position]
                if way == 0:
                    self.forks[depth], self.lived[depth] = position, alive
                    depth += 1
                is_back = False
                u, v = y ^ (x & way), x ^ y ^ (y & way)  # the color times either root of t² + t + 1
                colors[out, 0], colors[out, 1] = u, v
                colors[out + 1, 0], colors[out + 1, 1] = u ^ x, v ^ y
            else:
                x, y = x ^ colors[sources[vertex, 1], 0], y ^ colors[sources[vertex, 1], 1]
                if self.arrived[vertex] == 2:
                    colors[out, 0], colors[out, 1] = x, y
                    alive &= x | y
                else:
                    u, v = colors[sources[vertex, 2], 0], colors[sources[vertex, 2], 1]
                    alive &= everyone ^ (x ^ u | y ^ v)
            position += 1
            if alive == 0:
                if depth == 0:
                    return _EXHAUSTIVE
                depth -= 1
                alive, position, is_back = self.lived[depth], self.forks[depth], True
            elif position == size:
                return _DEGREE
        return _UNDECIDED


def _up_to_two(word: int) -> int:
    """How many bits are set, up to two."""
    return 2 - (word == 0) - (word & bits.wrapping_add(word, -1) == 0)
