"""DIMACS graphs: ``p edge N M``, then a line ``e U V`` for each edge. PACE leaves out the ``e``."""

import numpy as np

from edgecolor.io.limits import check_header
from edgecolor.io.pairs import Listing, index_integers, lines_as_places
from edgecolor.io.tables.rows import rows_of, whole_numbers
from edgecolor.io.text.numbers import NumberReader
from edgecolor.io.text.tokenizer import Tokenizer
from edgecolor.notes import warn

_NOT_GRAPHS = ("cnf", "wcnf", "hs")  # formulas and hypergraphs


def read_dimacs(data: bytes, name: str) -> Listing:
    """The edges as listed. Wrong counts in the header are noted, and the edges believed."""
    tokenizer = Tokenizer(data, name)
    counts = _read_problem_line(tokenizer)
    reader = NumberReader(tokenizer, tokenizer.most_rows())
    pairs = reader.dimacs()
    if counts is not None and counts[1] not in (len(pairs), len(pairs) / 2):
        warn(f"{name}: the header promises {counts[1]:,} edges, but {len(pairs):,} are listed.")
    if counts is not None and pairs.min(initial=1) >= 1 and pairs.max(initial=0) <= counts[0]:
        listing = Listing(pairs.astype(np.int32) - 1, range(1, counts[0] + 1))
    else:
        if counts is not None:
            warn(
                f"{name}: the header has vertices 1 to {counts[0]}, the edges {pairs.min()} to {pairs.max()}."
            )
        listing = index_integers(pairs)
    return listing._replace(repeats="merge", place=lines_as_places(reader.line_numbers()))


def _read_problem_line(tokenizer: Tokenizer) -> list[int] | None:
    """The counts of vertices and edges, if they are there. Leaves the tokenizer where the edges begin."""
    while tokenizer.next_filled_row():
        if not tokenizer.next_cell():
            continue
        tag = tokenizer.cell().lower()
        if tag.startswith("c"):
            tokenizer.skip_row()
            continue
        tokenizer.seek(tokenizer.row_start, tokenizer.line)
        if tag.isdigit():
            raise tokenizer.error("expected 'p edge VERTICES EDGES'")
        if tag != "p":
            return None
        cells = next(rows_of(tokenizer)).cells[1:]
        word = "" if not cells or cells[0].isdigit() else cells.pop(0).lower()
        counts = whole_numbers(cells[:2])
        if counts is None or len(counts) != 2 or word in _NOT_GRAPHS:
            raise tokenizer.error("expected 'p edge VERTICES EDGES'")
        check_header(
            f"{tokenizer.name}, line {tokenizer.line}",
            counts[0],
            counts[1],
            len(tokenizer.content),
            twice=True,
        )
        return counts
    raise tokenizer.error("the file ends before 'p edge VERTICES EDGES'")
