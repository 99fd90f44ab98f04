"""A coloring as CSV, DOT or GraphML, in chunks of UTF-8."""

from collections.abc import Iterator, Sequence

import numpy as np

from edgecolor.io.results.edge_table import WIDEST, end_blocks, end_lists, end_names, integer_labels
from edgecolor.io.results.vertex_names import vertex_names
from edgecolor.io.text.csv_quoting import quoted
from edgecolor.io.text.printer import Printer, Words
from edgecolor.labeled import Coloring

_XML = str.maketrans(
    {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}
)
_DOT = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r"})
_GRAPHML_HEAD = b"""<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="color" for="edge" attr.name="color" attr.type="int"/>
  <graph edgedefault="undirected">
"""


def csv_chunks(result: Coloring, separator: str = ",") -> Iterator[bytes]:
    """A row ``source,target,color`` for each edge, or ``vertex1,vertex2,…,color`` for each hyperedge."""
    graph, header = result.graph, end_names(result.graph)
    labels = integer_labels(graph) if len(header) <= WIDEST else None
    names = vertex_names(graph, "csv") if labels is None else []
    text = "".join(names)
    if not all(names) or not text.isprintable() or any(mark in text for mark in '",;| #%'):
        names = list(map(quoted, names))
    if len(header) > WIDEST:
        yield separator.join(["color", *header]).encode() + b"\n"
        for color, ends in zip(result.colors.tolist(), end_lists(graph), strict=True):
            yield separator.join([str(color), *map(names.__getitem__, ends)]).encode() + b"\n"
        return
    yield separator.join([*header, "color\n"]).encode()
    yield from _edge_lines(
        result, Words(names if labels is None else labels), ("", separator, separator, "\n")
    )


def dot_chunks(result: Coloring) -> Iterator[bytes]:
    """Each edge has its color's number as its label, and is drawn in the colors of the palette in turn."""
    from edgecolor.io.plot.style import PALETTE

    names = [f'"{name.translate(_DOT)}"' for name in vertex_names(result.graph, "dot")]
    colors = Words(
        [f'{color}, color="{PALETTE[color % len(PALETTE)]}"' for color in range(result.num_colors)]
    )
    yield b"graph {\n  edge [penwidth=2];\n" + "".join(f"  {name};\n" for name in names).encode()
    yield from _edge_lines(result, Words(names), ("  ", " -- ", " [label=", "];\n"), colors)
    yield b"}\n"


def graphml_chunks(result: Coloring) -> Iterator[bytes]:
    """Each edge has an integer attribute "color"."""
    names = [name.translate(_XML) for name in vertex_names(result.graph, "graphml")]
    yield _GRAPHML_HEAD + "".join(f'    <node id="{name}"/>\n' for name in names).encode()
    pieces = ('    <edge source="', '" target="', '"><data key="color">', "</data></edge>\n")
    yield from _edge_lines(result, Words(names), pieces)
    yield b"  </graph>\n</graphml>\n"


def _edge_lines(
    result: Coloring, vertices: Words, pieces: Sequence[str], colors: Words | None = None
) -> Iterator[bytes]:
    least = int(result.colors.min(initial=0))  # -1 for the edges that a packing leaves out
    colors = colors or Words(np.arange(least, result.num_colors, dtype=np.int64))
    edge_colors = np.ascontiguousarray(result.colors - least, dtype=np.int32)
    for edges, ends in end_blocks(result.graph):
        yield from iter(Printer(ends, edge_colors[edges], vertices, colors, pieces).next_chunk, b"")
