"""read, read_many and load: graphs and results from files."""

import os
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from edgecolor.core import whole_number
from edgecolor.errors import OptionError
from edgecolor.graph import Graph, wrap, wrap_hyperedges
from edgecolor.io.formats.detection import FORMAT_OF_SUFFIX
from edgecolor.io.formats.opening import FRAMES, File, open_file
from edgecolor.io.formats.readers import FORMATS, listing_in
from edgecolor.io.pairs.build import build_graph, check_rules
from edgecolor.io.text.source import Path
from edgecolor.notes import shown
from edgecolor.result import EdgeColoring

if TYPE_CHECKING:
    from edgecolor.io.tables.kept import KeptTable

_LAST_COLUMN = 1_000_000
_ALIASES = {"matrix-market": "mtx", "xlsm": "xlsx", "xlsb": "xlsx"}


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
    sheet: str | int | None = None,
    hyperedges: bool = False,
) -> Graph | Any:
    """Read a graph from a file, which may be packed with gzip, bzip2, xz or zip.

    Whatever is merged, dropped or guessed on the way is reported as an `EdgeColorWarning`. Time and memory
    are linear in the size of the file, but for a sort in METIS, STL and matrix files.

    Parameters
    ----------
    path
        The file; "-" is standard input.
    format
        Such as "csv", "dimacs", "graphml" or "obj"; the manual lists them all. By default it comes from the
        content and the name.
    repeats, loops
        As in `color`. By default loops are dropped, and the rule for repeats depends on the format.
    bipartite
        Keep the first ends apart from the second ends, or a matrix's rows from its columns.
    columns
        The two columns of a table that hold the vertices: names, or numbers counted from 1. Hyperedges may
        have any number of them.
    header
        Whether a table's first row is a header. By default it is judged by its content.
    encoding
        The code page of a text that is not Unicode, such as "cp1251".
    sheet
        A workbook's sheet, by name or by number from 1. By default it is the first that holds a table, unless
        another is named for edges.
    hyperedges
        Return a `Hypergraph`: a table's rows, of any lengths, or a mesh's cells of the highest dimension.

    Returns
    -------
    Graph or Hypergraph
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
    check_rules(repeats, loops)
    if hyperedges and bipartite:
        raise OptionError(
            "bipartite=True keeps the two ends of pairs apart, and does not go with hyperedges=True."
        )
    file, columns, header = _opened(path, format, columns, header, encoding, sheet, hyperedges)
    if hyperedges:
        from edgecolor.io.formats.hypergraphs import hypergraph_in

        return wrap_hyperedges(hypergraph_in(file, columns, header, repeats, loops))
    return wrap(build_graph(listing_in(file, bipartite, columns, header), repeats, loops)[0])


def read_with_table(path: Path, others: Sequence[int | str] = (), **options: Any) -> "KeptTable":
    """The graph that `read` gives for all of its options, and the rows of the table that it came from."""
    from edgecolor.io.tables.kept import kept_table

    bipartite, repeats, loops = map(options.pop, ("bipartite", "repeats", "loops"))
    file, columns, header = _opened(path, **options)
    if options["hyperedges"]:
        from edgecolor.io.formats.hypergraphs import kept_hyperedges

        table = kept_hyperedges(file, columns, header, others, repeats)
    else:
        table = kept_table(listing_in(file, bipartite, columns, header), repeats, loops)
    return table._replace(is_typed=file.format in (*FRAMES, "npz"))


def _opened(
    path: Path, format: Any, columns: Any, header: Any, encoding: str | None, sheet: Any, hyperedges: bool
) -> tuple[File, list[int | str] | None, bool | None]:
    """The file, and the options for its table, checked before it is read."""
    if not isinstance(path, str | os.PathLike):
        raise OptionError(f"path must be a string or a Path, not {shown(path)}.")
    if header not in (None, True, False):
        raise OptionError(f"header must be True, False or None, not {shown(header)}.")
    if sheet is not None and not isinstance(sheet, str):
        sheet = whole_number("sheet, which is a name or a number,", sheet, 1)
    columns = None if columns is None else check_columns(columns, header, hyperedges)
    return (
        open_file(path, _format(format), encoding, sheet),
        columns,
        None if header is None else bool(header),
    )


def _format(format: Any) -> str | None:
    if format is None:
        return None
    key = str(format).lower().replace("_", "-")
    key = key if key in FORMATS else _ALIASES.get(key) or FORMAT_OF_SUFFIX.get(key, key)
    if key not in FORMATS:
        raise OptionError(f"unknown format {shown(format)}. The formats are: {', '.join(FORMATS)}.")
    return key


def check_columns(columns: Any, header: bool | None, hyperedges: bool) -> list[int | str]:
    two = "" if hyperedges else "two "
    is_list = isinstance(columns, Sequence) and not isinstance(columns, str)
    if not is_list or not (len(columns) == 2 or (hyperedges and columns)):
        raise OptionError(
            f"columns must be {two}names, or {two}numbers counted from 1, not {shown(columns)}."
        )
    chosen: list[int | str] = [
        column if isinstance(column, str) else whole_number("a column's number", column, 1)
        for column in columns
    ]
    if len(set(chosen)) < len(chosen) or any(
        isinstance(column, int) and column > _LAST_COLUMN for column in chosen
    ):
        raise OptionError(f"columns must be {two}different columns of the table, not {shown(columns)}.")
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
