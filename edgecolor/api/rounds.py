"""balanced, equitable, pack and extend: colorings under constraints on the rounds."""

from collections.abc import Iterable, Mapping
from typing import Any

from edgecolor.analysis.bipartition import require_sides
from edgecolor.api.constraints import as_constraints
from edgecolor.api.convert import convert
from edgecolor.api.options import make_job, whole_number
from edgecolor.errors import UndecidedError
from edgecolor.graph import Ints
from edgecolor.lookup import per_input_pair
from edgecolor.result import EdgeColoring
from edgecolor.schedule.arrays import left_and_right
from edgecolor.schedule.extension import Extension
from edgecolor.schedule.packing import pack_edges
from edgecolor.schedule.rounds import balanced_coloring
from edgecolor.schedule.splitting import spread_evenly


def balanced(
    graph: Any,
    num_colors: int | None = None,
    *,
    max_class_size: int | None = None,
    seed: int = 0,
    time_limit: float | None = None,
    repeats: str | None = None,
    loops: str | None = None,
) -> EdgeColoring:
    """Color the edges so that the sizes of the classes differ by at most one.

    The balance is exact. It comes from swapping the colors of alternating paths (McDiarmid; de Werra), and
    adds O(n + m) time to `color`, however many colors there are. The number of colors that the graph needs
    is a best effort, as in `color`; but to meet ``num_colors``, exact search follows if it must.

    Parameters
    ----------
    graph
        Anything that `color` accepts.
    num_colors
        The number of classes; by default the fewest. None is left empty, so there are never more than edges.
    max_class_size
        The most edges in a class. Without ``num_colors`` there are then max(colors needed, ⌈m / size⌉).
    seed, time_limit, repeats, loops
        As in `color`.

    Returns
    -------
    EdgeColoring
        Its bound counts ``max_class_size`` in, with a certificate of the kind "capacity".

    Raises
    ------
    InfeasibleError
        ``num_colors`` is too few, for the graph or for ``max_class_size``.
    UndecidedError
        The time limit ran out before ``num_colors`` was met.

    Examples
    --------
    >>> import edgecolor as ec
    >>> games = [(a, b) for a in range(6) for b in range(a)]
    >>> result = ec.balanced(games, max_class_size=2)
    >>> sorted(map(len, result.classes())), result.optimal
    ([1, 2, 2, 2, 2, 2, 2, 2], True)
    """
    job = make_job(seed, time_limit)
    if num_colors is not None:
        num_colors = whole_number("num_colors", num_colors)
    if max_class_size is not None:
        max_class_size = whole_number("max_class_size", max_class_size, 1)
    converted, rows = convert(graph, repeats, loops)
    return balanced_coloring(converted, num_colors, max_class_size, job, rows)


def equitable(
    graph: Any, k: int, *, seed: int = 0, repeats: str | None = None, loops: str | None = None
) -> Ints:
    """Spread the edges of a bipartite multigraph evenly over k colors, for any k.

    At each vertex the counts of the k colors differ by at most one. So do those between any two vertices,
    and those over all edges. Below Δ colors, the coloring is not proper. This is exact (de Werra): vertices
    are split into copies of degree k, and that graph is colored. The time is that of `color`, plus a sort.

    Parameters
    ----------
    graph
        Anything that `color` accepts.
    k
        The number of colors.
    seed, repeats, loops
        As in `color`.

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
    side = require_sides(converted, job.budget, "equitable")
    return per_input_pair(spread_evenly(*left_and_right(converted, side), k, job), rows)


def pack(
    graph: Any,
    num_colors: int,
    *,
    seed: int = 0,
    time_limit: float | None = None,
    repeats: str | None = None,
    loops: str | None = None,
) -> Ints:
    """Color as many edges as fit into ``num_colors`` colors, and leave out the rest.

    On a bipartite graph this is exact: a maximum flow, in O(m√m) time, picks the most edges that keep each
    degree within ``num_colors``, and by König's theorem they can all be colored. Elsewhere it is NP-hard,
    and a best effort: the flow is rounded, and a local search adds edges. No edge that is left out has a
    color that is free at both its ends.

    Parameters
    ----------
    graph
        Anything that `color` accepts.
    num_colors
        The number of rounds that exist.
    seed, time_limit
        For the search. When the time is up, the best so far is returned. The flow is never cut short.
    repeats, loops
        As in `color`.

    Returns
    -------
    numpy.ndarray
        Per input edge a color below ``num_colors``, or -1 if it is left out.

    Examples
    --------
    >>> import edgecolor as ec
    >>> colors = ec.pack([(a, b) for a in range(5) for b in range(a)], 4)
    >>> int((colors >= 0).sum()), int((colors < 0).sum())
    (8, 2)
    """
    job, num_colors = make_job(seed, time_limit), whole_number("num_colors", num_colors)
    converted, rows = convert(graph, repeats, loops)
    return per_input_pair(pack_edges(converted, num_colors, job), rows)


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
    graph
        Anything that `color` accepts.
    fixed
        ``{edge index: color}``. An edge index is a position in the input, and in the result's ``colors``.
    forbidden
        ``{vertex: colors}``. With separate sides, a vertex is ``("left" or "right", label)``.
    max_colors
        Use only colors below this.
    seed, time_limit, repeats, loops
        As in `color`.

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
    extension = Extension(converted, *as_constraints(converted, rows, fixed, forbidden), job)

    def result() -> EdgeColoring:
        found = (extension.colors(), extension.num_colors, extension.bound)
        return EdgeColoring(converted, *found, "extend", extension.reason, rows)

    extension.improve()
    if job.max_colors is not None and extension.num_colors > job.max_colors:
        try:
            extension.insist(job.max_colors)
        except UndecidedError as error:
            raise UndecidedError(
                f"{error} There is a coloring with {extension.num_colors} colors; whether {job.max_colors} "
                "will do is open.",
                result(),
            ) from None
    return result()
