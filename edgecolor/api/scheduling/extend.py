"""extend: a coloring around fixed, forbidden and allowed colors."""

from collections.abc import Iterable, Mapping
from typing import Any

from edgecolor.api.wording import InLabels
from edgecolor.conflicts.reach import Conflicts
from edgecolor.core import Bound, Ints, make_job
from edgecolor.core.options import check_distance
from edgecolor.errors import InfeasibleError, InvalidGraphError
from edgecolor.graph import convert
from edgecolor.io.objects.constraints import as_constraints, edge_name
from edgecolor.labeled import LabeledGraph, sided_label
from edgecolor.labeled.hypergraph import lists_of
from edgecolor.labeled.lookup import certificate_of
from edgecolor.notes import shown
from edgecolor.result import EdgeColoring
from edgecolor.schedule.precoloring.constraints import Clash
from edgecolor.schedule.precoloring.extension import Extension, Impossible


def extend(
    graph: Any,
    fixed: Mapping[Any, int] | None = None,
    forbidden: Mapping[Any, Iterable[int]] | None = None,
    *,
    allowed: Mapping[Any, Iterable[int]] | None = None,
    distance: int = 1,
    max_colors: int | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    repeats: str | None = None,
    loops: str | None = None,
) -> EdgeColoring:
    """Color the edges around fixed colors, colors that a vertex forbids, and lists of allowed colors.

    This is NP-hard, even on bipartite graphs. The constraints always hold, and the number of colors is a
    best effort: local search, bounds from matchings and backtracking, within a budget of steps. If that
    misses ``max_colors``, or finds no coloring from the lists, exact search goes on until it knows, which may
    take exponential time.

    Parameters
    ----------
    graph, distance, seed, time_limit, repeats, loops
        As in `color`.
    fixed
        ``{edge: color}``. An edge is ``(u, v)``, ``(u, v, key)``, a hyperedge's vertices, or an index: its
        position in the input, and in the result's ``colors``.
    forbidden
        ``{vertex: colors}``. With separate sides, a vertex is ``("left" or "right", label)``.
    allowed
        ``{edge: colors}``: the only colors that it may get. ``(u, v)`` names all edges between the two. An
        edge that is not named may get any.
    max_colors
        Use only colors below this.

    Returns
    -------
    EdgeColoring
        Colors keep their numbers, so they may have gaps, and ``num_colors`` is the highest plus one.
        ``optimal``, the bound and its certificate refer to the problem with its constraints.

    Raises
    ------
    InvalidGraphError
        Two fixed edges clash, or one has a color that it may not have. The message names them.
    InfeasibleError
        It is proven that ``max_colors`` is too few, or that the lists leave no coloring.
    UndecidedError
        The time limit ran out before ``max_colors`` was met. Its ``result`` has more colors, or is None if no
        coloring from the lists was found.

    Examples
    --------
    >>> import edgecolor as ec
    >>> ec.extend([(0, 1), (1, 2), (2, 3), (3, 4)], {(1, 2): 0}).colors.tolist()
    [1, 0, 1, 0]
    >>> ec.extend([(0, 1), (1, 2), (2, 3)], allowed={0: [0], 1: [0, 1], 2: [1, 2]}).colors.tolist()
    [0, 1, 2]
    """
    job, distance = make_job(seed, time_limit, max_colors), check_distance(distance)
    converted, rows = convert(graph, repeats, loops, wide=True)
    constraints = as_constraints(converted, rows, fixed, forbidden, allowed)
    with InLabels(converted, rows, "extend", distance=distance) as labels:
        conflicts = Conflicts(lists_of(converted), distance, job.budget)
        plain = converted if distance == 1 and converted.ends is None else None
        try:
            return labels.result(Extension(conflicts, plain, constraints, job).solve())
        except Clash as clash:
            edge, other, resource = clash.args
            how = f"are within distance {distance} of each other"
            if conflicts.distance == 1:
                how = f"meet at vertex {shown(sided_label(converted, resource))}"
            raise InvalidGraphError(
                f"{edge_name(converted, rows, edge)} and {edge_name(converted, rows, other)} are both "
                f"fixed to color {constraints.fixed[edge]}, but they {how}."
            ) from None
        except Impossible as impossible:
            raise _no_coloring(converted, rows, impossible.args[0]) from None


def _no_coloring(graph: LabeledGraph, rows: Ints | None, bound: Bound) -> InfeasibleError:
    certificate = certificate_of(graph, bound, rows)
    names = ", ".join(map(shown, certificate.vertices[:8])) + ", ..." * (len(bound.vertices) > 8)
    place = {1: f"at vertex {names}", 2: f"between ({names})"}.get(len(bound.vertices), f"among {names}")
    why = "a complete search shows that " if bound.kind == "exhaustive" else ""
    return InfeasibleError(
        f"no coloring keeps to the allowed colors: {why}too few of them are left for the edges {place}.",
        certificate,
    )
