"""describe, mad and weak_edges: facts about a graph that bear on its coloring."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from edgecolor.analysis.bipartition import sides
from edgecolor.analysis.components import component_roots
from edgecolor.analysis.density.mad import max_average_degree
from edgecolor.analysis.multiplicity import multiplicity, require_simple
from edgecolor.analysis.peeling import Peeling
from edgecolor.api.wording import InLabels
from edgecolor.core import Budget, Ints, make_job
from edgecolor.graph import convert
from edgecolor.labeled import LabeledGraph
from edgecolor.labeled.lookup import input_positions
from edgecolor.solvers.auto.steps import plan


@dataclass(frozen=True)
class Description:
    """What `describe` found. ``str()`` gives a table of it.

    Attributes
    ----------
    num_vertices, num_edges, max_degree
        As in `Graph`.
    mad
        The maximum average degree.
    multiplicity
        The most edges between two vertices: 1 for a simple graph, 0 for one without edges.
    num_components
        Connected components. An isolated vertex is one.
    bipartite
        Whether there is no odd cycle.
    graph_class
        The first that fits: "empty", "forest", "bipartite", "bipartite multigraph", "multigraph",
        "complete", "sparse" (Δ ≥ 2·mad), "regular", "simple".
    solver
        The solver whose method ``auto`` takes, or "circle" for the circle method.
    """

    num_vertices: int
    num_edges: int
    max_degree: int
    mad: Fraction
    multiplicity: int
    num_components: int
    bipartite: bool
    graph_class: str
    solver: str

    def __str__(self) -> str:
        rows = {
            "vertices": self.num_vertices,
            "edges": self.num_edges,
            "max degree": self.max_degree,
            "mad": self.mad if self.mad.denominator == 1 else f"{self.mad} ({float(self.mad):.3f})",
            "multiplicity": self.multiplicity,
            "components": self.num_components,
            "bipartite": "yes" if self.bipartite else "no",
            "class": self.graph_class,
            "solver": self.solver,
        }
        return _table(rows)


def _table(rows: dict[str, Any]) -> str:
    return "\n".join(f"{name:<14}{value}" for name, value in rows.items())


def describe_wide(graph: LabeledGraph, distance: int) -> str:
    """A table like that of `describe`, for hyperedges or a distance."""
    from edgecolor.conflicts.fewest import load_bound
    from edgecolor.conflicts.reach import Conflicts
    from edgecolor.labeled.hypergraph import lists_of

    with InLabels(graph, None, "info"):
        conflicts = Conflicts(lists_of(graph), distance, Budget())
    sizes = np.unique(np.diff(conflicts.ends.offsets)).tolist() or [0]
    rows = {
        "vertices": graph.num_vertices,
        "edges" if graph.ends is None else "hyperedges": graph.num_edges,
        "edge size": sizes[0] if len(sizes) == 1 else f"{sizes[0]} to {sizes[-1]}",
        "max degree": graph.max_degree,
        "distance": distance,
        "colors": f"at least {load_bound(conflicts).value}",
    }
    return _table(rows)


def describe(
    graph: Any, *, time_limit: float | None = None, repeats: str | None = None, loops: str | None = None
) -> Description:
    """Measure a graph, and tell how `color` would go about it.

    Most of the time goes into `mad`.

    Parameters
    ----------
    graph, repeats, loops
        As in `color`.
    time_limit
        Seconds after which to raise `UndecidedError`.

    Returns
    -------
    Description
        A frozen record of ``num_vertices``, ``num_edges``, ``max_degree``, ``mad``, ``multiplicity``,
        ``num_components``, ``bipartite``, ``graph_class`` and ``solver``. It prints as a table.

    Examples
    --------
    >>> import edgecolor as ec
    >>> print(ec.describe([("a", "b"), ("b", "c"), ("b", "d")]))
    vertices      4
    edges         3
    max degree    3
    mad           3/2 (1.500)
    multiplicity  1
    components    1
    bipartite     yes
    class         forest
    solver        greedy
    """
    job = make_job(0, time_limit)
    converted, budget = convert(graph, repeats, loops)[0], job.budget
    return Description(
        num_vertices=converted.num_vertices,
        num_edges=converted.num_edges,
        max_degree=converted.max_degree,
        mad=max_average_degree(converted, budget),
        multiplicity=multiplicity(converted, budget),
        num_components=int(np.count_nonzero(np.bincount(component_roots(converted, budget)))),
        bipartite=sides(converted, budget) is not None,
        graph_class=_graph_class(converted, budget),
        solver=plan(converted, job) if converted.num_edges else "greedy",
    )


def _graph_class(graph: LabeledGraph, budget: Budget) -> str:
    """Isolated vertices do not count."""
    if not graph.num_edges:
        return "empty"
    average = max_average_degree(graph, budget)
    if average < 2:
        return "forest"
    is_simple = multiplicity(graph, budget) == 1
    if sides(graph, budget) is not None:
        return "bipartite" if is_simple else "bipartite multigraph"
    if not is_simple:
        return "multigraph"
    size = np.count_nonzero(graph.degrees)
    if 2 * graph.num_edges == size * graph.max_degree:
        return "complete" if size == graph.max_degree + 1 else "regular"
    return "sparse" if graph.max_degree >= 2 * average else "simple"


def mad(
    graph: Any, *, time_limit: float | None = None, repeats: str | None = None, loops: str | None = None
) -> Fraction:
    """The maximum average degree: the most that 2·edges/vertices comes to in any subgraph. It is exact.

    A simple graph with Δ ≥ 2·mad has a coloring with Δ colors [1]. Peeling vertices of least degree gives
    a first value and a core that holds every densest subgraph, in O(m log n) time; that settles forests
    and regular graphs. Maximum flows on the shrinking core then raise the value until none can, which in
    practice takes one to five. A flow takes O(n²√m) time at worst, and about O(m√n) on meshes.

    Parameters
    ----------
    graph, repeats, loops
        As in `color`. Each parallel edge counts.
    time_limit
        Seconds after which to raise `UndecidedError`.

    Returns
    -------
    Fraction
        0 for a graph without edges.

    References
    ----------
    [1] Ł. Kowalik, "Edge-coloring sparse graphs with Δ colors in quasilinear time", 2024.

    Examples
    --------
    >>> import edgecolor as ec
    >>> ec.mad([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (3, 4)])
    Fraction(5, 2)
    """
    budget = make_job(0, time_limit).budget
    return max_average_degree(convert(graph, repeats, loops)[0], budget)


def weak_edges(graph: Any, *, repeats: str | None = None, loops: str | None = None) -> Ints:
    """The edges to which Vizing's adjacency lemma extends any Δ-coloring of the rest, in O(n + m) time.

    An edge uv is weak if, for one of its two directions, u has at most Δ − d(v) neighbors of degree Δ
    besides v. If Δ is at least twice the average degree a, then m / (2a²) or more edges are weak [1].

    Parameters
    ----------
    graph, repeats, loops
        As in `color`. The graph must be simple.

    Returns
    -------
    ndarray
        Edge indices, in rising order. Of merged pairs, the first stands for the edge.

    Raises
    ------
    NotApplicableError
        If there are parallel edges. Its ``witness`` is their two ends.

    References
    ----------
    [1] Ł. Kowalik, "Edge-coloring sparse graphs with Δ colors in quasilinear time", 2024, Theorem 4.

    Examples
    --------
    >>> import edgecolor as ec
    >>> ec.weak_edges([(0, 1), (1, 2), (2, 0), (3, 4)]).tolist()
    [3]
    """
    converted, rows = convert(graph, repeats, loops)
    budget = Budget()
    with InLabels(converted, rows, "weak_edges", 'Pass repeats="merge" to take them as one.'):
        require_simple(converted, budget)
    edges: Ints = Peeling(converted, converted.max_degree, budget, first_level_only=True).peeled() >> 1
    return input_positions(edges, rows)
