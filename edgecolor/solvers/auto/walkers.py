"""In a random regular graph nothing is near anything, so no order helps: let the holes walk at once."""

from edgecolor.core import Ints
from edgecolor.solvers.auto.attempt import Attempt

# A smaller graph fits the cache, where a new order costs little, and a wide ball is much of it.
LEAST_VERTICES = 1 << 14
# Reading off the colors takes a step for each edge and color.
MOST_COLORS = 32


def applies(attempt: Attempt) -> bool:
    """If the graph looks like a tree around a random vertex, and a count of all its edges refutes nothing."""
    graph, num_colors, job = attempt.graph, attempt.num_colors, attempt.job
    if graph.num_vertices < LEAST_VERTICES or num_colors > MOST_COLORS or not attempt.is_nearly_regular(4):
        return False
    if attempt.is_overfull or attempt.is_hurried:
        return False
    from edgecolor.analysis.tree_like import is_tree_like

    return is_tree_like(graph, graph.endpoints.item(job.rng.below(graph.num_edges), 0), job.budget)


def run(attempt: Attempt) -> Ints | None:
    from edgecolor.core.mates import Mates
    from edgecolor.core.sweep import Sweep
    from edgecolor.core.walkers import Walkers

    graph, job = attempt.graph, attempt.job
    attempt.forget()
    mates = Mates(graph, attempt.num_colors, job.rng, job.budget)
    Sweep(mates).run(0, False)
    left = Walkers(mates).run(6 * graph.num_edges)
    colors: Ints = mates.scanned_colors()
    if not left:
        return colors
    del mates
    attempt.has_walked = True
    attempt.take_swept(colors)
    return None if len(attempt.holes) else attempt.colors
