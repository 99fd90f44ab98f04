"""balanced and equitable: colorings whose classes are of equal size."""

from typing import Any

from edgecolor.analysis.bipartition import require_sides
from edgecolor.api.wording import InLabels
from edgecolor.bound import Bound, Certificate
from edgecolor.core import Ints, make_job, whole_number
from edgecolor.core.arrays import left_and_right
from edgecolor.core.options import check_distance
from edgecolor.errors import InfeasibleError
from edgecolor.graph import convert
from edgecolor.labeled.lookup import per_input_pair
from edgecolor.notes import counted
from edgecolor.result import EdgeColoring
from edgecolor.schedule.balanced import Balancing
from edgecolor.schedule.equitable import spread_evenly


def balanced(
    graph: Any,
    num_colors: int | None = None,
    *,
    max_class_size: int | None = None,
    distance: int = 1,
    seed: int = 0,
    time_limit: float | None = None,
    repeats: str | None = None,
    loops: str | None = None,
) -> EdgeColoring:
    """Color the edges so that the sizes of the classes differ by at most one.

    The balance is exact. It comes from swapping the colors of alternating paths (McDiarmid; de Werra), and
    adds O(n + m) time to `color`, however many colors there are. The number of colors that the graph needs
    is a best effort, as in `color`; but to meet ``num_colors``, exact search follows if it must.

    With either option, classes of up to 64 edges are then put in an order in which a vertex rests between
    its edges, as far as a short search finds one. For hyperedges, or at a distance above 1, equal sizes can
    take more colors than `color` needs. They are found by a search too, and colors are added where it fails.

    Parameters
    ----------
    graph, distance, seed, time_limit, repeats, loops
        As in `color`.
    num_colors
        The number of classes; by default the fewest. None is left empty, so there are never more than edges.
    max_class_size
        The most edges in a class. Without ``num_colors`` there are then max(colors needed, ⌈m / size⌉).

    Returns
    -------
    EdgeColoring
        Its bound counts ``max_class_size`` in, with a certificate of the kind "capacity".

    Raises
    ------
    InfeasibleError
        ``num_colors`` is too few, for the graph or for ``max_class_size``.
    UndecidedError
        The time limit ran out before ``num_colors`` was met or, among wider conflicts, no equal sizes were
        found for it. Its ``result`` has more classes.

    Examples
    --------
    >>> import edgecolor as ec
    >>> games = [(a, b) for a in range(6) for b in range(a)]
    >>> result = ec.balanced(games, max_class_size=2)
    >>> sorted(map(len, result.classes())), result.optimal
    ([1, 2, 2, 2, 2, 2, 2, 2], True)
    """
    job, distance = make_job(seed, time_limit), check_distance(distance)
    if num_colors is not None:
        num_colors = whole_number("num_colors", num_colors)
    if max_class_size is not None:
        max_class_size = whole_number("max_class_size", max_class_size, 1)
    converted, rows = convert(graph, repeats, loops, wide=True)
    job.max_colors = num_colors
    capacity = Bound(
        0 if max_class_size is None else -(-converted.num_edges // max_class_size), "capacity", ()
    )
    if num_colors is not None and num_colors < capacity.value:
        raise InfeasibleError(
            f"num_colors={num_colors} is too few: {counted(converted.num_edges, 'edge')}, at most "
            f"{max_class_size} to a class, need {capacity.value}.",
            Certificate("capacity", ()),
        )
    with InLabels(converted, rows, "balanced", distance=distance) as labels:
        if distance == 1 and converted.ends is None:
            return labels.result(Balancing(converted, job).solve(capacity))
        from edgecolor.labeled.hypergraph import lists_of
        from edgecolor.schedule.balanced_wide import WideBalancing

        return labels.result(WideBalancing(lists_of(converted), distance, job).solve(capacity))


def equitable(
    graph: Any, k: int, *, seed: int = 0, repeats: str | None = None, loops: str | None = None
) -> Ints:
    """Spread the edges of a bipartite multigraph evenly over k colors, for any k.

    At each vertex the counts of the k colors differ by at most one. So do those between any two vertices,
    and those over all edges. Below Δ colors, the coloring is not proper. This is exact (de Werra): vertices
    are split into copies of degree k, and that graph is colored. The time is that of `color`, plus a sort.

    Parameters
    ----------
    graph, seed, repeats, loops
        As in `color`.
    k
        The number of colors.

    Returns
    -------
    numpy.ndarray
        A color in 0..k-1 per input edge.

    Raises
    ------
    NotApplicableError
        The graph has an odd cycle.

    Examples
    --------
    >>> import edgecolor as ec
    >>> sorted(ec.equitable([("hub", leaf) for leaf in "abcdef"], 2).tolist())
    [0, 0, 0, 1, 1, 1]
    """
    job, k = make_job(seed), whole_number("k", k, 1)
    converted, rows = convert(graph, repeats, loops)
    with InLabels(converted, rows, "equitable"):
        side = require_sides(converted, job.budget)
    return per_input_pair(spread_evenly(*left_and_right(converted, side), k, job), rows)
