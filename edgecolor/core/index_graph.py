"""IndexGraph: a graph as arrays of indices. All solvers, proofs and schedules work on this."""

import functools
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from edgecolor.bound import Bound

Ints: TypeAlias = NDArray[np.int32]
Longs: TypeAlias = NDArray[np.int64]
Bytes: TypeAlias = NDArray[np.uint8]
Flags: TypeAlias = NDArray[np.bool_]
Array: TypeAlias = NDArray[Any]
Fact = TypeVar("Fact", bound=Callable[..., Any])

# Kernels index half-edges, and padded copies of a graph, with int32.
MAX_EDGES = 200_000_000
MAX_VERTICES = 400_000_000


class IndexGraph:
    """Wraps arrays that nobody else will change, without checking them.

    ``endpoints`` is C-contiguous int32 and has no loops. With separate sides, the vertices below ``num_left``
    are on the left, and each edge is (left, right).
    """

    def __init__(
        self, endpoints: Ints, num_vertices: int, degrees: Ints | None = None, num_left: int | None = None
    ) -> None:
        if degrees is None:
            degrees = np.bincount(endpoints.ravel(), minlength=num_vertices).astype(np.int32)
        endpoints.setflags(write=False)
        self.endpoints, self.degrees, self.num_left = endpoints, degrees, num_left
        self.num_vertices, self.num_edges = len(degrees), len(endpoints)
        self.busiest = int(degrees.argmax()) if len(degrees) else -1
        self.max_degree = degrees.item(self.busiest) if len(degrees) else 0
        self.memo: dict[Any, Any] = {}

    def degree_bound(self) -> Bound:
        """The bound Δ, shown by the first vertex of that degree."""
        return Bound(self.max_degree, "degree", (self.busiest,) if self.num_edges else ())


def remembered(find: Fact) -> Fact:
    """Keep the answer in the ``memo`` of the first argument, a graph. The others must not affect it."""

    @functools.wraps(find)
    def recall(graph: Any, *others: Any) -> Any:
        if recall not in graph.memo:
            graph.memo[recall] = find(graph, *others)
        return graph.memo[recall]

    return recall  # type: ignore[return-value]


def remember(graph: IndexGraph, find: Callable[..., Any], answer: Any) -> None:
    """Tell a `remembered` function an answer that was found on the way to something else."""
    graph.memo[find] = answer
