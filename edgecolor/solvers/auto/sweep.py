"""Color anew behind a breadth-first front, and let the holes that are left walk until they meet."""

from typing import TYPE_CHECKING

import numpy as np

from edgecolor.core import IndexGraph, Ints
from edgecolor.solvers.auto.attempt import FEW_HOLES, Attempt

if TYPE_CHECKING:
    from edgecolor.core.mates import Mates

# If few holes are left, it starts anew: up to so many steps an edge in a round, and in all rounds.
ROUND_STEPS, ALL_STEPS = 10, 64
BALL_EDGES = 3000


def applies(attempt: Attempt) -> bool:
    """Not where a higher bound finds the coloring all but complete."""
    if not attempt.front:
        return False
    if attempt.colors is None or attempt.is_late:
        return attempt.colors is None
    if attempt.is_nearly_done:
        return not attempt.is_first_round and attempt.sweep_steps < ALL_STEPS * attempt.graph.num_edges
    return attempt.is_first_round or attempt.is_stalled


def run(attempt: Attempt) -> Ints | None:
    """The last few holes may be in states that no chain reconciles, as on a ring. New colors can."""
    attempt.shed()
    is_first, start = attempt.colors is None, attempt.job.budget.steps
    colors = _tried(attempt, is_first)
    attempt.sweep_steps += attempt.job.budget.steps - start
    left = np.count_nonzero(colors < 0)
    if not left:
        return colors
    if is_first or 2 * left <= len(attempt.holes):
        attempt.take_swept(colors)
    return None if len(attempt.holes) else attempt.colors


def _tried(attempt: Attempt, is_first: bool) -> Ints:
    """A partial coloring. The first round tries a few times, since a look for proofs is mostly in vain."""
    graph, spokes = _with_hub(attempt)
    budget, least_tries = attempt.job.budget, (4 if attempt.is_thin else 2) if is_first else 1
    last_step = budget.steps + 40_000 + ROUND_STEPS * graph.num_edges
    mates, num_tries = _swept(attempt, graph, is_first), 1
    while 0 < mates.count <= FEW_HOLES and not attempt.is_late:
        if budget.steps >= last_step and num_tries >= least_tries:
            break
        del mates
        mates, num_tries = _swept(attempt, graph, False), num_tries + 1
    colors: Ints = mates.colors()
    del mates, graph
    return np.delete(colors, spokes) if len(spokes) else colors


def _swept(attempt: Attempt, graph: IndexGraph, is_first: bool) -> "Mates":
    """At first with the lowest colors, which fall into a pattern. With three, that is too rigid."""
    from edgecolor.core.mates import Mates
    from edgecolor.core.sweep import Sweep
    from edgecolor.core.walkers import Walkers

    job, wage = attempt.job, _wage(attempt)
    mates = Mates(graph, attempt.num_colors, job.rng, job.budget)
    Sweep(mates).run(wage, not is_first or (attempt.num_colors == 3 and wage > 0 and not attempt.is_thin))
    if mates.count:
        Walkers(mates).run(40_000 + (graph.num_edges // 2 if attempt.is_thin else 3 * graph.num_edges))
    return mates


def _wage(attempt: Attempt) -> int:
    """Steps an edge for the repairs behind the front. The wider that is, the better walkers do without them.

    A surface has a front of a few times √n, and shuts holes in. In a solid they get far. A few long edges
    widen the front of a surface, but seldom that of a ball around the root.
    """
    order, ball = attempt.graph.num_vertices, attempt.graph.endpoints[-BALL_EDGES:]
    rim, farthest = int(ball[0, 0]), int(ball[:, 1].min())
    is_surface = attempt.front**2 <= 36 * order or (rim - farthest) ** 2 <= 36 * (order - farthest)
    is_done = attempt.has_walked if attempt.colors is None else attempt.is_nearly_done
    if attempt.is_thin or is_surface or (attempt.is_stalled and not is_done):
        return 12
    return 4 if attempt.front**2 <= 100 * order else 0


def _with_hub(attempt: Attempt) -> tuple[IndexGraph, Ints]:
    """The graph to sweep, and where its further edges are.

    In a graph of odd order each color is missing somewhere. If there is little more room than that, a new
    vertex 0 takes one edge of each color, so that the sweep does not spend the room on one color twice.
    """
    graph, num_colors, room = attempt.graph, attempt.num_colors, attempt.room
    if graph.num_vertices % 2 == 0 or not num_colors <= room <= 2 * num_colors:
        return graph, np.empty(0, dtype=np.int32)
    loose = np.flatnonzero(graph.degrees < num_colors)
    ends = np.repeat(loose, num_colors - graph.degrees[loose])
    ends = np.sort(ends[attempt.job.permutation(room)[:num_colors]])
    places = np.searchsorted(graph.endpoints[:, 0], ends)
    endpoints = np.insert(graph.endpoints + 1, places, np.column_stack([ends + 1, 0 * ends]), axis=0)
    return IndexGraph(endpoints, graph.num_vertices + 1), (places + np.arange(num_colors)).astype(np.int32)
