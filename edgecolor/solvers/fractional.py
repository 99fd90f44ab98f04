"""The fractional chromatic index."""

from fractions import Fraction

from edgecolor.analysis.overfull import densest_odd_set, density, overfull_component
from edgecolor.core.first_fit import first_fit
from edgecolor.core.job import Job
from edgecolor.core.partial import PartialColoring
from edgecolor.core.search import Search
from edgecolor.graph import Graph

SEARCH_STEPS_PER_EDGE = 64


def fractional_index(graph: Graph, job: Job) -> Fraction:
    """The larger of Δ and the highest density of an odd set."""
    if not graph.num_edges or _soon_colored(graph, job):
        return Fraction(graph.max_degree)
    dense = densest_odd_set(graph, graph.max_degree, job.rng, job.budget, whole=False)
    return Fraction(graph.max_degree) if dense is None else density(graph, dense)


def _soon_colored(graph: Graph, job: Job) -> bool:
    """A coloring with Δ colors shows that no set is denser, and is mostly cheaper to find than the cuts."""
    partial = PartialColoring(graph, graph.max_degree, job.budget)
    holes = first_fit(partial)
    if not len(holes):
        return True
    if overfull_component(graph, graph.max_degree, job.budget):
        return False
    return Search(partial, holes, job.rng).run(SEARCH_STEPS_PER_EDGE * graph.num_edges) == 0
