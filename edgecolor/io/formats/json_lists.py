"""A JSON list as a graph: of pairs, of records, of texts, or of longer rows."""

from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from edgecolor.core import Array
from edgecolor.errors import InvalidGraphError
from edgecolor.io.objects.frames import record_frame
from edgecolor.io.objects.node_link import entry_listing, labels_in, node_link_edges
from edgecolor.io.pairs import Listing
from edgecolor.io.tables.edge_rows import first_edge
from edgecolor.io.tables.edges import read_edges
from edgecolor.io.tables.long_rows import MUTUAL, weigh_neighbors
from edgecolor.io.tables.rows import header_key
from edgecolor.io.tables.table import Columns, Frame, grid_table, list_frame
from edgecolor.io.tables.weighing import OnOtherColumns, report
from edgecolor.io.tables.words import NAMED, header_words, keys, named_ends
from edgecolor.notes import shown, warn

_SAMPLE = 300
_NEIGHBORS = keys(
    "neighbors neighbours adj adjacent adjacency friends links edges connections children targets to"
)
_ENDS = keys("nodes vertices ends endpoints pair edge between players teams qubits")


def list_edges(entries: list[Any], name: str, bipartite: bool, columns: Columns | None) -> Listing:
    """Records are a table's rows. Texts and rows of numbers are weighed as those of a text file are."""
    kinds = set(map(type, entries))
    if kinds == {dict}:
        listing = _from_inner_lists(entries, name, bipartite) if columns is None else None
        return listing or frame_edges_in_json(record_frame(entries, name), bipartite, columns)
    if kinds == {str}:
        return read_edges(grid_table([[entry] for entry in entries], name), bipartite, columns)
    lengths = set(map(len, entries)) if kinds == {list} else set()
    if (
        len(lengths) == 1
        and not all(isinstance(column, int) for column in columns or [""])
        and _has_header(entries)
    ):
        warn(f"{name}: the first entry was taken for a header. Use columns=(1, 2) if it is an edge.")
        values: list[Any] = list(zip(*entries[1:], strict=True)) or [[]] * len(entries[0])
        return frame_edges_in_json(list_frame(entries[0], values, name), bipartite, columns)
    if columns is None and lengths - {2} and (listing := _from_long_rows(entries, name, bipartite)):
        return listing
    return node_link_edges({}, entries, name, bipartite, columns)


def frame_edges_in_json(frame: Frame, bipartite: bool, columns: Columns | None) -> Listing:
    """A list becomes a tuple, and 1.0 becomes 1."""

    def plain(value: Any) -> Any:
        if type(value) is list:
            return tuple(map(plain, value))
        return int(value) if type(value) is float and value.is_integer() else value

    def column(at: int, stop: int) -> Array:
        values = frame.column(at, stop)
        if {list, float}.isdisjoint(map(type, listed := values.tolist())):
            return values
        return np.fromiter(map(plain, listed), object, len(listed))

    try:
        return read_edges(frame._replace(column=column), bipartite, columns)
    except InvalidGraphError as error:
        if str(error).startswith(frame.name):
            raise
        raise InvalidGraphError(f"{frame.name}: {error}") from None


def _has_header(rows: list[list[Any]]) -> bool:
    first = rows[0]
    if not all(type(cell) is str for cell in first) or header_words(first) < NAMED:
        return False
    return first[:2] == ["source", "target"] or not any(
        cell in row for cell in first for row in rows[1:_SAMPLE]
    )


def _from_long_rows(rows: list[list[Any]], name: str, bipartite: bool) -> Listing | None:
    lengths = set(map(len, rows))
    if {int, float}.issuperset(map(type, chain.from_iterable(rows))):
        by_position = [[str(vertex), *map(str, row)] for vertex, row in enumerate(rows[:_SAMPLE])]
        if (weigh_neighbors(by_position) or 0) >= MUTUAL:
            warn(
                f"{name}: entry i was read as the neighbors of vertex i. If it is an edge, use columns=(1, "
                "2)."
            )
            ends = [end for vertex, row in enumerate(rows) for other in row for end in (vertex, other)]
            return entry_listing(labels_in(ends, name, 2), list(range(len(rows))), bipartite)._replace(
                place=None
            )
        is_binary = all(cell in (0, 1) for row in rows[:_SAMPLE] for cell in row)
        if len(lengths) == 1 and min(lengths) > 2 and (is_binary or len(rows) in (1, 2, *lengths)):
            return read_edges(grid_table(rows, name), bipartite, None, False)
    if min(lengths) < 2:
        return None
    listing = node_link_edges({}, rows, name, bipartite)
    note = (
        "all but the first two values of each entry were left out. If they are vertices, use hyperedges=True."
    )
    notes = [f"the entries differ in length, and {note}" if len(lengths) > 1 else OnOtherColumns(note)]
    return listing._replace(report=partial(report, name, notes, "edge", first_edge(listing)))


def _from_inner_lists(records: list[dict[str, Any]], name: str, bipartite: bool) -> Listing | None:
    """Each record has a list of both its ends; or it is a vertex, with a list of its neighbors."""
    first = records[0]
    lists = [key for key, value in first.items() if type(value) is list]
    named = named_ends(list(first))
    if len(lists) != 1 or not all(type(record.get(lists[0])) is list for record in records):
        return None
    key, vertex = lists[0], next((key for key in first if key not in lists), None)
    if named and list(first).index(key) not in named[0].columns:
        return None
    if header_key(key) in _ENDS:
        return list_edges([record[key] for record in records], name, bipartite, None)
    if vertex is None or header_key(key) not in _NEIGHBORS:
        return None
    warn(f"{name}: each entry was read as the vertex {shown(vertex)}, with the neighbors {shown(key)}.")
    vertices = labels_in([record.get(vertex) for record in records], name, 1)
    pairs = zip(vertices, records, strict=True)
    ends = [end for own, record in pairs for other in record[key] for end in (own, other)]
    return entry_listing(labels_in(ends, name, 2), vertices, bipartite)._replace(place=None)
