"""Choose the number of rounds for a balanced coloring, and find a coloring that fits into them."""

from edgecolor.bound import Bound
from edgecolor.core.job import Job
from edgecolor.errors import InfeasibleError, MissingExtraError, UndecidedError
from edgecolor.graph import Graph, Ints
from edgecolor.notes import counted
from edgecolor.result import EdgeColoring, certificate_of
from edgecolor.schedule.balancing import balance
from edgecolor.solvers.run import run_solver


def balanced_coloring(
    graph: Graph, num_colors: int | None, max_class_size: int | None, job: Job, rows: Ints | None
) -> EdgeColoring:
    """A coloring whose classes differ in size by at most one, and none of which is empty."""
    capacity = Bound(0 if max_class_size is None else -(-graph.num_edges // max_class_size), "capacity", ())
    if num_colors is not None and num_colors < capacity.value:
        raise InfeasibleError(
            f"num_colors={num_colors} is too few: {counted(graph.num_edges, 'edge')}, at most "
            f"{max_class_size} to a class, need {capacity.value}.",
            certificate_of(graph, capacity),
        )
    wanted = capacity.value if num_colors is None else min(num_colors, graph.num_edges)
    # With Δ + 1 classes asked for, only a search can tell whether they are the fewest.
    has_room = wanted > graph.max_degree + (wanted > capacity.value)
    plain = _without_search(graph, wanted, job) if has_room else None
    if plain is None:
        plain = _fewest(graph, num_colors, job, rows)
    bound = capacity if capacity.value > plain.lower_bound else plain._bound
    return _evened(plain, max(plain.num_colors, wanted), bound, job, rows)


def _without_search(graph: Graph, k: int, job: Job) -> EdgeColoring | None:
    """A coloring with at most k colors, if one is to be had without a search. No time limit applies."""
    for solver in ("greedy", "vizing"):
        plain = run_solver(graph, Job(job.seed), solver)
        if plain.num_colors <= k:
            return plain
    return None


def _fewest(graph: Graph, num_colors: int | None, job: Job, rows: Ints | None) -> EdgeColoring:
    """What `auto` finds or, if that is more than ``num_colors``, what exact search does."""
    job.max_colors = num_colors
    try:
        try:
            return run_solver(graph, job)
        except UndecidedError as error:
            best = error.result
        job.budget.check()
        return run_solver(graph, job, "exact")
    except InfeasibleError as error:
        raise InfeasibleError(_reworded(error), error.certificate) from None
    except (UndecidedError, MissingExtraError) as error:
        message = _reworded(error) if isinstance(error, UndecidedError) else f"undecided: {error}"
        evened = None if best is None else _evened(best, best.num_colors, best._bound, job, rows)
        raise UndecidedError(message, evened) from None


def _evened(plain: EdgeColoring, k: int, bound: Bound, job: Job, rows: Ints | None) -> EdgeColoring:
    colors = balance(plain.graph, plain._edge_colors, k, job.budget)
    return EdgeColoring(plain.graph, colors, k, bound, "balanced", f"{plain.reason}, then balancing", rows)


def _reworded(error: Exception) -> str:
    return str(error).replace("max_colors=", "num_colors=", 1)
