"""The circle method: an optimal coloring of a complete graph."""

import numpy as np

from edgecolor.analysis.simple import multiplicity
from edgecolor.bound import Bound
from edgecolor.core.job import Job, Outcome
from edgecolor.graph import Graph


def is_complete(graph: Graph, job: Job) -> bool:
    """Whether the graph is simple and complete, isolated vertices aside."""
    order = graph.max_degree + 1
    return (
        order > 2
        and 2 * graph.num_edges == order * (order - 1)
        and np.count_nonzero(graph._degrees) == order
        and multiplicity(graph, job.budget) == 1
    )


def color_complete(graph: Graph, job: Job) -> Outcome:
    """Seat an odd number of vertices on a circle, at random: each direction of chords is a color.

    One vertex is idle in each color. With an even order, that one meets the vertex in the middle.
    """
    vertices = np.flatnonzero(graph._degrees).astype(np.int32)
    on_circle = len(vertices) if len(vertices) % 2 else len(vertices) - 1
    seats = np.arange(len(vertices), dtype=np.int32)
    job.rng.shuffle(seats, job.budget)
    seat = np.zeros(graph.num_vertices, dtype=np.int32)
    seat[vertices] = seats
    first, second = seat.take(graph.endpoints[:, 0]), seat.take(graph.endpoints[:, 1])
    colors = first + second
    spokes = np.flatnonzero(np.maximum(first, second) == on_circle)
    colors[spokes] = 2 * (colors[spokes] - on_circle)
    colors %= on_circle
    bound = Bound(on_circle, "overfull", vertices) if len(vertices) == on_circle else None
    return Outcome(colors, "complete graph", bound)
