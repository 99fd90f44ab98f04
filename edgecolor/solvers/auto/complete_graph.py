"""The circle method: an optimal coloring of a complete graph."""

import numpy as np

from edgecolor.analysis.multiplicity import multiplicity
from edgecolor.core import Bound, Outcome
from edgecolor.solvers.auto.attempt import Attempt


def applies(attempt: Attempt) -> bool:
    """Whether the graph is simple and complete, isolated vertices aside."""
    graph, order = attempt.graph, attempt.graph.max_degree + 1
    if order <= 2 or 2 * graph.num_edges != order * (order - 1) or np.count_nonzero(graph.degrees) != order:
        return False
    return multiplicity(graph, attempt.job.budget) == 1


def run(attempt: Attempt) -> Outcome:
    """Seat an odd number of vertices on a circle, at random: each direction of chords is a color.

    One vertex is idle in each color. With an even order, that one meets the vertex in the middle.
    """
    graph, job = attempt.graph, attempt.job
    vertices = np.flatnonzero(graph.degrees).astype(np.int32)
    on_circle = len(vertices) if len(vertices) % 2 else len(vertices) - 1
    seats = job.permutation(len(vertices))
    seat = np.zeros(graph.num_vertices, dtype=np.int32)
    seat[vertices] = seats
    first, second = seat.take(graph.endpoints[:, 0]), seat.take(graph.endpoints[:, 1])
    colors = first + second
    spokes = np.flatnonzero(np.maximum(first, second) == on_circle)
    colors[spokes] = 2 * (colors[spokes] - on_circle)
    colors %= on_circle
    bound = Bound(on_circle, "overfull", vertices) if len(vertices) == on_circle else None
    return Outcome(colors, "", bound)
