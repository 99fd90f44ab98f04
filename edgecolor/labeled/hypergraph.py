"""LabeledHypergraph: edges with any number of ends, and the labels of their vertices."""

from typing import Any, NoReturn

import numpy as np

from edgecolor.conflicts.lists import Lists, ends_of, without_repeats
from edgecolor.core import Array, Budget, Ints
from edgecolor.errors import NotApplicableError
from edgecolor.labeled.graph import LabeledGraph, Labels


class LabeledHypergraph(LabeledGraph):
    """``ends`` lists each edge's distinct vertices. ``endpoints`` refuses whatever needs two of them."""

    ends: Lists

    def __init__(self, ends: Lists, labels: Labels) -> None:
        self.ends, self.packed_labels, self.degrees, self.memo = ends, labels, ends.loads, {}
        self.num_vertices, self.num_edges, self.num_left, self.keys = len(labels), ends.count, None, None
        self.busiest = int(self.degrees.argmax()) if len(labels) else -1
        self.max_degree = int(self.degrees.max(initial=0))

    def __getattr__(self, name: str) -> NoReturn:
        if name == "endpoints":
            raise NotApplicableError("This needs edges with two ends each, but was given hyperedges.")
        raise AttributeError(name)

    def __reduce__(self) -> tuple[Any, ...]:
        return hypergraph_of, (self.ends.offsets, self.ends.members, self.packed_labels)


def hypergraph_of(offsets: Array, members: Ints, labels: Labels) -> LabeledGraph:
    """Edge i has the vertices ``members[offsets[i]:offsets[i + 1]]``, which are positions in ``labels``.

    A repeated vertex counts once. If all edges are then pairs, this is a plain graph.
    ``members`` is taken over.
    """
    members = np.require(members, np.int32, ["C", "W"])
    ends = without_repeats(np.array(offsets, dtype=np.int32), members, len(labels), Budget())
    if len(ends.members) == 2 * ends.count and (np.diff(ends.offsets) == 2).all():
        return LabeledGraph(ends.members.reshape(-1, 2), labels, ends.loads)
    return LabeledHypergraph(ends, labels)


def lists_of(graph: LabeledGraph) -> Lists:
    """The ends of each edge, of a graph or a hypergraph. What the engine keeps in them goes with them."""
    ends = graph.ends
    return ends_of(graph) if ends is None else Lists(ends.offsets, ends.members, ends.span, ends.loads)
