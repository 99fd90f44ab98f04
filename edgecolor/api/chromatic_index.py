"""The chromatic index and its fractional relaxation."""

from fractions import Fraction
from typing import Any

from edgecolor.api.coloring import color
from edgecolor.core import make_job
from edgecolor.graph import convert


def chromatic_index(
    graph: Any,
    *,
    distance: int = 1,
    seed: int = 0,
    time_limit: float | None = None,
    repeats: str | None = None,
    loops: str | None = None,
) -> int:
    """The fewest colors that a proper edge coloring can have.

    The default call of `color` proves most graphs. For the others, weak edges and bridges are taken away,
    and a complete search decides what is left: backtracking, and python-sat (the extra ``exact``). The
    problem is NP-hard, so this can take exponential time. ``color(graph, solver="exact")`` returns the
    coloring and the certificate too.

    Parameters
    ----------
    graph, distance, repeats, loops
        As in `color`. With ``distance=2`` this is the strong chromatic index.
    seed
        Changes the way to the answer, but not the answer.
    time_limit
        Seconds after which to give up.

    Raises
    ------
    UndecidedError
        If time runs out, or a hard core has over 2 million edges times colors. Its ``result`` is the best
        coloring, with the best ``lower_bound``.
    ImportError
        If this graph needs python-sat and that is not installed.

    References
    ----------
    I. Holyer, "The NP-completeness of edge-coloring", SIAM J. Comput. 10 (1981).

    Examples
    --------
    >>> import edgecolor as ec
    >>> ec.chromatic_index([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)])
    3
    """
    result = color(
        graph,
        distance=distance,
        solver="exact",
        seed=seed,
        time_limit=time_limit,
        repeats=repeats,
        loops=loops,
    )
    return result.num_colors


def fractional_chromatic_index(
    graph: Any, *, time_limit: float | None = None, repeats: str | None = None, loops: str | None = None
) -> Fraction:
    """The least total weight of matchings that cover each edge with weight 1: rounds that may be cut short.

    By Edmonds' theorem on the matching polytope it is the larger of Δ and the highest e(S) / ⌊|S|/2⌋ of an
    odd set S of vertices. Unless a short search finds a coloring with Δ colors, a few minimum odd cuts
    find that set, each by n maximum flows. Most of those flows are local, so the time is often near linear.
    Rounded up, the value is a lower bound on the chromatic index, and at most one below it.

    Parameters
    ----------
    graph, repeats, loops
        As in `color`.
    time_limit
        Seconds after which to raise `UndecidedError`.

    References
    ----------
    M. W. Padberg and M. R. Rao, "Odd minimum cut-sets and b-matchings", Math. Oper. Res. 7 (1982).

    Examples
    --------
    >>> import edgecolor as ec
    >>> ec.fractional_chromatic_index([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)])
    Fraction(5, 2)
    """
    from edgecolor.proofs.fractional import fractional_index

    job = make_job(time_limit=time_limit)
    return fractional_index(convert(graph, repeats=repeats, loops=loops)[0], job)
