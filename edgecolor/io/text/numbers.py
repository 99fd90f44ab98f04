"""NumberReader: the bodies of the formats that hold only numbers (DIMACS, METIS, Matrix Market)."""

import cython
import numpy as np
from numpy.typing import NDArray

from edgecolor.core import Longs
from edgecolor.io.text.tokenizer import Tokenizer

LOWER = 32  # the bit that makes a letter lower case
EDGE, ARC, COMMENT, NODE, VERTEX, DESCRIPTOR, PARAMETER = b"eacnvdx"
EXPONENT, ZERO, NINE, POINT, PLUS, MINUS = b"e09.+-"


class NumberReader:
    """Collects pairs of numbers from the rest of a tokenizer's rows. ``rows`` counts the rows of data."""

    def __init__(self, tokenizer: Tokenizer, most_pairs: int) -> None:
        self.tokenizer = tokenizer
        self.values = np.empty((most_pairs, 2), dtype=np.int64)
        self.lines = np.empty(most_pairs, dtype=np.uint32)
        self.count = self.rows = 0

    def dimacs(self) -> Longs:
        """The pairs of the lines ``e U V``, ``a U V`` and ``U V``."""
        with cython.nogil:
            self._dimacs()
        return np.asarray(self.values)[: self.count]

    def adjacency(self, num_vertices: int, vertex_weights: int, edge_weights: bool) -> Longs:
        """(i, j) for each neighbor j on the i-th line, from 1."""
        self._adjacency(num_vertices, vertex_weights, edge_weights)
        return np.asarray(self.values)[: self.count]

    def entries(self, has_indices: bool, parts: int) -> Longs:
        """The indices of the nonzero entries, whose values have ``parts`` numbers; or (position, 0)."""
        self._entries(has_indices, parts)
        return np.asarray(self.values)[: self.count]

    def line_numbers(self) -> NDArray[np.uint32]:
        """The line of each pair."""
        return np.asarray(self.lines)[: self.count]

    def _dimacs(self) -> int:
        while self.tokenizer.next_row():
            if not self.tokenizer.next_cell():
                continue
            tag = self.tokenizer.data[self.tokenizer.begin] | LOWER
            if tag != COMMENT and self.tokenizer.end - self.tokenizer.begin != 1:
                tag = 0
            if tag == EDGE or tag == ARC:
                self._advance()
                first = self._index()
                self._advance()
                self._add(first, self._index())
            elif tag == COMMENT or tag == NODE or tag == VERTEX or tag == DESCRIPTOR or tag == PARAMETER:
                self.tokenizer.skip_row()
            elif self.tokenizer.is_integer(False):
                first = self._index()
                self._advance()
                self._add(first, self._index())
                if self.tokenizer.next_cell():
                    with cython.gil:
                        raise self.tokenizer.error("expected 'e U V', or only 'U V'")
            else:
                with cython.gil:
                    raise self.tokenizer.error("expected 'e U V', or a comment after 'c'")
        return 0

    def _adjacency(self, num_vertices: int, vertex_weights: int, edge_weights: bool) -> int:
        vertex = 0
        while self.tokenizer.next_row():
            vertex += 1
            if not self.tokenizer.next_cell():
                continue
            if vertex > num_vertices:
                with cython.gil:
                    raise self.tokenizer.error(f"more lines than the {num_vertices} vertices of the header")
            self.rows = vertex
            for weight in range(vertex_weights):
                if weight:
                    self._advance()
                self._is_nonzero()
            if vertex_weights and not self.tokenizer.next_cell():
                continue
            while True:
                neighbor = self._index()
                if neighbor < 1 or neighbor > num_vertices:
                    with cython.gil:
                        raise self.tokenizer.error(f"vertex {neighbor} is not among 1 to {num_vertices}")
                self._add(vertex, neighbor)
                if edge_weights:
                    self._advance()
                    self._is_nonzero()
                if not self.tokenizer.next_cell():
                    break
        return 0

    def _entries(self, has_indices: bool, parts: int) -> int:
        while self.tokenizer.next_row():
            if not self.tokenizer.next_cell():
                continue
            first = self.rows
            second = 0
            self.rows += 1
            if has_indices:
                first = self._index()
                self._advance()
                second = self._index()
            nonzero = parts == 0
            for part in range(parts):
                if has_indices or part:
                    self._advance()
                nonzero |= self._is_nonzero() == 1
            if not has_indices and self.tokenizer.next_cell():
                with cython.gil:
                    raise self.tokenizer.error("expected one entry on a line")
            if nonzero:
                self._add(first, second)
        return 0

    def _advance(self) -> int:
        if not self.tokenizer.next_cell():
            with cython.gil:
                raise self.tokenizer.error("a number is missing")
        return 0

    def _index(self) -> int:
        if not self.tokenizer.is_integer(False) or self.tokenizer.value < 0:
            with cython.gil:
                raise self.tokenizer.cell_error("is not the number of a vertex")
        return self.tokenizer.value

    def _is_nonzero(self) -> int:
        """Whether the cell, which must be a number, is other than 0. That shows before its exponent."""
        digits = nonzero = False
        for at in range(self.tokenizer.begin, self.tokenizer.end):
            byte = self.tokenizer.data[at]
            if ZERO <= byte and byte <= NINE:
                digits = True
                nonzero |= byte != ZERO
            elif digits and (byte | LOWER == EXPONENT or byte | LOWER == DESCRIPTOR):  # Fortran writes 1D3
                break
            elif byte != POINT and byte != PLUS and byte != MINUS:
                digits = False
                break
        if digits:
            return nonzero
        with cython.gil:
            if self.tokenizer.cell().lower().lstrip("+-") in ("inf", "infinity"):
                return 1
            raise self.tokenizer.cell_error("is not a number")

    def _add(self, first: int, second: int) -> int:
        self.tokenizer.check_room(self.count, len(self.values))
        self.values[self.count, 0] = first
        self.values[self.count, 1] = second
        self.lines[self.count] = self.tokenizer.line
        self.count += 1
        return 0
