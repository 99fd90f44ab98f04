"""Listing: what a reader or an adapter found, before repeats and loops are dealt with."""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from edgecolor.core import MAX_EDGES, Ints
from edgecolor.core.index_graph import MAX_VERTICES
from edgecolor.errors import InvalidGraphError
from edgecolor.labeled import Labels


class Census(NamedTuple):
    """What one pass over the pairs finds."""

    degrees: Ints
    has_loops: bool
    may_be_mirrored: bool  # false only if some pair is listed more often in one direction than in the other


class Listing(NamedTuple):
    """Pairs as their source lists them."""

    endpoints: Ints  # (m, 2), C-contiguous, not shared with the caller; positions in labels
    labels: Labels
    repeats: str = "keep"  # the source's default: "keep", "auto" or "merge"
    loops: str = "raise"  # the source's default: "raise" or "drop"
    num_left: int | None = None  # with separate sides: the left labels come first
    keys: Sequence[Hashable] | None = None  # a multigraph's key for each pair
    aligned: bool = False  # whether a result's colors line up with these pairs, merged and dropped ones too
    source: str = ""  # a file's name, for messages
    place: Callable[[int], str] | None = None  # where a pair stands in its source, such as "line 14"
    census: Census | None = None  # saves a pass; whoever changes the endpoints or the labels resets it


def check_size(num_vertices: int, num_edges: int, source: str = "") -> None:
    """Refuse a graph that is past the limits."""
    if num_vertices <= MAX_VERTICES and num_edges <= MAX_EDGES:
        return
    count, limit, what = (
        (num_edges, MAX_EDGES, "edges") if num_edges > MAX_EDGES else (num_vertices, MAX_VERTICES, "vertices")
    )
    raise InvalidGraphError(f"{source or 'The graph'} has {count:,} {what}; the limit is {limit:,}.")
