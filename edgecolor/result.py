"""EdgeColoring: the colors of a graph's edges, and the proof of their lower bound."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from edgecolor.bound import Bound
from edgecolor.graph import Graph, Ints, sided_label


@dataclass(frozen=True)
class Certificate:
    """Why a lower bound holds."""

    kind: str
    vertices: tuple[Hashable, ...]


def certificate_of(graph: Graph, bound: Bound) -> Certificate:
    """Put a bound into the user's labels."""
    return Certificate(bound.kind, tuple(sided_label(graph, vertex) for vertex in bound.vertices))


class EdgeColoring:
    """A proper coloring of a graph's edges."""

    def __init__(
        self,
        graph: Graph,
        colors: Ints,
        num_colors: int,
        bound: Bound,
        solver: str,
        reason: str,
        rows: Ints | None = None,
    ) -> None:
        """``colors`` has one entry per edge of ``graph``; ``rows`` gives each input pair's edge, or -1."""
        self.graph = graph
        self._edge_colors = colors
        self._rows = rows
        self._bound = bound
        self.colors = colors if rows is None else np.append(colors, np.int32(-1))[rows]
        self.colors.setflags(write=False)
        self.num_colors = num_colors
        self.max_degree = graph.max_degree
        self.lower_bound = bound.value
        self.optimal = num_colors == bound.value
        self.solver = solver
        self.reason = reason

    @property
    def certificate(self) -> Certificate:
        """Why ``lower_bound`` holds."""
        return certificate_of(self.graph, self._bound)
