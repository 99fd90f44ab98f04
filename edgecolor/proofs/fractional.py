"""The fractional chromatic index."""

from fractions import Fraction

from edgecolor.core import IndexGraph, Job
from edgecolor.core.chain_search import fit_and_search
from edgecolor.proofs.overfull import densest_odd_set, density, overfull_component

SEARCH_STEPS_PER_EDGE = 64


def fractional_index(graph: IndexGraph, job: Job) -> Fraction:
    """The larger of Δ and the highest density of an odd set."""
    if not graph.num_edges or _soon_colored(graph, job):
        return Fraction(graph.max_degree)
    dense = densest_odd_set(graph, graph.max_degree, job.rng, job.budget, whole=False)
    return Fraction(graph.max_degree) if dense is None else density(graph, dense)


def _soon_colored(graph: IndexGraph, job: Job) -> bool:
    """A coloring with Δ colors shows that no set is denser, and is mostly cheaper to find than the cuts."""
    if overfull_component(graph, graph.max_degree, job.budget):
        return False
    return fit_and_search(graph, graph.max_degree, job, SEARCH_STEPS_PER_EDGE * graph.num_edges) is not None
