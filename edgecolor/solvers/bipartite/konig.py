"""konig: Δ colors on a bipartite multigraph, by alternating paths.

An edge whose ends share no free color gets one by a swap of the path from either end, whichever is
shorter. The two paths cannot meet, since that would close an odd cycle. The kernel is the chain search's,
which takes the edges with short paths first, and here never has to do anything but swap.
"""

from edgecolor.analysis.bipartition import require_sides
from edgecolor.core import IndexGraph, Job, Outcome
from edgecolor.core.chain_search import fit_and_search


def solve(graph: IndexGraph, job: Job) -> Outcome:
    require_sides(graph, job.budget)
    colors = fit_and_search(graph, graph.max_degree, job, 1 << 62)
    assert colors is not None
    return Outcome(colors, "bipartite, König's alternating paths")
