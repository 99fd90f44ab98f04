"""read_many: the graphs of a graph6 or sparse6 file, one by one."""

import os
from collections.abc import Iterator

from edgecolor.errors import InvalidGraphError, OptionError
from edgecolor.graph import Graph
from edgecolor.io.blocks import read_blocks
from edgecolor.io.build import build_graph, check_rules
from edgecolor.io.graph6 import decode_lines
from edgecolor.io.limits import MAX_LINE_BYTES, check_header
from edgecolor.io.source import Path, name_of
from edgecolor.notes import shown


def read_many(path: Path, *, repeats: str | None = None, loops: str | None = None) -> Iterator[Graph]:
    """Yield the graphs of a graph6 or sparse6 file, as they are read and in constant memory.

    Each line is one graph, in either format, on the vertices 0..n-1. Blank lines and the headers
    ``>>graph6<<`` and ``>>sparse6<<`` are skipped.

    Parameters
    ----------
    path
        A file, which may be packed with gzip, bzip2 or xz, or "-" for standard input.
    repeats, loops
        As in `read`. By default parallel edges are kept, and loops are dropped with a warning.

    Raises
    ------
    InvalidGraphError
        On reaching a bad line, after all the graphs before it. The message has the line's number.

    Examples
    --------
    >>> import edgecolor as ec
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "two.g6")
    ...     _ = path.write_text("Bw\\nC~\\n")
    ...     [ec.chromatic_index(graph) for graph in ec.read_many(path)]
    [3, 3]
    """
    if not isinstance(path, str | os.PathLike):
        raise OptionError(f"read_many takes a path, not {shown(path)}.")
    check_rules(repeats, loops)
    return _graphs(path, repeats, loops)


def _graphs(path: Path, repeats: str | None, loops: str | None) -> Iterator[Graph]:
    name, first_line = name_of(path), 1
    for block in read_blocks(path):
        batch = decode_lines(block, MAX_LINE_BYTES)
        for index, line in enumerate(batch.lines.tolist()):
            raw = batch.raw_edges(index)._replace(source=f"{name}, line {first_line + line}")
            check_header(raw.source, len(raw.labels), 0, int(batch.spans[index, 1] - batch.spans[index, 0]))
            yield build_graph(raw, repeats, loops)[0]
        first_line += batch.num_lines
        if batch.problem is not None:
            raise InvalidGraphError(f"{name}, line {first_line}: {batch.problem}")
