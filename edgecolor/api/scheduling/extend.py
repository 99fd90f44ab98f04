"""extend: a coloring around fixed and forbidden colors."""

from collections.abc import Iterable, Mapping
from typing import Any

from edgecolor.api.wording import InLabels
from edgecolor.core import make_job
from edgecolor.graph import convert
from edgecolor.io.objects.constraints import as_constraints
from edgecolor.result import EdgeColoring
from edgecolor.schedule.precoloring.extension import Extension


def extend(
    graph: Any,
    fixed: Mapping[int, int],
    forbidden: Mapping[Any, Iterable[int]] | None = None,
    *,
    max_colors: int | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    repeats: str | None = None,
    loops: str | None = None,
) -> EdgeColoring:
    """Color the edges around some whose colors are fixed, and around colors that vertices must not get.

    This is NP-hard, even on bipartite graphs. The constraints always hold, and the number of colors is a
    best effort: a search along alternating paths, then a short exact one, both within a budget of steps.
    If that misses ``max_colors``, exact search goes on until it knows, which may take exponential time.

    Parameters
    ----------
    graph, seed, time_limit, repeats, loops
        As in `color`.
    fixed
        ``{edge index: color}``. An edge index is a position in the input, and in the result's ``colors``.
    forbidden
        ``{vertex: colors}``. With separate sides, a vertex is ``("left" or "right", label)``.
    max_colors
        Use only colors below this.

    Returns
    -------
    EdgeColoring
        Fixed colors keep their numbers, so the colors may have gaps, and ``num_colors`` is the highest plus
        one. ``optimal``, the bound and its certificate refer to the problem with its constraints.

    Raises
    ------
    InvalidGraphError
        Two fixed edges clash, or one has a forbidden color. The message names them.
    InfeasibleError
        It is proven that ``max_colors`` is too few.
    UndecidedError
        The time limit ran out before ``max_colors`` was met. Its ``result`` has more colors.

    Examples
    --------
    >>> import edgecolor as ec
    >>> ec.extend([(0, 1), (1, 2), (2, 3), (3, 4)], {1: 0}).colors.tolist()
    [1, 0, 1, 0]
    """
    job = make_job(seed, time_limit, max_colors)
    converted, rows = convert(graph, repeats, loops)
    constraints = as_constraints(converted, rows, fixed, forbidden)
    with InLabels(converted, rows, "extend") as labels:
        return labels.result(Extension(converted, *constraints, job).solve())
