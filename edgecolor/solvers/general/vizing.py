"""vizing: Δ+1 colors on a simple graph and min(Δ+μ, ⌊3Δ/2⌋) on a multigraph, by fans.

Edges whose ends share a free color take it. The others come in random order, with the fan at the end of
smaller degree and a random free color for the path, which keeps both short (Bhattacharya, Costa, Panski
and Solomon, as told in Kowalik 2024, section 1.4).
"""

from edgecolor.core import IndexGraph, Job, Outcome
from edgecolor.solvers.fan_completion import finish_by_fans


def solve(graph: IndexGraph, job: Job) -> Outcome:
    return Outcome(finish_by_fans(graph, job, None, graph.max_degree + 1), "Vizing's fans")
