"""The readings in which a row holds many edges: a vertex and its neighbors, or one end of every edge."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from edgecolor.errors import InvalidGraphError
from edgecolor.io.pairs import Listing, index_integers, named_edges, separate_sides
from edgecolor.io.tables.cuts import Cut
from edgecolor.io.tables.headings import Heading
from edgecolor.io.tables.names import filled_cells, pair_listing, used_only
from edgecolor.io.tables.rows import WHOLE, WORD, Row, kind_of, kind_of_column
from edgecolor.io.tables.weighing import Reading
from edgecolor.io.tables.words import LINKS, NAMED, header_words, named_ends

SETTING = "as lists of neighbors", 'use format="adjlist"'
MUTUAL = 7  # the least weight of lists that agree with each other
_LINKS = LINKS - {"v", "x"}


def neighbor_readings(
    cut: Cut, headings: Sequence[Heading], bipartite: bool, insist: bool
) -> Iterator[Reading[Listing]]:
    """Each row is a vertex, and then its neighbors."""
    for heading in headings:
        named = named_ends(heading.header.cells) if heading.header else []
        # A lone cell at the top may be a vertex without neighbors.
        lone = [row for row in heading.titles if len(row.filled()) == 1 and heading.header is None]
        listed = {cell for row in heading.body for cell in row.cells} if lone else set()
        if lone and lone == heading.titles and (insist or all(row.filled()[0] in listed for row in lone)):
            heading = heading._replace(titles=[], body=lone + heading.body)
        is_headed = (
            heading.header is not None and heading.weight == 0 and header_words(heading.header.cells) > 7
        )
        lists = [row.filled() for row in heading.body]
        weight = weigh_neighbors(lists)
        if insist or (weight is not None and not (named and named[0].weight >= NAMED)):
            weight = cut.weight + heading.weight + (weight or 0) + 5 * is_headed
            weight -= 10 * (insist and all(len(row) < 2 for row in lists))
            read = partial(_read_neighbors, cut, heading, bipartite, insist)
            yield Reading(weight, {"shape": SETTING}, partial(_pairs, lists), read)


def weigh_neighbors(rows: Sequence[Sequence[str]]) -> float | None:
    """Each vertex begins one row. It shows in rows of many lengths, or in edges that both their ends list."""
    lists = {row[0]: set(row[1:]) for row in rows}
    widths = set(map(len, rows))
    if (
        len(lists) < max(len(rows), 2)
        or widths <= {1}
        or widths == {2}
        or any(len(set(row)) < len(row) for row in rows)
    ):
        return None
    if 2 * sum(any(cell in _LINKS for cell in row[1:8]) for row in rows) > len(rows):
        return None
    listed = _pairs(rows)
    inside = [(vertex, other) for vertex, other in listed if other in lists]
    alone = {row[0] for row in rows if len(row) == 1} - {other for _, other in listed}
    if 1 in widths and len(inside) == len(listed) and len(rows) > 2 and " " not in "".join(alone):
        return MUTUAL
    further = [cell for row in rows for cell in row[2:20]]
    kind = kind_of_column([row[1] for row in rows if len(row) > 1])
    if not further or kind not in (WHOLE, WORD) or kind_of_column(further[:100]) != kind:
        return None
    if 2 * len(inside) > len(listed) and all(vertex in lists[other] for vertex, other in inside):
        return 9 if len(rows) > 3 or len(widths) > 1 else 5 * (kind == WORD) or None
    names = {cell for row in rows for cell in row[:2]}
    known = sum(cell in names for cell in further) / len(further)
    if len(widths) > 3 and (kind == WHOLE or known):
        return 6.5
    if known < 0.5 or len(widths) < 2 or (max(widths) < 4 and sum(len(row) > 2 for row in rows) < 2):
        return None
    return 6.5 if kind == WORD or max(widths) - min(widths) > 1 else None


def _pairs(lists: Sequence[Sequence[str]]) -> list[tuple[str, str]]:
    return [(row[0], other) for row in lists for other in row[1:300]]


def _read_neighbors(cut: Cut, heading: Heading, bipartite: bool, insist: bool, notes: list[str]) -> Listing:
    cells = filled_cells(cut, next(iter(heading.body), None))
    notes += heading.notes(cut, "a vertex with its neighbors")
    if not insist:
        notes.append(
            "each row was read as a vertex and its neighbors. If a row is one edge, use columns=(1, 2)."
        )
    firsts = np.cumsum(cells.sizes) - cells.sizes
    is_neighbor = np.ones(len(cells.values), dtype=np.bool_)
    is_neighbor[firsts] = False
    # A vertex with itself keeps those without neighbors among the labels.
    pairs = np.column_stack((np.repeat(cells.values[firsts], cells.sizes), cells.values))
    listing = index_integers(pairs) if cells.names is None else named_edges(pairs, cells.names)
    lines = np.repeat(cells.lines, cells.sizes - 1)
    listing = Listing(listing.endpoints[is_neighbor], listing.labels, "auto", source=cut.name)
    listing = separate_sides(listing, from_text=True) if bipartite else listing
    return listing._replace(place=lambda pair: f"line {lines[pair]}")


def weigh_two_rows(rows: Sequence[Sequence[str]]) -> float | None:
    """One row has the first ends, and the other the second, as in PyTorch's ``edge_index``."""
    if len(rows) != 2 or len(rows[0]) != len(rows[1]) or len(rows[0]) < 3 or header_words(rows[0]) >= NAMED:
        return None
    named = named_ends([row[0] for row in rows])
    if named and (named[0].weight >= NAMED or kind_of(rows[0][1]) == WHOLE):
        return 16 if rows[0][0] not in rows[1][1:] else None
    if any(kind_of(cell) != WHOLE for row in rows for cell in row[:100]):
        return None
    if len(rows[0]) > 5:  # more than two ends and their usual attributes
        return 7
    pairs = set(map(frozenset, zip(*rows, strict=True)))
    names = {cell for row in rows for cell in row}
    is_compact = any(names == set(map(str, range(start, start + len(names)))) for start in (0, 1))
    is_simple = len(pairs) == len(rows[0]) and all(len(pair) == 2 for pair in pairs)
    return (
        6.5
        if is_compact and is_simple and len(names) <= len(pairs) + ("0" in names) and len(pairs) > 3
        else None
    )


def two_row_readings(cut: Cut, bipartite: bool) -> Iterator[Reading[Listing]]:
    """The edges stand side by side."""
    rows = [row.cells for row in cut.rows] if cut.is_complete and len(cut.rows) < 3 else []
    if len(rows) == 1 and len(rows[0]) > 5 and all(kind_of(cell) == WHOLE for cell in rows[0][:100]):
        yield Reading(cut.weight + 7, {}, list, partial(_refuse_one_row, cut))
    if (weight := weigh_two_rows(rows)) is not None:
        setting = {
            "shape": ("as one edge in each column", "name the rows source and target, in a first column")
        }
        read = partial(_read_two_rows, cut, cut.rows[0], kind_of(rows[0][0]) != WHOLE, bipartite)
        yield Reading(cut.weight + weight, setting, lambda: list(zip(*rows, strict=True)), read)


def _refuse_one_row(cut: Cut, _notes: list[str]) -> Listing:
    raise InvalidGraphError(
        f"{cut.name} is one row of numbers, like edges side by side. Write a row for each edge; if the row "
        "is one edge, use columns=(1, 2)."
    )


def _read_two_rows(cut: Cut, first: Row, is_named: bool, bipartite: bool, notes: list[str]) -> Listing:
    cells = filled_cells(cut, first)
    if cells.sizes[0] != cells.sizes[1] or cells.sizes[0] != len(first.cells):
        raise InvalidGraphError(f"{cut.name} has its edges side by side, and one of them lacks an end.")
    notes.append("each column was read as an edge. If each row is one, use columns=(1, 2).")
    pairs, names = cells.values.reshape(2, -1).T[is_named:], cells.names
    if names is not None:
        pairs, names = used_only(pairs, names)
    return pair_listing(pairs, names, bipartite)._replace(repeats="auto", source=cut.name)
