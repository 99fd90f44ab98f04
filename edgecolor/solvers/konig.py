"""konig: Δ colors on a bipartite multigraph, by alternating paths (Kőnig 1916).

An edge whose ends share no free color gets one by a swap of the path from either end, whichever is
shorter. The two paths cannot meet, since that would close an odd cycle.
"""

import cython

from edgecolor.analysis.bipartition import require_sides
from edgecolor.core.first_fit import first_fit
from edgecolor.core.job import Job, Outcome
from edgecolor.core.partial import PartialColoring
from edgecolor.core.paths import Paths
from edgecolor.core.rng import Random
from edgecolor.graph import Graph, Ints


def solve(graph: Graph, job: Job) -> Outcome:
    require_sides(graph, job.budget, "konig", 'Use solver="auto".')
    partial = PartialColoring(graph, graph.max_degree, job.budget)
    holes = first_fit(partial)
    if len(holes):
        fill_holes(partial, holes, job.rng, 1 << 62)
    return Outcome(partial.array, "bipartite, König's alternating paths")


def fill_holes(partial: PartialColoring, holes: Ints, rng: Random, max_steps: int) -> bool:
    """Color the holes of a bipartite graph in random order; return False once ``max_steps`` are spent."""
    stop = partial.budget.steps + max_steps
    paths = Paths(partial)
    done = 0
    with cython.nogil:
        while done < len(holes) and partial.budget.steps < stop:
            other = done + rng.below(len(holes) - done)
            edge = holes[other]
            holes[other] = holes[done]
            holes[done] = edge
            paths.try_edge(edge, rng, paths.longest)
            done += 1
            partial.budget.done += 1
    return done == len(holes)
