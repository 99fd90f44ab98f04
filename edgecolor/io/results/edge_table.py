"""The columns in which every table that we write lists the edges."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from edgecolor.core import Ints, Longs
from edgecolor.labeled import LabeledGraph

WIDEST = 100  # Past this many columns of vertices, the color comes first and short rows are not filled up.
_BLOCK = 1 << 16


def end_names(graph: LabeledGraph) -> list[str]:
    """The headers of the columns of vertices."""
    if graph.ends is None:
        return ["source", "target"]
    return [f"vertex{at + 1}" for at in range(np.diff(graph.ends.offsets).max(initial=1))]


def end_blocks(graph: LabeledGraph) -> Iterator[tuple[slice, Ints]]:
    """Runs of edges, with a row of vertices for each edge. A short row is filled up with -1."""
    if graph.ends is None:
        yield slice(None), graph.endpoints
        return
    offsets, sizes = graph.ends.offsets, np.diff(graph.ends.offsets)
    columns = np.arange(sizes.max(initial=1))
    for start in range(0, graph.num_edges, _BLOCK):
        stop = min(start + _BLOCK, graph.num_edges)
        block = np.full((stop - start, len(columns)), -1, dtype=np.int32)
        block[columns < sizes[start:stop, None]] = graph.ends.members[offsets[start] : offsets[stop]]
        yield slice(start, stop), block


def end_lists(graph: LabeledGraph) -> Iterator[list[int]]:
    """The vertices of each edge."""
    from edgecolor.labeled.hypergraph import lists_of

    ends = lists_of(graph)
    members = ends.members.tolist()
    return (members[start:stop] for start, stop in pairwise(ends.offsets.tolist()))


def integer_labels(graph: LabeledGraph) -> Longs | None:
    """The labels, if they are integers whose sizes fit int64."""
    labels = graph.packed_labels
    if isinstance(labels, range):
        labels = np.arange(labels.start, labels.stop, labels.step)
    if isinstance(labels, np.ndarray) and labels.dtype.kind == "i" and labels.min(initial=0) > -(2**63):
        return np.ascontiguousarray(labels, dtype=np.int64)
    return None
