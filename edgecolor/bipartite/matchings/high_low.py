"""High-low graphs (Cole and Hopcroft, 1980): for some k, one side has degrees ≥ k and the other ≤ k."""

import numpy as np

from edgecolor.analysis.components import component_roots
from edgecolor.bipartite.matchings import cole_hopcroft
from edgecolor.bipartite.regular import occurrences
from edgecolor.bipartite.subgraphs import Subgraphs
from edgecolor.core import Bytes, Flags, IndexGraph, Ints, Job, Misfit, Remark


def match(graph: IndexGraph, sides: Bytes, job: Job) -> Ints:
    """Prune each high vertex to k edges. Then they have the maximum degree, and a matching covers them."""
    if not graph.num_edges:
        return np.empty(0, dtype=np.int32)
    is_high = _high_side(graph, sides, job)
    job.budget.check()
    threshold = _threshold(graph, is_high)
    job.budget.check()
    first, second = graph.endpoints.T
    high_ends = np.where(is_high[first], first, second)
    job.budget.check()
    kept = np.flatnonzero(occurrences(high_ends, graph.num_vertices, job.budget) < threshold)
    return Subgraphs(graph, sides, job).covering_matching(
        kept.astype(np.int32), threshold, cole_hopcroft.match
    )


def _high_side(graph: IndexGraph, sides: Bytes, job: Job) -> Flags:
    """A component's sides have the same edges, so only the one with fewer vertices can be high."""
    roots = component_roots(graph, job.budget)
    job.budget.check()
    is_left_larger = np.bincount(roots, weights=0.5 - sides) > 0
    is_high: Flags = is_left_larger[roots] == sides
    return is_high


def _threshold(graph: IndexGraph, is_high: Flags) -> int:
    """The least k, or an error that names two vertices which no k separates."""
    degrees = graph.degrees
    weakest = int(np.where(is_high, degrees, graph.max_degree + 1).argmin())
    strongest = int(np.where(is_high, 0, degrees).argmax())
    if degrees[weakest] < degrees[strongest]:
        text = (
            "a k such that one side has degrees of at least k and the other at most k, but {0} on the "
            f"smaller side has degree {degrees[weakest]} and {{1}} on the other has degree "
            f"{degrees[strongest]}"
        )
        raise Misfit(Remark(text, (weakest, strongest)))
    return int(degrees[strongest])
