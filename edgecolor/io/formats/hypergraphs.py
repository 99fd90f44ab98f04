"""A file of any format, as hyperedges."""

from typing import Any

from edgecolor.conflicts.lists import offsets_of
from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.formats.opening import File, table_in
from edgecolor.io.formats.readers import MESHES, listing_in, refuse_table_options, run_reader
from edgecolor.io.objects.hyperedges import labeled_hypergraph
from edgecolor.io.pairs import named_edges
from edgecolor.io.pairs.build import build_graph
from edgecolor.io.tables.hyperedges import hyperedges_of, read_hyperedges
from edgecolor.io.tables.kept import KeptTable, table_beside
from edgecolor.io.tables.table import Columns, Frame
from edgecolor.labeled import LabeledGraph
from edgecolor.labeled.hypergraph import hypergraph_of
from edgecolor.notes import shown

_PAIRS = ("dimacs", "metis", "graph6", "sparse6", "gexf", "gml", "dot", "pajek")
_JSON_LISTS = ("hyperedges", "edges", "edge-dict", "cells", "faces")


def hypergraph_in(
    file: File, columns: Columns | None, header: bool | None, repeats: str | None, loops: str | None
) -> LabeledGraph:
    """The rows of a table or a matrix, or the cells of a mesh. A format of pairs gives its graph."""
    if file.format in _PAIRS or (
        file.format == "graphml" and b"hyperedge" not in file.data.replace(b"\0", b"")
    ):
        return build_graph(listing_in(file, False, columns, header), repeats, loops)[0]
    _check_repeats(repeats)
    if file.format in MESHES:
        graph: LabeledGraph = run_reader(file, False, columns, header).hypergraph()
        return graph
    if (table := table_in(file)) is not None:
        return read_hyperedges(table, columns, header)
    refuse_table_options(file, None if file.format == "npz" else columns, header)
    return _converted(_edges_in(file, columns), file.name)


def kept_hyperedges(
    file: File, columns: Columns | None, header: bool | None, others: Columns, repeats: str | None
) -> KeptTable:
    """The hyperedges of a table, and its rows. ``others`` are columns that hold no vertices."""
    _check_repeats(repeats)
    if (table := table_in(file)) is None:
        raise OptionError(f"{file.name} is not a table with a row for each edge, so it has no columns.")
    graph, cells = hyperedges_of(table, columns, header, others)
    return table_beside(graph, None, table.name, cells())


def _check_repeats(repeats: str | None) -> None:
    if repeats not in (None, "keep"):
        raise OptionError(f'repeats="{repeats}" is for pairs. A hyperedge that is listed twice is two edges.')


def _converted(edges: Any, name: str) -> LabeledGraph:
    try:
        return edges if isinstance(edges, LabeledGraph) else labeled_hypergraph(edges)
    except InvalidGraphError as error:
        raise InvalidGraphError(f"{name}: {str(error)[0].lower()}{str(error)[1:]}") from None


def _edges_in(file: File, columns: Columns | None) -> Any:
    """What `labeled_hypergraph` takes."""
    if file.format == "mtx":
        from edgecolor.io.formats.matrix_market import matrix_in

        return matrix_in(file.text(), file.name)
    if file.format == "npy":
        from edgecolor.io.formats.npy import array_in

        return array_in(file.data, file.name)
    if file.format == "npz":
        from edgecolor.io.formats.npz import content_of

        content = content_of(file.data, file.name, file.size, columns)
        return read_hyperedges(content, columns, None) if isinstance(content, Frame) else content
    if file.format == "graphml":
        from edgecolor.io.formats.graphml import Document

        document = Document(file.data, file.name, file.encoding)
        sizes, members = document.hyperedges()
        # Paired with itself, each end gets its label as an edge's would.
        listing = named_edges(members.repeat(2), document.names)
        return hypergraph_of(offsets_of(sizes), listing.endpoints[:, 0], listing.labels)
    return _json_edges(file)


def _json_edges(file: File) -> Any:
    """Lists of vertices, in a list or by name; the incidences of HIF; or a saved coloring."""
    from edgecolor.io.formats.json_graphs import parse_json
    from edgecolor.io.results.saved import coloring_from

    edges = parse_json(file.text(), file.name)
    if isinstance(edges, dict):
        if edges.get("format") == "edgecolor-coloring":
            return coloring_from(edges, file.name).graph
        if isinstance(edges.get("incidences"), list):
            edges = _grouped(edges["incidences"], file.name)
        else:
            edges = next((edges[key] for key in _JSON_LISTS if _holds_lists(edges.get(key))), edges)
    if not _holds_lists(edges):
        return build_graph(listing_in(file))[0]
    rows = list(edges.values()) if isinstance(edges, dict) else edges
    if all(type(end) in (int, str) for row in rows for end in row):
        return rows
    return [[_label(end, f"{file.name}, entry {at}") for end in row] for at, row in enumerate(rows, 1)]


def _holds_lists(value: Any) -> bool:
    rows = value.values() if isinstance(value, dict) else value
    return isinstance(value, list | dict) and all(type(row) is list for row in rows)


def _grouped(incidences: list[Any], name: str) -> dict[Any, list[Any]]:
    edges: dict[Any, list[Any]] = {}
    for at, entry in enumerate(incidences, 1):
        if not isinstance(entry, dict) or type(entry.get("edge")) not in (int, str) or "node" not in entry:
            raise InvalidGraphError(
                f'{name}, incidence {at}: expected an "edge" and a "node": {shown(entry)}'
            )
        edges.setdefault(entry["edge"], []).append(entry["node"])
    return edges


def _label(value: Any, place: str) -> Any:
    if type(value) is list:
        return tuple(_label(part, place) for part in value)
    if type(value) not in (int, str, float):
        raise InvalidGraphError(f"{place}: {shown(value)} cannot be a vertex.")
    return value
