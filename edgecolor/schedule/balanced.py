"""Choose the number of rounds for a balanced coloring, and find a coloring that fits into them."""

from edgecolor.core import Bound, IndexGraph, Job, Solution, Unfinished
from edgecolor.errors import MissingExtraError, UndecidedError
from edgecolor.schedule.class_sizes import balance
from edgecolor.solvers.run import run_solver


def balanced_coloring(graph: IndexGraph, capacity: Bound, job: Job) -> Solution:
    """``job.max_colors`` classes, or else the fewest. Their sizes differ by at most one, and none is 0."""
    wanted = capacity.value if job.max_colors is None else min(job.max_colors, graph.num_edges)
    # With Δ + 1 classes asked for, only a search can tell whether they are the fewest.
    has_room = wanted > graph.max_degree + (wanted > capacity.value)
    plain = (has_room and _without_search(graph, wanted, job)) or _fewest(graph, job)
    bound = capacity if capacity.value > plain.bound.value else plain.bound
    return _evened(graph, plain._replace(num_colors=max(plain.num_colors, wanted), bound=bound), job)


def _without_search(graph: IndexGraph, k: int, job: Job) -> Solution | None:
    """A coloring with at most k colors, if one is to be had without a search. No time limit applies."""
    quick = (run_solver(graph, Job(job.seed), solver) for solver in ("greedy", "vizing"))
    return next((plain for plain in quick if plain.num_colors <= k), None)


def _fewest(graph: IndexGraph, job: Job) -> Solution:
    """What `auto` finds or, if that is more than is allowed, what exact search does."""
    try:
        return run_solver(graph, job)
    except Unfinished as error:
        best = error.result
    try:
        job.budget.check()
        return run_solver(graph, job, "exact")
    except (UndecidedError, MissingExtraError) as error:
        message = str(error) if isinstance(error, UndecidedError) else f"undecided: {error}"
        raise Unfinished(message, _evened(graph, best, job)) from None


def _evened(graph: IndexGraph, plain: Solution, job: Job) -> Solution:
    colors = balance(graph, plain.colors, plain.num_colors, job.budget)
    return plain._replace(colors=colors, solver="balanced", reason=f"{plain.reason}, then balancing")
