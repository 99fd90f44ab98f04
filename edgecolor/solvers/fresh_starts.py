"""Other ways into the search, for graphs whose shape keeps scattered holes from meeting."""

from edgecolor.analysis.three_cuts import Pieces
from edgecolor.core.adjacency import Adjacency
from edgecolor.core.first_fit import first_fit
from edgecolor.core.job import Job
from edgecolor.core.partial import PartialColoring
from edgecolor.core.search import Search
from edgecolor.graph import Graph, Ints

MOST_SPLITS = 48
MOST_IDLE_SPLITS = 6
# Every vertex has three ports, twice over, numbered in int32.
MOST_SPLIT_VERTICES = 1 << 28


def start_afresh(graph: Graph, num_colors: int, job: Job, max_steps: int) -> tuple[Ints, str] | None:
    """A complete coloring and its method, or None. Each method searches for about ``max_steps`` steps."""
    if num_colors == 3 and graph.num_vertices <= MOST_SPLIT_VERTICES:
        colors = _color_pieces(graph, job, max_steps)
        if colors is not None:
            return colors, "chain search between 3-edge cuts"
    colors = _sweep(graph, num_colors, job, max_steps)
    return None if colors is None else (colors, "chain search in breadth-first order")


def _color_pieces(graph: Graph, job: Job, max_steps: int) -> Ints | None:
    pieces = Pieces(graph, job.rng, job.budget)
    counts = [1]
    while len(counts) <= MOST_SPLITS and any(counts[-MOST_IDLE_SPLITS:]):
        counts.append(pieces.split())
    if not any(counts[1:]):
        return None
    partial = PartialColoring(pieces.graph(), 3, job.budget)
    left = Search(partial, first_fit(partial), job.rng).run(max_steps)
    return None if left else pieces.join(partial.array)


def _sweep(graph: Graph, num_colors: int, job: Job, max_steps: int) -> Ints | None:
    """Grow the coloring behind a front, where chains end soon. This suits long, thin graphs."""
    order = Adjacency(graph, job.budget).breadth_first_edges()
    partial = PartialColoring(graph, num_colors, job.budget)
    left = Search(partial, order, job.rng, in_order=True).run(max_steps)
    return None if left else partial.array
