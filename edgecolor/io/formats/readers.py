"""A graph file of any format, as a listing. Each format's reader is imported when a file needs it."""

import contextlib
import importlib
from typing import Any

from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.formats.detection import MAYBE_METIS, TABLE, format_of
from edgecolor.io.pairs import Listing, separate_sides
from edgecolor.io.tables.edge_list import read_edge_list
from edgecolor.io.tables.headers import Columns
from edgecolor.io.text.encoding import to_bytewise
from edgecolor.io.text.source import Path, name_of, read_bytes, suffix_of

TABLES = ("edgelist", "csv", "tsv", "library-checker")
# Per format: its module, which has the function ``read_MODULE(data, name, ...)``, and the options for that.
_READERS = {
    "dimacs": ("dimacs",),
    "mtx": ("matrix_market", "bipartite"),
    "metis": ("metis",),
    "graph6": ("graph6",),
    "sparse6": ("graph6",),
    "json": ("json_graphs", "bipartite", "columns"),
    "npy": ("npy", "bipartite"),
    "graphml": ("graphml", "encoding"),
    "gml": ("gml",),
    "pajek": ("pajek",),
}
FORMATS = (*TABLES, *_READERS)


def read_listing(
    path: Path,
    *,
    format: str | None = None,
    bipartite: bool = False,
    columns: Columns | None = None,
    header: bool | None = None,
    encoding: str | None = None,
) -> Listing:
    """The pairs in a file, with the format's default rules for repeats and loops. Options are valid."""
    name, data = name_of(path), read_bytes(path)
    format = format or format_of(data, suffix_of(path), name)
    if format not in ("npy", "graphml"):
        data = to_bytewise(data, name, encoding)
    if format == MAYBE_METIS and columns is None and header is None:
        with contextlib.suppress(InvalidGraphError):
            return _finished(_reader("metis")(data, name, guessed=True), name, bipartite)
    if format in (*TABLES, TABLE, MAYBE_METIS):
        return _finished(read_edge_list(data, name, format, bipartite, columns, header), name, bipartite)
    if header is not None or (columns is not None and format != "json"):
        raise OptionError(f"{name} is {format}, but columns and header are options of CSV and edge lists.")
    if format not in _READERS:
        raise InvalidGraphError(
            f"{name} is DOT, which is written but not read. Convert it with Graphviz's gv2gml."
        )
    options = {"bipartite": bipartite, "columns": columns, "encoding": encoding}
    try:
        listing = _reader(format)(data, name, *map(options.get, _READERS[format][1:]))
    except InvalidGraphError as error:
        if format != "metis":  # Edge lists are named .graph too.
            raise
        advice = 'If the file is a list of edges, use format="edgelist".'
        raise InvalidGraphError(f"{str(error).rstrip('.')}. {advice}") from None
    return _finished(listing, name, bipartite)


def _reader(format: str) -> Any:
    module = _READERS[format][0]
    return getattr(importlib.import_module(f"edgecolor.io.formats.{module}"), f"read_{module}")


def _finished(listing: Listing, name: str, bipartite: bool) -> Listing:
    if bipartite and listing.num_left is None:
        listing = separate_sides(listing)
    return listing._replace(loops="drop", source=name, aligned=False)
