"""Number a nearly regular graph anew, breadth first. The sweep needs that, and later steps gain by it."""

from edgecolor.solvers.auto.attempt import Attempt

# A smaller graph is colored by chain search before the sweep would have started.
LEAST_EDGES = 4000
# Among few vertices and very many colors there is no front, and lists of free colors serve better than bits.
MOST_COLORS_PER_VERTEX = 64


def applies(attempt: Attempt) -> bool:
    """At once if a slot for each vertex and color takes little memory, and else as a last resort."""
    graph = attempt.graph
    if attempt.front or attempt.num_colors > MOST_COLORS_PER_VERTEX * graph.num_vertices:
        return False
    if attempt.is_hurried:
        return False
    if attempt.is_stalled:
        return attempt.is_nearly_regular(32)
    if attempt.has_walked and attempt.is_nearly_done:
        return False
    return attempt.is_first_round and graph.num_edges >= LEAST_EDGES and attempt.is_nearly_regular()


def run(attempt: Attempt) -> None:
    attempt.renumber()
