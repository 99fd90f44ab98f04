"""DIMACS graphs: ``p edge N M``, then a line ``e U V`` for each edge. PACE leaves out the ``e``."""

import numpy as np

from edgecolor.io.labels import index_integers
from edgecolor.io.limits import check_header
from edgecolor.io.names import lines_as_places
from edgecolor.io.numeric import NumberReader
from edgecolor.io.raw import RawEdges
from edgecolor.io.scanner import Scanner
from edgecolor.io.table import rows_of, whole_numbers
from edgecolor.notes import warn

_NOT_GRAPHS = ("cnf", "wcnf", "hs")  # formulas and hypergraphs


def read_dimacs(data: bytes, name: str) -> RawEdges:
    """The edges as listed. Wrong counts in the header are noted, and the edges believed."""
    scanner = Scanner(data, name)
    counts = _read_problem_line(scanner)
    reader = NumberReader(scanner, scanner.most_rows())
    pairs = reader.dimacs()
    if counts is not None and counts[1] not in (len(pairs), len(pairs) / 2):
        warn(f"{name}: the header promises {counts[1]:,} edges, but {len(pairs):,} are listed.")
    if counts is not None and pairs.min(initial=1) >= 1 and pairs.max(initial=0) <= counts[0]:
        raw = RawEdges(pairs.astype(np.int32) - 1, range(1, counts[0] + 1))
    else:
        if counts is not None:
            warn(
                f"{name}: the header has vertices 1 to {counts[0]}, the edges {pairs.min()} to {pairs.max()}."
            )
        raw = index_integers(pairs)
    return raw._replace(repeats="merge", place=lines_as_places(reader.line_numbers()))


def _read_problem_line(scanner: Scanner) -> list[int] | None:
    """The counts of vertices and edges, if they are there. Leaves the scanner where the edges begin."""
    while scanner.next_filled_row():
        if not scanner.next_cell():
            continue
        tag = scanner.cell().lower()
        if tag.startswith("c"):
            scanner.skip_row()
            continue
        scanner.seek(scanner.row_start, scanner.line)
        if tag.isdigit():
            raise scanner.error("expected 'p edge VERTICES EDGES'")
        if tag != "p":
            return None
        cells = next(rows_of(scanner)).cells[1:]
        word = "" if not cells or cells[0].isdigit() else cells.pop(0).lower()
        counts = whole_numbers(cells[:2])
        if counts is None or len(counts) != 2 or word in _NOT_GRAPHS:
            raise scanner.error("expected 'p edge VERTICES EDGES'")
        check_header(f"{scanner.name}, line {scanner.line}", counts[0], counts[1] // 2, len(scanner.content))
        return counts
    raise scanner.error("the file ends before 'p edge VERTICES EDGES'")
