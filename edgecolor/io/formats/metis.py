"""METIS graphs: ``N M [FORMAT [WEIGHTS]]``, then one line of neighbors for each vertex."""

import numpy as np
from numpy.typing import NDArray

from edgecolor.core import Longs
from edgecolor.errors import InvalidGraphError
from edgecolor.io.limits import MAX_BYTES, MAX_PAIRS, check_header
from edgecolor.io.pairs import Listing, lines_as_places
from edgecolor.io.tables.rows import rows_of, whole_numbers
from edgecolor.io.text.numbers import NumberReader
from edgecolor.io.text.tokenizer import Tokenizer
from edgecolor.notes import warn


def read_metis(data: bytes, name: str, *, guessed: bool = False) -> Listing:
    """Each edge once, though both its ends list it. If the format is ``guessed``, counts must match."""
    tokenizer = Tokenizer(data, name, " ", MAX_BYTES)
    header = next(rows_of(tokenizer), None)
    numbers = whole_numbers(header.cells) if header else None
    if numbers is None or not 2 <= len(numbers) <= 4 or f"{[*numbers, 0][2]:03}".strip("01"):
        raise tokenizer.error("expected the METIS header 'VERTICES EDGES [FORMAT [WEIGHTS]]'")
    num_vertices, num_edges, flags, num_weights = [*numbers, 0, 0][:4]
    check_header(f"{name}, line {tokenizer.line}", num_vertices, num_edges, len(data))
    has_size, has_weights, has_edge_weights = (digit == "1" for digit in f"{flags:03}"[-3:])
    reader = NumberReader(tokenizer, min(len(data) // 2, MAX_PAIRS))
    vertex_weights = has_size + (min(num_weights or 1, len(data)) if has_weights else 0)
    pairs = reader.adjacency(num_vertices, vertex_weights, has_edge_weights)
    lines = reader.line_numbers()
    _check_symmetric(pairs, lines, name)
    once = pairs[:, 0] <= pairs[:, 1]
    if (found := int(once.sum())) != num_edges:
        message = f"{name}: the header promises {num_edges:,} edges, but {found:,} are listed."
        if guessed:
            raise InvalidGraphError(message)
        warn(message)
    if guessed:
        if (pairs[:, 0] == pairs[:, 1]).any():
            raise InvalidGraphError(f"{name} has a loop, so it is probably not METIS.")
        warn(f'{name} was taken for METIS. Use format="edgelist" if each line is an edge.')
    endpoints = pairs[once].astype(np.int32) - 1
    return Listing(endpoints, range(1, num_vertices + 1), "merge", place=lines_as_places(lines[once]))


def _check_symmetric(pairs: Longs, lines: NDArray[np.uint32], name: str) -> None:
    """A lost line or a wrong FORMAT shifts everything after it, and shows here."""
    forward, backward = pairs[:, 0] << 32 | pairs[:, 1], pairs[:, 1] << 32 | pairs[:, 0]
    backward.sort()
    if np.array_equal(np.sort(forward), backward):
        return
    lone = backward.take(backward.searchsorted(forward), mode="clip") != forward
    if lone.any():
        vertex, neighbor = pairs[lone.argmax()]
        raise InvalidGraphError(
            f"{name}, line {lines[lone.argmax()]}: vertex {vertex} lists {neighbor}, but {neighbor} does not "
            f"list {vertex}. In METIS an empty line is a vertex too."
        )
