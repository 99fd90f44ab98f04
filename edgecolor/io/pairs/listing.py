"""Listing: what a reader or an adapter found, before repeats and loops are dealt with."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple, TypeAlias

from edgecolor.core import MAX_EDGES, Array, Ints
from edgecolor.core.index_graph import MAX_VERTICES
from edgecolor.errors import InvalidGraphError
from edgecolor.labeled import Labels

Cells: TypeAlias = tuple[list[str] | None, list[list[Any]]]  # a header, and rows


class Census(NamedTuple):
    """What one pass over the pairs finds."""

    degrees: Ints
    has_loops: bool
    may_be_mirrored: bool  # false only if some pair is listed more often in one direction than in the other


class Listing(NamedTuple):
    """Pairs as their source lists them."""

    endpoints: Ints  # (m, 2), C-contiguous, not shared with the caller; positions in labels
    labels: Labels
    # The source's default: "keep", "auto" or "merge"; or "distinct", to keep them with no doubt about it.
    repeats: str = "keep"
    loops: str = "raise"  # the source's default: "raise" or "drop"
    num_left: int | None = None  # with separate sides: the left labels come first
    keys: Sequence[Hashable] | None = None  # a multigraph's key for each pair
    aligned: bool = False  # whether a result's colors line up with these pairs, merged and dropped ones too
    source: str = ""  # a file's name, for messages
    place: Callable[[int], str] | None = None  # where a pair stands in its source, such as "line 14"
    census: Census | None = None  # saves a pass; whoever changes the endpoints or the labels resets it
    counts: Callable[[], Array] | None = None  # each pair's third column, or its entry in a matrix
    cells: Callable[[], Cells] | None = None  # the source's table, with a row for each pair
    # Issues the reader's notes, once it is known whether the table's other columns are put to use.
    report: Callable[[bool], None] | None = None


def check_size(num_vertices: int, num_edges: int, source: str = "") -> None:
    """Refuse a graph that is past the limits."""
    if num_vertices <= MAX_VERTICES and num_edges <= MAX_EDGES:
        return
    count, limit, what = (
        (num_edges, MAX_EDGES, "edges") if num_edges > MAX_EDGES else (num_vertices, MAX_VERTICES, "vertices")
    )
    raise InvalidGraphError(f"{source or 'The graph'} has {count:,} {what}; the limit is {limit:,}.")
