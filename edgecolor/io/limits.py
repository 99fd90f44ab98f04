"""The limits on files, which docs/formats.md states."""

import numpy as np

from edgecolor.core import MAX_EDGES
from edgecolor.errors import InvalidGraphError
from edgecolor.io.pairs import check_size

MAX_BYTES = 4_000_000_000  # of a file that is read whole, after unpacking; line numbers fit 32 bits
MAX_RATIO = 250  # of unpacked to packed size ...
FREE_BYTES = 64_000_000  # ... once this much has been unpacked
MAX_ROW_BYTES = 1_000_000  # in a table
MAX_REWRITTEN_RATIO = 50  # of a table with a row for each edge to its lists of neighbors, past FREE_BYTES
MAX_LINE_BYTES = 64_000_000  # in a file that is read line by line
MAX_PAIRS = 2 * MAX_EDGES  # METIS lists each edge twice
MAX_NESTING = 100
SHEET_MEMORY = 500_000_000  # for reading a workbook ...
SHEET_MEMORY_RATIO = 50  # ... and so many times its unpacked size on top
MAX_ISOLATED = 20_000_000  # vertices that a header may declare beyond those that the file has room to mention

_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[{]}"))


def check_header(
    place: str, num_vertices: int, num_edges: int, file_bytes: int, *, twice: bool = False
) -> None:
    """Refuse the counts in a header before any memory is set aside. ``twice``: an edge may count double."""
    check_size(num_vertices, 0 if twice and num_edges <= MAX_PAIRS else num_edges, f"{place}: the header")
    if num_vertices > file_bytes + MAX_ISOLATED:
        raise InvalidGraphError(
            f"{place}: the header has {num_vertices:,} vertices, in a file of {file_bytes:,} bytes; "
            f"the limit is {MAX_ISOLATED:,} isolated vertices."
        )


def check_unpacked(size: int, packed_size: int, name: str) -> None:
    """Refuse a file that unpacks to too much."""
    if size > MAX_BYTES:
        raise InvalidGraphError(f"{name} is over the limit of {MAX_BYTES:,} bytes.")
    if size > max(FREE_BYTES, MAX_RATIO * packed_size):
        raise InvalidGraphError(
            f"{name} unpacks to over {MAX_RATIO} times its size, which is the limit. "
            "If you trust it, unpack it first."
        )


def check_nesting(structure: bytes, name: str) -> None:
    """Refuse brackets nested past the limit, in a text whose strings have been taken out."""
    brackets = structure.translate(_STEPS, _NOT_BRACKETS)
    if np.frombuffer(brackets, dtype=np.int8).cumsum(dtype=np.int32).max(initial=0) > MAX_NESTING:
        raise InvalidGraphError(f"{name} is over the limit of {MAX_NESTING} levels of nesting.")
