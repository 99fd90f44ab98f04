"""auto: its steps, in the order in which `loop` offers them. Each is the module of its name."""

from edgecolor.core import IndexGraph, Job
from edgecolor.solvers.auto.loop import Loop, Step

STEPS = (
    Step("complete_graph", "complete graph", "circle", once=True),
    Step("shuffle", "", None, once=True),
    Step("first_fit", "first fit", None, once=True),
    Step("crowded_edges", "crowded edges first: ", None, once=True),
    Step("alternating_paths", "bipartite, König's alternating paths", "konig", once=True),
    Step("euler_splits", "bipartite graph, Euler splits", "euler", once=True),
    Step("few_holes", "first fit, then a few chains", once=True),
    Step("breadth_first", ""),
    Step("overfull_components", "", None, once=True),
    Step("sweep", "chain search behind a breadth-first front"),
    Step("peeling", "peeling weak edges empties it, Kowalik's fans", "kowalik", once=True),
    Step("fans", "Vizing's fans"),
    Step("chain_search", "chain search"),
    Step("unfinished_components", ""),
    Step("narrow_front", "", once=True),
    Step("obstructions", "backtracking"),
    Step("tight_sets", "chain search between small cuts"),
    Step("spare_color", "chain search with one more color"),
)
solve = Loop(STEPS).solve


def plan(graph: IndexGraph, job: Job) -> str:
    """The solver whose method `auto` takes for this graph, or "circle" for a complete one."""
    return Loop(STEPS).first_method(graph, job) or "greedy"
