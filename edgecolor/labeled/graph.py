"""LabeledGraph: an index graph, and the labels that its vertices stand for."""

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from edgecolor.core import IndexGraph, Ints

Labels: TypeAlias = Sequence[Hashable] | NDArray[np.integer[Any]]


class LabeledGraph(IndexGraph):
    """``keys`` has a NetworkX multigraph's key for each edge. ``face`` is a weak reference to its `Graph`."""

    face: Callable[[], Any] | None = None
    ends: Any = None  # a hypergraph's

    def __init__(
        self,
        endpoints: Ints,
        labels: Labels,
        degrees: Ints | None = None,
        num_left: int | None = None,
        keys: Sequence[Hashable] | None = None,
    ) -> None:
        IndexGraph.__init__(self, endpoints, len(labels), degrees, num_left)
        self.packed_labels, self.keys = labels, keys

    @cached_property
    def labels(self) -> tuple[Hashable, ...]:
        """The labels as Python's own objects."""
        packed = self.packed_labels
        return tuple(packed.tolist() if isinstance(packed, np.ndarray) else packed)

    def parts(self) -> tuple[Any, ...]:
        """The arguments that make this graph."""
        return self.endpoints, self.packed_labels, self.degrees, self.num_left, self.keys

    def __reduce__(self) -> tuple[Any, ...]:
        return LabeledGraph, self.parts()


def label_of(graph: LabeledGraph, vertex: int) -> Hashable:
    """The label of one vertex, without building the whole tuple of labels."""
    labels = graph.packed_labels
    return int(labels[vertex]) if isinstance(labels, np.ndarray) else labels[vertex]


def sided_label(graph: LabeledGraph, vertex: int) -> Hashable:
    """The label of a vertex; with separate sides, the pair ("left" or "right", label)."""
    label = label_of(graph, vertex)
    if graph.num_left is None:
        return label
    return ("left" if vertex < graph.num_left else "right", label)
