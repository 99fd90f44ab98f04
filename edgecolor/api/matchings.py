"""Matchings in bipartite multigraphs."""

import functools
import re
from collections.abc import Collection
from typing import Any

from edgecolor.analysis.bipartition import require_sides
from edgecolor.api.wording import InLabels
from edgecolor.bipartite.matchings import high_low, methods, schrijver
from edgecolor.core import Ints, make_job
from edgecolor.errors import NotApplicableError, OptionError
from edgecolor.graph import convert
from edgecolor.labeled import LabeledGraph, sided_label
from edgecolor.labeled.lookup import input_positions


def perfect_matching(
    graph: Any,
    *,
    method: str = "auto",
    seed: int = 0,
    rule: str | None = None,
    time_limit: float | None = None,
) -> Ints:
    """Find a perfect matching in a regular bipartite multigraph.

    Parameters
    ----------
    graph
        Anything that `color` accepts. Its n vertices all have the same degree Δ, and it has m edges.
    method
        One of these, each of which first reads the graph once:

        - ``"random-walk"`` [1], which ``"auto"`` takes: O(n log n) expected.
        - ``"hopcroft-karp"``, from SciPy: O(m√n).
        - ``"cole-hopcroft-split"`` and ``"cole-hopcroft"``, Algorithms 1 and 2 of [2]: O(m log n) and
          O(m + n log n log² Δ).
        - ``"schrijver"`` and ``"schrijver-primes"``, Theorems 1 and 3 of [3]: O(Δm) and O(pm), for the
          largest prime factor p of Δ.
        - ``"alon"`` [4]: O(m log m).
        - ``"blom-padded"`` and ``"blom"``, Theorem 6.1 and Algorithm 5 of [5]: O(m log n).
    seed
        Fixes the choices of ``"random-walk"``. The other methods make none.
    rule
        How ``"schrijver"`` picks the next edge of its path [5]; with a rule, ``"auto"`` is that method.
        ``"first"`` (the default) takes a vertex's first edge. ``"first-three-maximum"``,
        ``"first-three-minimum"`` and ``"first-three-alternate"`` take the heaviest of its first three,
        the lightest, or each in turn. The three ``"first-five-..."`` rules look at five.
    time_limit
        Seconds after which to give up. A call into SciPy cannot be cut short.

    Returns
    -------
    numpy.ndarray
        The indices of the n/2 matched edges, in rising order.

    Raises
    ------
    NotApplicableError
        With an odd cycle, or two vertices whose degrees differ, as its ``witness``.
    UndecidedError
        If the time limit passes.

    References
    ----------
    1. A. Goel, M. Kapralov and S. Khanna, "Perfect matchings in O(n log n) time in regular bipartite
       graphs", arXiv:0909.3346.
    2. R. Cole and J. Hopcroft, "On edge coloring bipartite graphs", Cornell TR 80-443, 1980.
    3. A. Schrijver, "Bipartite edge coloring in O(Δm) time", SIAM J. Comput. 28(3), 1998.
    4. N. Alon's method, as Theorem 4.3 of [5] gives it.
    5. D. Blom's bachelor thesis on Schrijver's algorithm.

    Examples
    --------
    >>> import edgecolor as ec
    >>> square = [("a", "x"), ("x", "b"), ("b", "y"), ("y", "a")]
    >>> ec.perfect_matching(square, method="schrijver").tolist() in ([0, 2], [1, 3])
    True
    """
    job, match = make_job(seed, time_limit), _method(method, rule)
    converted, rows = convert(graph)
    with InLabels(converted, rows, "perfect_matching"):
        sides = require_sides(converted, job.budget)
    _require_regular(converted)
    return input_positions(methods.covering_edges(converted, sides, converted.max_degree, match, job), rows)


def covering_matching(
    graph: Any, *, method: str = "auto", seed: int = 0, time_limit: float | None = None
) -> Ints:
    """Find a matching that covers every vertex of maximum degree in a bipartite multigraph.

    Removing it lowers Δ by one, so it can be one color of an optimal coloring. It need not be a largest
    matching. Small vertices are merged and the graph is padded to a regular one with O(m) edges (Schrijver,
    1998, Corollary 1b), so the time is that of `perfect_matching`.

    Parameters
    ----------
    graph
        Anything that `color` accepts.
    method, seed, time_limit
        As in `perfect_matching`.

    Returns
    -------
    numpy.ndarray
        The indices of the matched edges, in rising order.

    Raises
    ------
    NotApplicableError
        With an odd cycle as its ``witness``.

    Examples
    --------
    >>> import edgecolor as ec
    >>> ec.covering_matching([("a", "b"), ("b", "c"), ("c", "d")]).tolist() in ([1], [0, 2])
    True
    """
    job, match = make_job(seed, time_limit), _method(method, None)
    converted, rows = convert(graph)
    with InLabels(converted, rows, "covering_matching"):
        sides = require_sides(converted, job.budget)
    return input_positions(methods.covering_edges(converted, sides, converted.max_degree, match, job), rows)


def high_low_matching(graph: Any, *, time_limit: float | None = None) -> Ints:
    """Find a largest matching in a bipartite multigraph with degrees ≥ k on one side and ≤ k on the other.

    The matching covers the high side. Each high vertex is pruned to k edges, and Algorithm 2 of Cole and
    Hopcroft ("On edge coloring bipartite graphs", 1980) does the rest, in O(m + n log n log² k) time.

    Parameters
    ----------
    graph
        Anything that `color` accepts. Both k and the high side of each connected component are found from
        it. Isolated vertices count as low.
    time_limit
        Seconds after which to give up, with an `UndecidedError`.

    Returns
    -------
    numpy.ndarray
        The indices of the matched edges, in rising order.

    Raises
    ------
    NotApplicableError
        With an odd cycle, or two vertices that no k separates, as its ``witness``.

    Examples
    --------
    >>> import edgecolor as ec
    >>> skills = [("ann", "cook"), ("ann", "drive"), ("ann", "sing"), ("bo", "cook"), ("bo", "drive")]
    >>> sorted(skills[edge][0] for edge in ec.high_low_matching(skills))
    ['ann', 'bo']
    """
    job = make_job(time_limit=time_limit)
    converted, rows = convert(graph)
    with InLabels(converted, rows, "high_low_matching"):
        sides = require_sides(converted, job.budget)
    with InLabels(converted, rows, "high_low_matching", "Use covering_matching.", label=sided_label):
        return input_positions(high_low.match(converted, sides, job), rows)


def _method(method: Any, rule: Any) -> methods.Match:
    name = _one_of("method", method, ("auto", *methods.METHODS))
    if rule is None:
        return methods.load(methods.DEFAULT if name == "auto" else name)
    if name not in ("auto", "schrijver"):
        raise OptionError(f'rule belongs to method="schrijver", not to {method!r}. Leave one of them out.')
    return functools.partial(schrijver.match, rule=_one_of("rule", rule, schrijver.RULES))


def _one_of(option: str, value: Any, names: Collection[str]) -> str:
    """The name that is meant, also when it is written as in the papers: FIRST THREE MAXIMUM."""
    name = re.sub("[ _]", "-", value.lower()) if isinstance(value, str) else ""
    if name not in names:
        raise OptionError(f"unknown {option} {value!r}. The {option}s are: {', '.join(names)}.")
    return name


def _require_regular(graph: LabeledGraph) -> None:
    degrees = graph.degrees
    if not len(degrees) or degrees.min() == graph.max_degree > 0:
        return
    most, least = sided_label(graph, int(degrees.argmax())), sided_label(graph, int(degrees.argmin()))
    if not graph.num_edges:
        raise NotApplicableError(f"there is no perfect matching: vertex {least!r} has no edges.", [least])
    raise NotApplicableError(
        f"perfect_matching needs a regular graph, but vertex {most!r} has degree {graph.max_degree} and "
        f"vertex {least!r} has degree {degrees.min()}. Use covering_matching.",
        (most, least),
    )
