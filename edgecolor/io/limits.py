"""The limits on files, which docs/formats.md states."""

import numpy as np

from edgecolor.core import MAX_EDGES
from edgecolor.errors import InvalidGraphError
from edgecolor.io.pairs import check_size

MAX_BYTES = 4_000_000_000  # of a file that is read whole, after unpacking; line numbers fit 32 bits
MAX_RATIO = 250  # of unpacked to packed size ...
FREE_BYTES = 64_000_000  # ... once this much has been unpacked
MAX_ROW_BYTES = 1_000_000  # in a table
MAX_LINE_BYTES = 64_000_000  # in a file that is read line by line
MAX_PAIRS = 2 * MAX_EDGES  # METIS lists each edge twice
MAX_NESTING = 100
MAX_ISOLATED = 20_000_000  # vertices that a header may declare beyond those that the file has room to mention

_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_NOT_BRACKETS = bytes(set(range(256)) - set(b"[{]}"))


def check_header(place: str, num_vertices: int, num_edges: int, file_bytes: int) -> None:
    """Refuse the counts in a header before any memory is set aside for them."""
    check_size(num_vertices, num_edges, f"{place}: the header")
    if num_vertices > file_bytes + MAX_ISOLATED:
        raise InvalidGraphError(
            f"{place}: the header has {num_vertices:,} vertices, in a file of {file_bytes:,} bytes; "
            f"the limit is {MAX_ISOLATED:,} isolated vertices."
        )


def check_nesting(structure: bytes, name: str) -> None:
    """Refuse brackets nested past the limit, in a text whose strings have been taken out."""
    brackets = structure.translate(_STEPS, _NOT_BRACKETS)
    if np.frombuffer(brackets, dtype=np.int8).cumsum(dtype=np.int32).max(initial=0) > MAX_NESTING:
        raise InvalidGraphError(f"{name} is over the limit of {MAX_NESTING} levels of nesting.")
