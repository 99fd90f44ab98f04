"""GML, through igraph."""

import os
import re
import tempfile
import threading
import warnings
from typing import Any

import numpy as np

from edgecolor.errors import InvalidGraphError
from edgecolor.extras import import_extra
from edgecolor.io.limits import check_nesting
from edgecolor.io.pairs import Listing, named_edges
from edgecolor.io.text.encoding import to_utf8

_WARNING_FILTERS = threading.Lock()  # They are global, so two threads must not restore them out of turn.


def read_gml(data: bytes, name: str) -> Listing:
    """The vertices go by their labels if each has its own, and else by their ids."""
    data = to_utf8(data, name).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    structure = re.sub(rb'(?m)"[^"]*"|^#.*', b" ", data)
    check_nesting(structure, name)
    graph = _parse(data, name)
    # igraph passes over a second graph, and over edges in the wrong place or letter case.
    listed = len(re.findall(rb"(?i)\bedge\s*\[", structure))
    if listed != graph.ecount():
        raise InvalidGraphError(
            f"{name} lists {listed} edges, but only {graph.ecount()} are an 'edge [' of its first 'graph ['."
        )
    listing = named_edges(np.array(graph.get_edgelist()), _names(graph))
    return listing._replace(repeats="auto" if graph.is_directed() else "keep")


def _parse(data: bytes, name: str) -> Any:
    igraph = import_extra("igraph", "formats", "Reading GML")
    quiet = warnings.catch_warnings(action="ignore", category=RuntimeWarning)  # about attributes
    with tempfile.TemporaryDirectory() as folder, _WARNING_FILTERS, quiet:
        path = os.path.join(folder, "graph.gml")  # igraph reads only real files
        with open(path, "wb") as file:
            file.write(data)
        try:
            return igraph.Graph.Read_GML(path)
        except (igraph.InternalError, ValueError, NotImplementedError, OverflowError) as error:
            problem = re.sub(r"^Error at \S+ | -- .*$", "", str(error))
            raise InvalidGraphError(f"{name}: {problem}") from None


def _names(graph: Any) -> list[str]:
    for attribute in ("label", "name", "id"):
        if attribute in graph.vs.attributes():
            names = [_text(value) for value in graph.vs[attribute]]
            if "" not in names and len(set(names)) == len(names):
                return names
    return [str(vertex) for vertex in range(graph.vcount())]


def _text(value: object) -> str:
    """igraph gives numbers as floats, a missing one as NaN, and decodes only the five entities of XML."""
    if isinstance(value, float):
        return "" if value != value else str(int(value) if value.is_integer() else value)
    from html import unescape

    return re.sub(
        r"&(#\d{1,7}|#x[0-9a-fA-F]{1,6}|(?!(amp|lt|gt|quot|apos);)\w+);",
        lambda found: unescape(found[0]),
        str(value or ""),
    )
