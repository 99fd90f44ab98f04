"""Printer: one line of text for each colored edge."""

from collections.abc import Sequence
from typing import Any

import cython
import numpy as np

from edgecolor.core import Longs, bits

ZERO = ord("0")
MINUS = ord("-")
CHUNK_BYTES = 1 << 20
AHEAD = 8


class Words:
    """What to print for each vertex, or for each color: texts without NUL, or integers."""

    def __init__(self, words: Sequence[str] | Longs) -> None:
        self.is_text = not isinstance(words, np.ndarray)
        if self.is_text:
            pool = np.frombuffer("\0".join(["", *words, ""]).encode(), dtype=np.uint8)
            offsets = np.flatnonzero(pool == 0).astype(np.int64) + 1
            self.pool = pool
            self.offsets = offsets
            self.longest = int(np.diff(offsets).max(initial=0))
        else:
            self.numbers = words
            self.longest = len(str(-(2**63)))

    def prefetch(self, later: int, soon: int) -> int:
        """Begin to load two words. A text takes two loads, so each word comes as both in turn."""
        if self.is_text:
            bits.prefetch(self.offsets[later])
            bits.prefetch(self.pool[self.offsets[soon] - 1])
        else:
            bits.prefetch(self.numbers[later])
        return 0

    def put(self, word: int, out: Any, at: int) -> int:
        """Write a word at this position, and return the position after it."""
        if self.is_text:
            for source in range(self.offsets[word], self.offsets[word + 1] - 1):
                out[at] = self.pool[source]
                at += 1
            return at
        value: Any = self.numbers[word]
        if value < 0:
            out[at] = MINUS
            at += 1
            value = -value  # The caller passes -2**63 as text.
        start = at
        while value or at == start:
            out[at] = ZERO + value % 10
            value //= 10
            at += 1
        last = at - 1
        while start < last:
            digit = out[start]
            out[start] = out[last]
            out[last] = digit
            start += 1
            last -= 1
        return at


class Printer:
    """Prints each edge's vertices, of which -1 is left empty, and its color.

    The four fixed pieces stand before the line, between two vertices, before the color and after it.
    """

    def __init__(
        self, endpoints: Any, edge_colors: Any, vertices: Words, colors: Words, pieces: Sequence[str]
    ) -> None:
        self.endpoints = endpoints
        self.edge_colors = edge_colors
        self.vertices = vertices
        self.colors = colors
        self.pieces = Words(pieces)
        longest = endpoints.shape[1] * (vertices.longest + self.pieces.longest) + colors.longest
        self.out = np.empty(CHUNK_BYTES + longest + 3 * self.pieces.longest, np.uint8)
        self.done = 0

    def next_chunk(self) -> bytes:
        """The next megabyte or so of whole lines; empty at the end."""
        with cython.nogil:
            size = self._fill()
        return np.asarray(self.out)[:size].tobytes()

    def _fill(self) -> int:
        at = 0
        while self.done < len(self.endpoints) and at < CHUNK_BYTES:
            at = self.pieces.put(0, self.out, at)
            for end in range(self.endpoints.shape[1]):
                if self.done + 2 * AHEAD < len(self.endpoints):
                    self.vertices.prefetch(
                        max(self.endpoints[self.done + 2 * AHEAD, end], 0),
                        max(self.endpoints[self.done + AHEAD, end], 0),
                    )
                if end:
                    at = self.pieces.put(1, self.out, at)
                if self.endpoints[self.done, end] >= 0:
                    at = self.vertices.put(self.endpoints[self.done, end], self.out, at)
            at = self.pieces.put(2, self.out, at)
            at = self.colors.put(self.edge_colors[self.done], self.out, at)
            at = self.pieces.put(3, self.out, at)
            self.done += 1
        return at
