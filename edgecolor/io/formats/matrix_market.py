"""Matrix Market files, coordinate and array."""

import re
from typing import Any

import numpy as np

from edgecolor.core import Longs
from edgecolor.errors import InvalidGraphError
from edgecolor.io.limits import check_header
from edgecolor.io.pairs import Listing
from edgecolor.io.pairs.matrices import matrix_edges
from edgecolor.io.tables.rows import rows_of, whole_numbers
from edgecolor.io.text.numbers import NumberReader
from edgecolor.io.text.tokenizer import Tokenizer
from edgecolor.notes import counted, warn

_BANNER = re.compile(
    rb"\s*%+ *matrixmarket\s+matrix\s+(coordinate|array)"
    rb"\s+(pattern|real|double|(?:unsigned-)?integer|complex)"
    rb"[ \t]*+(general|asymmetric|unsymmetric|symmetric|skew-symmetric|hermitian|)[ \t]*[\r\n]",
    re.IGNORECASE,
)
_PARTS = {"pattern": 0, "complex": 2}


def read_matrix_market(data: bytes, name: str, bipartite: bool) -> Listing:
    """The graph of the nonzeros, as for a matrix in memory."""
    return matrix_edges(matrix_in(data, name), bipartite=bipartite, source=name)


def matrix_in(data: bytes, name: str) -> Any:
    """A sparse matrix, in which entries that are listed twice have been summed."""
    from scipy.sparse import coo_array

    banner = _BANNER.match(data)
    if banner is None:
        raise InvalidGraphError(
            f"{name}, line 1: expected a banner such as '%%MatrixMarket matrix coordinate real general'. "
            'For a list of edges, use format="edgelist".'
        )
    layout, field, symmetry = (word.decode().lower() for word in banner.groups())
    listed, mirrored = layout == "coordinate", symmetry not in ("general", "asymmetric", "unsymmetric", "")
    tokenizer = Tokenizer(data, name)
    sizes = _read_sizes(tokenizer, listed, mirrored)
    reader = NumberReader(tokenizer, tokenizer.most_rows())
    entries, parts = reader.entries(listed, _PARTS.get(field, 1))
    values = (
        np.ones(len(parts))
        if field == "pattern"
        else parts.view(complex if field == "complex" else float)[:, 0]
    )
    if listed:
        rows, columns = _listed_places(entries, sizes, reader, name)
    else:
        rows, columns = _array_places(entries[:, 0], sizes, symmetry if mirrored else "", reader.rows, name)
        if np.isnan(values).any():  # as for a dense array in memory
            line = reader.line_numbers()[np.isnan(values).argmax()]
            raise InvalidGraphError(f"{name}, line {line}: an entry is NaN. Use 0 for no edge.")
    matrix = coo_array((values, (rows, columns)), shape=sizes[:2]).tocsr()
    if matrix.nnz < len(rows):
        warn(f"{name}: merged {counted(len(rows) - matrix.nnz, 'repeated pair')}.")
    if not mirrored:
        return matrix
    apart = rows != columns
    mirror = {"skew-symmetric": np.negative, "hermitian": np.conjugate}.get(symmetry, np.positive)(
        values[apart]
    )
    return matrix + coo_array((mirror, (columns[apart], rows[apart])), shape=sizes[:2])


def _read_sizes(tokenizer: Tokenizer, listed: bool, mirrored: bool) -> tuple[int, ...]:
    header = next(rows_of(tokenizer), None)
    sizes = whole_numbers(header.cells) if header else None
    if sizes is None or len(sizes) != 2 + listed:
        raise tokenizer.error(f"expected the sizes 'ROWS COLUMNS{' ENTRIES' * listed}'")
    if mirrored and sizes[0] != sizes[1]:
        raise tokenizer.error("a symmetric matrix must be square")
    num_vertices = sizes[0] if sizes[0] == sizes[1] else sizes[0] + sizes[1]
    check_header(
        f"{tokenizer.name}, line {tokenizer.line}",
        num_vertices,
        sum(sizes[2:]),
        len(tokenizer.content),
        twice=True,
    )
    return tuple(sizes)


def _listed_places(
    entries: Longs, sizes: tuple[int, ...], reader: NumberReader, name: str
) -> tuple[Longs, Longs]:
    outside = ((entries < 1) | (entries > sizes[:2])).any(axis=1)
    if outside.any():
        at = outside.argmax()
        raise InvalidGraphError(
            f"{name}, line {reader.line_numbers()[at]}: entry {tuple(entries[at].tolist())} is outside the "
            f"{sizes[0]} × {sizes[1]} matrix, whose rows and columns count from 1."
        )
    if reader.rows != sizes[2]:
        warn(f"{name}: the header promises {sizes[2]:,} entries, but {reader.rows:,} are listed.")
    if reader.rows > len(entries):
        warn(f"{name}: dropped {counted(reader.rows - len(entries), 'stored zero')}.")
    return entries[:, 0] - 1, entries[:, 1] - 1


def _array_places(
    positions: Longs, sizes: tuple[int, ...], symmetry: str, found: int, name: str
) -> tuple[Longs, Longs]:
    """An array goes column by column; with a symmetry, only from the diagonal (skew: from below it) down."""
    height, width = sizes
    top = np.arange(width) + (symmetry == "skew-symmetric") if symmetry else np.zeros(width, dtype=np.int64)
    starts = np.concatenate(([0], np.cumsum(height - top)))
    if found != starts[-1]:
        raise InvalidGraphError(f"{name}: this array needs {starts[-1]:,} entries, but {found:,} are listed.")
    columns = starts.searchsorted(positions, side="right").astype(np.int64) - 1
    return positions - starts[columns] + top[columns], columns
