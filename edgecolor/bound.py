"""A lower bound on the number of colors, on vertex indices."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from edgecolor.graph import Graph, Ints


class Bound(NamedTuple):
    """At least ``value`` colors are needed, because of ``vertices``.

    degree: the one vertex has that many edges. overfull: the odd set holds that many edges per matching.
    exhaustive: a complete search of the subgraph on these vertices found no coloring with fewer.
    """

    value: int
    kind: Literal["degree", "overfull", "exhaustive"]
    vertices: Sequence[int] | Ints


def degree_bound(graph: Graph) -> Bound:
    """The bound Δ, shown by the first vertex of that degree."""
    return Bound(graph.max_degree, "degree", (int(graph._degrees.argmax()),) if graph.num_edges else ())
