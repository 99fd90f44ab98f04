"""A file of any format, as a listing or as lessons. Each format's reader is imported when a file needs it."""

import contextlib
import importlib
from typing import Any

from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.io.formats.detection import MAYBE_METIS, TABLE
from edgecolor.io.formats.opening import FRAMES, TEXTS, WORKBOOKS, File, open_file, table_in
from edgecolor.io.pairs import Listing, separate_sides
from edgecolor.io.tables.table import Columns, text_table
from edgecolor.io.text.encoding import marked_encoding
from edgecolor.io.text.source import Path

# Per format: its function, and the options that this takes after the data and the name.
_READERS = {
    "dimacs": ("dimacs.read_dimacs",),
    "mtx": ("matrix_market.read_matrix_market", "bipartite"),
    "metis": ("metis.read_metis",),
    "graph6": ("graph6.read_graph6",),
    "sparse6": ("graph6.read_graph6",),
    "json": ("json_graphs.read_json_graphs", "bipartite", "columns"),
    "npy": ("npy.read_npy", "bipartite"),
    "npz": ("npz.read_npz", "size", "bipartite", "columns"),
    "graphml": ("graphml.read_graphml", "encoding"),
    "gexf": ("gexf.read_gexf", "encoding"),
    "gml": ("gml.read_gml",),
    "dot": ("dot.read_dot",),
    "pajek": ("pajek.read_pajek",),
}
MESHES = {
    **{format: (f"meshes.surfaces.read_{format}",) for format in ("obj", "off", "ply", "stl")},
    **{format: (f"meshes.{format}.read_{format}",) for format in ("vtk", "vtu", "gmsh", "medit", "su2")},
}
FORMATS = (*TEXTS, *WORKBOOKS, *FRAMES, *_READERS, *MESHES)
_SELF_DECODING = ("npy", "npz", "graphml", "gexf", "vtu")
_MAYBE_BINARY = ("ply", "stl", "vtk", "gmsh", "medit")


def read_listing(path: Path, *, bipartite: bool = False) -> Listing:
    """The pairs in a file, with the format's default rules for repeats and loops."""
    return listing_in(open_file(path), bipartite)


def listing_in(
    file: File, bipartite: bool = False, columns: Columns | None = None, header: bool | None = None
) -> Listing:
    """As `read_listing`. The options are valid."""
    listing = None
    if file.format == MAYBE_METIS and columns is None and header is None:
        with contextlib.suppress(InvalidGraphError):
            listing = _function("metis.read_metis")(file.text(), file.name, guessed=True)
    if listing is None and (table := table_in(file)) is not None:
        from edgecolor.io.tables.edges import read_edges

        listing = read_edges(table, bipartite, columns, header)
    if listing is None:
        found = run_reader(file, bipartite, columns, header)
        listing = found.edges() if file.format in MESHES else found
    if bipartite and listing.num_left is None:
        listing = separate_sides(listing)
    return listing._replace(loops="drop", source=file.name, aligned=False)


def run_reader(file: File, bipartite: bool, columns: Columns | None, header: bool | None) -> Any:
    """The listing or the mesh of a file that is no table."""
    function, *wanted = (_READERS | MESHES)[file.format]
    refuse_table_options(file, None if "columns" in wanted else columns, header)
    is_raw = file.format in _SELF_DECODING or (
        file.format in _MAYBE_BINARY and not marked_encoding(file.data)
    )
    options = {"bipartite": bipartite, "columns": columns, "encoding": file.encoding, "size": file.size}
    try:
        return _function(function)(file.data if is_raw else file.text(), file.name, *map(options.get, wanted))
    except InvalidGraphError as error:
        if file.format != "metis":  # Edge lists are named .graph too.
            raise
        advice = 'If the file is a list of edges, use format="edgelist".'
        raise InvalidGraphError(f"{str(error).rstrip('.')}. {advice}") from None


def refuse_table_options(file: File, columns: Columns | None, header: bool | None) -> None:
    """For a file that has no use for them."""
    if header is not None or columns is not None:
        raise OptionError(
            f"{file.name} is {file.format}, but columns and header are options of CSV and edge lists."
        )


def read_lessons(path: Path, encoding: str | None = None, sheet: str | int | None = None) -> list[Any]:
    """The lessons in a table of any format."""
    from edgecolor.io.tables.lessons import lessons_of

    file = open_file(path, None, encoding, sheet)
    return lessons_of(table_in(file) or text_table(file.text(), file.name, TABLE))


def _function(path: str) -> Any:
    module, _, name = path.rpartition(".")
    return getattr(importlib.import_module(f"edgecolor.io.formats.{module}"), name)
