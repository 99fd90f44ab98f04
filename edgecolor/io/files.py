"""A graph file of any format, as raw pairs. Each format's reader is imported when a file needs it."""

import contextlib

from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.edge_list import read_edge_list
from edgecolor.io.formats import MAYBE_METIS, TABLE, format_of
from edgecolor.io.layout import Columns
from edgecolor.io.names import separate_sides
from edgecolor.io.raw import RawEdges
from edgecolor.io.source import Path, name_of, read_bytes, suffix_of
from edgecolor.io.text import to_bytewise

TABLES = ("edgelist", "csv", "tsv", "library-checker")
FORMATS = (*TABLES, "dimacs", "mtx", "metis", "graph6", "sparse6", "json", "npy", "graphml", "gml", "pajek")


def read_raw(
    path: Path,
    *,
    format: str | None = None,
    bipartite: bool = False,
    columns: Columns | None = None,
    header: bool | None = None,
    encoding: str | None = None,
) -> RawEdges:
    """The pairs in a file, with the format's default rules for repeats and loops. Options are valid."""
    name, data = name_of(path), read_bytes(path)
    format = format or format_of(data, suffix_of(path), name)
    if format not in ("npy", "graphml"):
        data = to_bytewise(data, name, encoding)
    raw = None
    if format == MAYBE_METIS:
        format = TABLE
        if columns is None and header is None:
            raw = _try_metis(data, name)
    if raw is None and (format == TABLE or format in TABLES):
        raw = read_edge_list(data, name, format, bipartite, columns, header)
    elif raw is None:
        if header is not None or (columns is not None and format != "json"):
            raise OptionError(
                f"{name} is {format}, but columns and header are options of CSV and edge lists."
            )
        raw = _read_format(format, data, name, bipartite, columns, encoding)
    if bipartite and raw.num_left is None:
        raw = separate_sides(raw)
    return raw._replace(loops="drop", source=name, aligned=False)


def _read_format(
    format: str, data: bytes, name: str, bipartite: bool, columns: Columns | None, encoding: str | None
) -> RawEdges:
    match format:
        case "dimacs":
            from edgecolor.io.dimacs import read_dimacs

            return read_dimacs(data, name)
        case "metis":
            from edgecolor.io.metis import read_metis

            try:
                return read_metis(data, name)
            except InvalidGraphError as error:  # Edge lists are named .graph too.
                advice = 'If the file is a list of edges, use format="edgelist".'
                raise InvalidGraphError(f"{str(error).rstrip('.')}. {advice}") from None
        case "mtx":
            from edgecolor.io.matrix_market import read_matrix_market

            return read_matrix_market(data, name, bipartite)
        case "graph6" | "sparse6":
            return _read_one_graph6(data, name)
        case "json":
            from edgecolor.io.json_graphs import read_json

            return read_json(data, name, bipartite, columns)
        case "npy":
            from edgecolor.io.npy import read_npy

            return read_npy(data, name, bipartite)
        case "graphml":
            from edgecolor.io.graphml import read_graphml

            return read_graphml(data, name, encoding)
        case "gml":
            from edgecolor.io.gml import read_gml

            return read_gml(data, name)
        case "pajek":
            from edgecolor.io.pajek import read_pajek

            return read_pajek(data, name)
    raise InvalidGraphError(
        f"{name} is DOT, which is written but not read. Convert it with Graphviz's gv2gml."
    )


def _try_metis(data: bytes, name: str) -> RawEdges | None:
    from edgecolor.io.metis import read_metis

    with contextlib.suppress(InvalidGraphError):
        return read_metis(data, name, guessed=True)
    return None


def _read_one_graph6(data: bytes, name: str) -> RawEdges:
    from edgecolor.io.graph6 import decode_lines
    from edgecolor.io.limits import check_header

    batch = decode_lines(data)
    if batch.problem is not None:
        raise InvalidGraphError(f"{name}, line {batch.num_lines + 1}: {batch.problem}")
    if len(batch.lines) != 1:
        raise InvalidGraphError(
            f"{name} holds {len(batch.lines):,} graphs, not one. Use read_many or 'edgecolor classify'."
        )
    check_header(name, int(batch.num_vertices[0]), 0, len(data))
    return batch.raw_edges(0)
