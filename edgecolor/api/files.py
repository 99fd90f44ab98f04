"""read, read_many and load: graphs and results from files."""

import os
from collections.abc import Iterator, Sequence
from typing import Any

from edgecolor.core import whole_number
from edgecolor.errors import OptionError
from edgecolor.graph import Graph, wrap
from edgecolor.io.formats.readers import FORMATS, read_listing
from edgecolor.io.pairs.build import build_graph, check_rules
from edgecolor.io.text.source import Path
from edgecolor.notes import shown
from edgecolor.result import EdgeColoring

_LAST_COLUMN = 1_000_000
_ALIASES = {"matrix-market": "mtx", "g6": "graph6", "s6": "sparse6", "col": "dimacs", "net": "pajek"}


def read(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    repeats: str | None = None,
    loops: str | None = None,
    bipartite: bool = False,
    columns: Sequence[int | str] | None = None,
    header: bool | None = None,
    encoding: str | None = None,
) -> Graph:
    """Read a graph from a file, which may be packed with gzip, bzip2 or xz.

    Whatever is merged, dropped or guessed on the way is reported as an `EdgeColorWarning`. Time and memory
    are linear in the size of the file, but for a sort in METIS and matrix files.

    Parameters
    ----------
    path
        The file; "-" is standard input.
    format
        "edgelist", "csv", "tsv", "library-checker", "dimacs", "mtx", "metis", "graph6", "sparse6", "json",
        "npy", "graphml", "gml" or "pajek". By default it comes from the content and the name.
    repeats, loops
        As in `color`. By default loops are dropped, and the rule for repeats depends on the format.
    bipartite
        Keep the first ends apart from the second ends, or a matrix's rows from its columns.
    columns
        The two columns of a table that hold the vertices: names, or numbers counted from 1.
    header
        Whether a table's first row is a header. By default it is judged by its content.
    encoding
        The code page of a text that is not Unicode, such as "cp1251".

    Returns
    -------
    Graph
        A text file's labels are integers if all are written as Python prints integers, and else strings.

    Raises
    ------
    InvalidGraphError
        If the file holds no graph, or is past a limit. The message names the line.
    OSError
        If the file cannot be opened.

    Examples
    --------
    >>> import edgecolor as ec
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "links.csv")
    ...     _ = path.write_text("Source;Target\\n007;7\\n7;NA\\n")
    ...     ec.read(path).labels
    ('007', '7', 'NA')
    """
    if not isinstance(path, str | os.PathLike):
        raise OptionError(f"path must be a string or a Path, not {shown(path)}.")
    if header not in (None, True, False):
        raise OptionError(f"header must be True, False or None, not {shown(header)}.")
    check_rules(repeats, loops)
    listing = read_listing(
        path,
        format=_format(format),
        bipartite=bipartite,
        columns=None if columns is None else _columns(columns, header),
        header=None if header is None else bool(header),
        encoding=encoding,
    )
    return wrap(build_graph(listing, repeats, loops)[0])


def _format(format: Any) -> str | None:
    if format is None:
        return None
    key = str(format).lower().replace("_", "-")
    key = _ALIASES.get(key, key)
    if key not in FORMATS:
        raise OptionError(f"unknown format {shown(format)}. The formats are: {', '.join(FORMATS)}.")
    return key


def _columns(columns: Any, header: bool | None) -> list[int | str]:
    if isinstance(columns, str) or not isinstance(columns, Sequence) or len(columns) != 2:
        raise OptionError(f"columns must be two names, or two numbers counted from 1, not {shown(columns)}.")
    chosen: list[int | str] = [
        column if isinstance(column, str) else whole_number("a column's number", column, 1)
        for column in columns
    ]
    if chosen[0] == chosen[1] or any(isinstance(column, int) and column > _LAST_COLUMN for column in chosen):
        raise OptionError(f"columns must be two different columns of the table, not {shown(columns)}.")
    if header is False and any(isinstance(column, str) for column in chosen):
        raise OptionError("columns have names only under a header. With header=False, give their numbers.")
    return chosen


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
    from edgecolor.io.formats.graph6 import read_graph6_lines

    return (wrap(build_graph(listing, repeats, loops)[0]) for listing in read_graph6_lines(path))


def load(path: str | os.PathLike[str]) -> EdgeColoring:
    """Read a result that `EdgeColoring.save` wrote.

    The file is plain JSON, and reading it runs no code. The coloring is checked, and so is a degree,
    overfull or clique certificate, in O(m log m) time. Other certificates are the file's word.

    Raises
    ------
    InvalidGraphError
        If the file is no saved coloring, is damaged, or has a newer format version.

    Examples
    --------
    >>> import edgecolor as ec
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "rounds.json")
    ...     ec.color([((0, 0), "b")]).save(path)
    ...     ec.load(path).as_dict()
    {((0, 0), 'b'): 0}
    """
    from edgecolor.io.results.saved import read_coloring

    found = read_coloring(path)
    return EdgeColoring(wrap(found.graph), *found[1:])
