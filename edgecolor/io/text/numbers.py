"""NumberReader: the bodies of the formats that hold only numbers (DIMACS, METIS, Matrix Market)."""

import re

import cython
import numpy as np
from numpy.typing import NDArray

from edgecolor.core import Longs
from edgecolor.io.text.tokenizer import Tokenizer

LOWER = 32  # the bit that makes a letter lower case
EDGE, ARC, COMMENT = b"eac"
# The lines of DIMACS without edges, as bits: comments, nodes, geometry, parameters, and a solution.
OTHER_TAGS = sum(1 << (tag - ARC) for tag in b"cnvdxsbl")
EXPONENT, ZERO, NINE, POINT, PLUS, MINUS = b"e09.+-"


class NumberReader:
    """Collects pairs of numbers from the rest of a tokenizer's rows. ``rows`` counts the rows of data."""

    def __init__(self, tokenizer: Tokenizer, most_pairs: int) -> None:
        self.tokenizer = tokenizer
        self.values = np.empty((most_pairs, 2), dtype=np.int64)
        self.lines = np.empty(most_pairs, dtype=np.uint32)
        self.count = self.rows = 0
        self.powers = np.array([float(10**power) for power in range(100)])

    def dimacs(self) -> Longs:
        """The pairs of the lines ``e U V``, ``a U V`` and ``U V``."""
        with cython.nogil:
            self._dimacs()
        return np.asarray(self.values)[: self.count]

    def adjacency(self, num_vertices: int, vertex_weights: int, edge_weights: bool) -> Longs:
        """(i, j) for each neighbor j on the i-th line, from 1."""
        self._adjacency(num_vertices, vertex_weights, edge_weights)
        return np.asarray(self.values)[: self.count]

    def entries(self, has_indices: bool, parts: int) -> tuple[Longs, NDArray[np.float64]]:
        """The indices of the nonzero entries, or (position, 0); and the ``parts`` numbers of their values."""
        self.amounts = np.empty((len(self.values) + 1, parts))
        self._entries(has_indices, parts)
        return np.asarray(self.values)[: self.count], np.asarray(self.amounts)[: self.count]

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
            elif ARC <= tag and tag < ARC + 26 and OTHER_TAGS >> (tag - ARC) & 1:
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
                self._number()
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
                    self._number()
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
                self.amounts[self.count, part] = self._number()
                nonzero |= self.amounts[self.count, part] != 0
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

    def _number(self) -> float:
        """The cell's value: exact for up to 15 digits, and else nearly. Odd forms are left to Python."""
        at, end = self.tokenizer.begin, self.tokenizer.end
        first = self.tokenizer.data[at]
        at += first == MINUS or first == PLUS
        value = 0.0
        digits = exponent = 0
        point = -1  # how many digits stand before it
        while at < end:
            byte = self.tokenizer.data[at]
            if ZERO <= byte and byte <= NINE:
                value = 10 * value + (byte - ZERO)
                digits += 1
            elif byte == POINT and point < 0:
                point = digits
            else:
                break
            at += 1
        if at < end and self.tokenizer.data[at] | LOWER == EXPONENT:
            begin, self.tokenizer.begin = self.tokenizer.begin, at + 1
            if end - at < 6 and self.tokenizer.is_integer(False):
                exponent, at = self.tokenizer.value, end
            self.tokenizer.begin = begin
        exponent -= digits - point if point >= 0 else 0
        if at < end or digits == 0 or digits + max(exponent, -exponent) >= len(self.powers):
            with cython.gil:
                return self._long_number()
        power: float = self.powers[max(exponent, -exponent)]
        value = value * power if exponent >= 0 else value / power
        return -value if first == MINUS else value

    def _long_number(self) -> float:
        cell = self.tokenizer.content[self.tokenizer.begin : self.tokenizer.end]
        try:
            return float(cell)
        except ValueError:
            pass
        try:
            return float(re.sub(rb"(?<=[0-9.])([dD]|(?=[-+][0-9]{3}$))", b"e", cell))  # Fortran: 1D3, 1.0-100
        except ValueError:
            raise self.tokenizer.cell_error("is not a number") from None

    def _add(self, first: int, second: int) -> int:
        self.tokenizer.check_room(self.count, len(self.values))
        self.values[self.count, 0] = first
        self.values[self.count, 1] = second
        self.lines[self.count] = self.tokenizer.line
        self.count += 1
        return 0
