"""color: the main job."""

from typing import Any

from edgecolor.api.wording import USE_AUTO, InLabels
from edgecolor.core import Ints, Job, make_job
from edgecolor.core.options import check_distance
from edgecolor.graph import convert
from edgecolor.labeled import LabeledGraph
from edgecolor.labeled.solving import solve
from edgecolor.result import EdgeColoring


def color(
    graph: Any,
    *,
    distance: int = 1,
    solver: str = "auto",
    seed: int = 0,
    max_colors: int | None = None,
    time_limit: float | None = None,
    progress: bool = False,
    repeats: str | None = None,
    loops: str | None = None,
) -> EdgeColoring:
    """Color the edges so that no two at a vertex match, with as few colors as can be found.

    The default solver tries first fit; then a method for the graph's class (bipartite, sparse or
    complete); then a search, with proofs that more colors are needed. It never uses more than Δ+1 colors
    on a simple graph, nor more than min(Δ+μ, ⌊3Δ/2⌋) on a multigraph. Most graphs take linear time, and
    the search has a budget of O(m log m) steps.

    Hyperedges, and a distance above 1, go to first fit, a local search and backtracking. Their lower bound is
    a degree, a clique or a complete search.

    Parameters
    ----------
    graph
        Pairs of hashable vertices, an (m, 2) integer array, a `Graph`, a path, a dict of neighbors, a
        NetworkX, rustworkx or igraph graph, a SciPy sparse matrix or a table; or a `Hypergraph`. It is not
        changed.
    distance
        How far the edges of one color stay apart: 1, they share no vertex; 2, no edge joins them either;
        3, nor does a path of two edges; and so on.
    solver
        A name from `list_solvers`. Hyperedges, and a distance above 1, take ``auto``, ``search``, ``exact``
        and ``greedy``.
    seed
        The same graph, options and seed give the same colors on any machine.
    max_colors
        Raise an error unless at most this many colors are used.
    time_limit
        Seconds. When they are up, ``auto`` and ``search`` stop searching and finish within their
        guarantee; the other built-in solvers raise `UndecidedError`.
    progress
        Show a progress bar on stderr.
    repeats
        ``"keep"`` takes repeated pairs as parallel edges, ``"merge"`` as one edge, and ``"auto"`` merges
        only ``u v`` with ``v u``. With ``"count"``, a third column or a matrix's entry is the number of
        parallel edges. The default depends on the kind of input.
    loops
        ``"raise"`` or ``"drop"``. The default depends on the kind of input.

    Returns
    -------
    EdgeColoring
        ``colors`` has one entry per input edge. ``optimal`` is true only with a proof, in ``certificate``.

    Raises
    ------
    InvalidGraphError
        The input is not a graph, or has a loop.
    NotApplicableError
        The chosen solver does not fit the graph, or the graph is too dense for this distance.
    InfeasibleError
        It is proven that ``max_colors`` is too few.
    UndecidedError
        Neither a coloring within the limits nor such a proof was found.

    Examples
    --------
    >>> import edgecolor as ec
    >>> result = ec.color([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])
    >>> result.num_colors, result.optimal
    (3, True)
    >>> result["a", "b"] == result["d", "c"]
    True
    """
    job, distance = make_job(seed, time_limit, max_colors), check_distance(distance)
    converted, rows = convert(graph, repeats, loops, wide=True)
    return color_converted(converted, rows, job, solver, 0 if progress else None, distance)


def color_converted(
    graph: LabeledGraph,
    rows: Ints | None,
    job: Job,
    solver: str,
    progress_delay: float | None = None,
    distance: int = 1,
) -> EdgeColoring:
    """Run a solver. A progress bar shows after the delay, if there is one."""
    with InLabels(graph, rows, solver, USE_AUTO, distance) as labels:
        if progress_delay is None:
            return labels.result(solve(graph, job, solver, distance))
        from edgecolor.api.progress import show_progress

        with show_progress(job, graph.num_edges, progress_delay):
            return labels.result(solve(graph, job, solver, distance))
