"""graph6 and sparse6: one graph to a line, six bits to a character (McKay, *formats.txt* of nauty)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from edgecolor.core import MAX_EDGES, Budget, Ints, Longs
from edgecolor.core.index_graph import MAX_VERTICES
from edgecolor.errors import InvalidGraphError
from edgecolor.io.formats.graph6_decoder import Decoder, Fault
from edgecolor.io.limits import MAX_LINE_BYTES, check_header
from edgecolor.io.pairs import Listing
from edgecolor.io.text.line_blocks import read_blocks
from edgecolor.io.text.source import Path, name_of

SHOWN_BYTES = 40


class Batch(NamedTuple):
    """The graphs of some lines of text, up to the first bad line.

    Graph i has the edges ``endpoints[offsets[i]:offsets[i + 1]]``, loops and parallel ones included.
    Lines count from 0.
    """

    endpoints: Ints
    offsets: Longs
    num_vertices: Longs
    lines: Longs
    spans: Longs  # where each graph's code starts and stops in the text
    any_sparse: bool
    num_lines: int  # the lines that were read, so also the position of the bad one
    problem: str | None

    def listing(self, index: int) -> Listing:
        """One of the graphs, in arrays of its own."""
        endpoints = self.endpoints[self.offsets[index] : self.offsets[index + 1]].copy()
        return Listing(endpoints, range(self.num_vertices[index]), repeats="keep", loops="drop")


def decode_lines(text: bytes, longest: int | None = None) -> Batch:
    """Decode whole lines. Blank ones, and ``>>graph6<<`` or ``>>sparse6<<`` before a graph, are skipped.

    A line of more than ``longest`` bytes is a bad one.
    """
    decoder = Decoder(text, len(text) if longest is None else longest, Budget())
    fault = decoder.decode()
    count = decoder.num_graphs
    table = np.asarray(decoder.table)
    offsets = np.concatenate([[0], table[:count, 0]])
    return Batch(
        np.asarray(decoder.endpoints)[: offsets[-1]],
        offsets,
        table[:count, 1],
        table[:count, 2],
        table[:count, 3:],
        decoder.any_sparse,
        decoder.num_lines,
        _explain(Fault(fault), text[decoder.start : decoder.stop], decoder) if fault else None,
    )


def read_graph6_line(line: bytes) -> Listing:
    """The graph on one line of graph6 or sparse6."""
    batch = decode_lines(line)
    if batch.problem is not None:
        raise InvalidGraphError(batch.problem)
    if len(batch.lines) != 1:
        raise InvalidGraphError(f"expected one graph in graph6 or sparse6, found {len(batch.lines)}")
    return batch.listing(0)


def _explain(fault: Fault, code: bytes, decoder: Decoder) -> str:
    size = decoder.num_vertices
    if code.startswith(b";"):
        cause = "incremental sparse6 is not supported (nauty's copyg -s converts it)"
    elif code.startswith((b"&", b">>digraph6<<")):
        cause = "digraph6 is not supported (nauty's underlyingg converts it)"
    elif fault is Fault.CHARACTER:
        stray = code[decoder.position - decoder.start :][:4].decode(errors="replace")[0]
        cause = f"the character {stray!r} does not occur in graph6 or sparse6"
    elif fault is Fault.LENGTH:
        expected = decoder.position - decoder.start + (size * (size - 1) // 2 + 5) // 6
        cause = f"graph6 of {size} vertices has {expected} characters, but this line has {len(code)}"
    else:
        cause = {
            Fault.NO_SIZE: "the line ends before its number of vertices does",
            Fault.PADDING: f"the line goes on past the last of its {size} vertices",
            Fault.VERTICES: f"{size:,} vertices are more than the limit of {MAX_VERTICES:,}",
            Fault.TOO_LONG: f"the line is longer than the limit of {decoder.longest:,} bytes",
            Fault.EDGES: f"there are more edges than the limit of {MAX_EDGES:,}",
        }[fault]
    shown = code[:SHOWN_BYTES].decode(errors="replace") + ("..." if len(code) > SHOWN_BYTES else "")
    return f"{cause}: {shown!r}"


def read_graph6_lines(path: Path) -> Iterator[Listing]:
    """The graphs of a file, in constant memory."""
    name, first_line = name_of(path), 1
    for block in read_blocks(path):
        batch = decode_lines(block, MAX_LINE_BYTES)
        for index, line in enumerate(batch.lines.tolist()):
            listing = batch.listing(index)._replace(source=f"{name}, line {first_line + line}")
            check_header(
                listing.source, len(listing.labels), 0, int(batch.spans[index, 1] - batch.spans[index, 0])
            )
            yield listing
        first_line += batch.num_lines
        if batch.problem is not None:
            raise InvalidGraphError(f"{name}, line {first_line}: {batch.problem}")


def read_graph6(data: bytes, name: str) -> Listing:
    """The one graph of a file."""
    batch = decode_lines(data)
    if batch.problem is not None:
        raise InvalidGraphError(f"{name}, line {batch.num_lines + 1}: {batch.problem}")
    if len(batch.lines) != 1:
        raise InvalidGraphError(
            f"{name} holds {len(batch.lines):,} graphs, not one. Use read_many or 'edgecolor classify'."
        )
    check_header(name, int(batch.num_vertices[0]), 0, len(data))
    return batch.listing(0)
