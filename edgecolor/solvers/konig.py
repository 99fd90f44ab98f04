"""konig: Δ colors on a bipartite multigraph, by alternating paths.

An edge whose ends share no free color gets one by a swap of the path from either end, whichever is
shorter. The two paths cannot meet, since that would close an odd cycle. The kernel is the chain search's,
which takes the edges with short paths first, and here never has to do anything but swap.
"""

from edgecolor.analysis.bipartition import require_sides
from edgecolor.core.first_fit import first_fit
from edgecolor.core.job import Job, Outcome
from edgecolor.core.partial import PartialColoring
from edgecolor.core.search import Search
from edgecolor.graph import Graph

REASON = "bipartite, König's alternating paths"


def solve(graph: Graph, job: Job) -> Outcome:
    require_sides(graph, job.budget, "konig", 'Use solver="auto".')
    partial = PartialColoring(graph, graph.max_degree, job.budget)
    holes = first_fit(partial)
    if len(holes):
        Search(partial, holes, job.rng).run(1 << 62)
    return Outcome(partial.array, REASON)
