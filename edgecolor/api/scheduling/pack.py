"""pack: as much as fits into a given number of colors."""

from typing import Any

from edgecolor.api.wording import InLabels
from edgecolor.core import Ints, make_job, whole_number
from edgecolor.core.options import check_distance
from edgecolor.graph import convert
from edgecolor.io.objects.edge_weights import edge_weights, weights_named
from edgecolor.labeled.hypergraph import lists_of
from edgecolor.labeled.lookup import per_input_pair
from edgecolor.schedule.packing.heaviest import pack_heaviest


def pack(
    graph: Any,
    num_colors: int,
    *,
    weights: Any = None,
    distance: int = 1,
    seed: int = 0,
    time_limit: float | None = None,
    repeats: str | None = None,
    loops: str | None = None,
) -> Ints:
    """Color the most edges, or the most weight, that fit into ``num_colors`` colors, and leave out the rest.

    On a bipartite graph this is exact: a flow of least cost picks the heaviest edges that keep each degree
    within ``num_colors``, and by König's theorem they can all be colored. With one color it is exact on any
    graph: a maximum matching, by Edmonds' blossoms. Elsewhere it is NP-hard, and a best effort: a flow is
    rounded, and a local search improves on that. No edge that is left out has a free color.

    Parameters
    ----------
    graph, distance, repeats, loops
        As in `color`.
    num_colors
        The number of rounds that exist.
    weights
        A number of 0 or more for each input edge; a dict that has one for each edge; or the name of a
        NetworkX graph's attribute or of a DataFrame's column. Pairs that are merged count once, with their
        largest weight. Weights are rounded to 2**-56 of the largest.
    seed
        For the search.
    time_limit
        Seconds. When they are up, the best so far is returned, which need not be exact. It is never lighter
        than first fit with the heaviest edges first.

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
    >>> ec.pack([(0, 1), (1, 2), (2, 3)], 1, weights=[1, 5, 1]).tolist()
    [-1, 0, -1]
    """
    job, num_colors = make_job(seed, time_limit), whole_number("num_colors", num_colors)
    distance = check_distance(distance)
    converted, rows = convert(graph, repeats, loops, wide=True)
    weights = weights_named(graph, weights) if isinstance(weights, str) else weights
    values = None if weights is None else edge_weights(converted, rows, weights)
    items = converted if distance == 1 and converted.ends is None else lists_of(converted)
    with InLabels(converted, rows, "pack"):
        return per_input_pair(pack_heaviest(items, distance, values, num_colors, job), rows)
