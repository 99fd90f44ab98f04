"""Pajek networks. igraph's reader is not used: it stops at an empty line, and loses the edges below."""

import re
from collections.abc import Iterator

import numpy as np

from edgecolor.core import Longs
from edgecolor.errors import InvalidGraphError
from edgecolor.io.limits import MAX_BYTES, check_header
from edgecolor.io.pairs import Listing, lines_as_places, named_edges, with_directions
from edgecolor.io.tables.rows import rows_of, whole_numbers
from edgecolor.io.text.columns import ColumnReader
from edgecolor.io.text.encoding import line_at, to_utf8
from edgecolor.io.text.tokenizer import Tokenizer

Listed = Longs  # rows of (first end, second end, line)

_SECTION = re.compile(rb"(?:\A|(?<=[\r\n]))[ \t]*\*([A-Za-z]+)")
_NOT_GRAPH = ("partition", "vector", "permutation", "cluster", "hierarchy")


def read_pajek(data: bytes, name: str) -> Listing:
    """The vertices go by their names if each has its own, and else by their numbers."""
    sizes: list[int] = []
    names: dict[int, str] = {}
    parts, directed = [np.empty((0, 3), dtype=np.int64)], [False]
    for kind, tokenizer in _sections(to_utf8(data, name), name):
        title = next(rows_of(tokenizer))
        if kind == "vertices" and not sizes:
            sizes = whole_numbers(title.cells[1:]) or []
            if len(sizes) not in (1, 2) or sizes[-1] > sizes[0]:
                raise tokenizer.error("expected '*Vertices COUNT'")
            check_header(f"{name}, line {title.line}", sizes[0], 0, len(data))
            names = _read_names(tokenizer)
        elif kind in ("edges", "arcs", "edgeslist", "arcslist", "matrix") and sizes:
            parts.append(_read_pairs(tokenizer, kind, sizes))
            directed.append(not kind.startswith("edges"))
        else:
            raise tokenizer.error(
                "expected one network: *Vertices, then *Edges, *Arcs, their lists or *Matrix"
            )
    if not sizes:
        raise InvalidGraphError(
            f"{name} has no line '*Vertices COUNT', as Pajek has. "
            'For a list of edges, use format="edgelist".'
        )
    listed = np.concatenate(parts)
    outside = ((listed[:, :2] < 1) | (listed[:, :2] > sizes[0])).any(axis=1)
    if outside.any():
        raise InvalidGraphError(
            f"{name}, line {listed[outside.argmax(), 2]}: a vertex is not among 1 to {sizes[0]}."
        )
    labels = [names.get(vertex) for vertex in range(1, sizes[0] + 1)] if len(names) == sizes[0] else [None]
    if all(labels) and len(set(labels)) == len(labels):
        listing = named_edges(listed[:, :2] - 1, list(map(str, labels)))
    else:
        listing = Listing((listed[:, :2] - 1).astype(np.int32), range(1, sizes[0] + 1))
    listing = with_directions(listing, np.repeat(directed, list(map(len, parts))))
    return listing._replace(place=lines_as_places(listed[:, 2]))


def _sections(data: bytes, name: str) -> Iterator[tuple[str, Tokenizer]]:
    """Each section's kind and a tokenizer at its title. A project file's other objects are left out."""
    titles = list(_SECTION.finditer(data))
    line, position, in_graph = 1, 0, True
    for title, stop in zip(titles, [*(title.start() for title in titles[1:]), len(data)], strict=False):
        line += line_at(data[position : title.start()], len(data)) - 1
        position, kind = title.start(), title[1].decode().lower()
        if kind == "network" or kind in _NOT_GRAPH:
            in_graph = kind == "network"
        elif in_graph and kind != "description":
            tokenizer = Tokenizer(data[position:stop], name, " ", MAX_BYTES)
            tokenizer.seek(0, line)
            yield kind, tokenizer


def _read_names(tokenizer: Tokenizer) -> dict[int, str]:
    names = {}
    for row in rows_of(tokenizer):
        number = whole_numbers(row.cells[:1])
        if number is None:
            raise tokenizer.error("expected the number of a vertex, then its name")
        names[number[0]] = row.cell(1)
    return names


def _read_pairs(tokenizer: Tokenizer, kind: str, sizes: list[int]) -> Listed:
    if kind == "matrix":
        return _read_matrix(tokenizer, sizes)
    if kind in ("edges", "arcs"):
        position, line = tokenizer.position, tokenizer.next_line
        reader = ColumnReader(tokenizer, (0, 1), 2)
        pairs, texts = reader.read()
        if texts is None:
            return np.column_stack((pairs, reader.line_numbers()))
        tokenizer.seek(position, line)
    listed: list[tuple[int, int, int]] = []
    for row in rows_of(tokenizer):
        cells = row.cells[1:] if row.cells[0].endswith(":") else row.cells  # "2:" is the relation
        cells = cells if kind.endswith("list") else cells[:2]
        numbers = whole_numbers([cell.removeprefix("-") for cell in cells])  # a sign marks a negative tie
        if not numbers or max(numbers) > sizes[0] or (len(numbers) < 2 and not kind.endswith("list")):
            raise tokenizer.error(f"expected numbers of vertices, from 1 to {sizes[0]}")
        listed += ((numbers[0], other, row.line) for other in numbers[1:])
    return np.array(listed, dtype=np.int64).reshape(-1, 3)


def _read_matrix(tokenizer: Tokenizer, sizes: list[int]) -> Listed:
    """With two modes, the rows are the first mode and the columns the second."""
    height, before = (sizes[0], 0) if len(sizes) == 1 else (sizes[1], sizes[1])
    parts = [np.empty((0, 3), dtype=np.int64)]
    for vertex, row in enumerate(rows_of(tokenizer), 1):
        try:
            values = np.array(row.cells, dtype=np.float64)
        except ValueError:
            values = np.empty(0)
        if len(values) != sizes[0] - before or vertex > height:
            raise tokenizer.error(f"expected {height} rows of {sizes[0] - before} numbers")
        others = np.flatnonzero(values) + before + 1
        parts.append(np.column_stack(np.broadcast_arrays(np.int64(vertex), others, np.int64(row.line))))
    if len(parts) - 1 != height:
        raise InvalidGraphError(f"{tokenizer.name}: the matrix has {len(parts) - 1} rows, not {height}.")
    return np.concatenate(parts)
