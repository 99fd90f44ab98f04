"""RawEdges: what a reader or an adapter found, before repeats and loops are dealt with."""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from edgecolor.graph import Ints, Labels


class RawEdges(NamedTuple):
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
