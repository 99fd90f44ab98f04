"""Search anew in the pieces between cuts of three edges, which keep scattered holes from meeting."""

from edgecolor.analysis.three_cuts import Pieces
from edgecolor.core import Ints
from edgecolor.core.chain_search import fit_and_search
from edgecolor.solvers.auto.attempt import Attempt

MOST_SPLITS = 48
MOST_IDLE_SPLITS = 6
# Every vertex has three ports, twice over, numbered in int32.
MOST_SPLIT_VERTICES = 1 << 28


def applies(attempt: Attempt) -> bool:
    return (
        attempt.is_stalled and attempt.num_colors == 3 and attempt.graph.num_vertices <= MOST_SPLIT_VERTICES
    )


def run(attempt: Attempt) -> Ints | None:
    job = attempt.job
    pieces = Pieces(attempt.graph, job.rng, job.budget)
    counts = [1]
    while len(counts) <= MOST_SPLITS and any(counts[-MOST_IDLE_SPLITS:]):
        counts.append(pieces.split())
    if not any(counts[1:]):
        return None
    colors = fit_and_search(pieces.graph(), 3, job, attempt.limit // 2)
    return None if colors is None else pieces.join(colors)
