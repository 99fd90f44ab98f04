"""auto: its steps, in the order in which `loop` offers them. Each is the module of its name."""

from edgecolor.core import IndexGraph, Job
from edgecolor.solvers.auto.loop import Loop, Step

STEPS = (
    Step("complete_graph", "complete graph", "circle", once=True, quick=True),
    Step("shuffle", "", None, once=True, quick=True),
    Step("first_fit", "first fit", None, once=True, quick=True),
    Step("crowded_edges", "crowded edges first: ", None, once=True, quick=True),
    Step("alternating_paths", "bipartite, König's alternating paths", "konig", once=True, quick=True),
    Step("euler_splits", "bipartite graph, Euler splits", "euler", once=True, quick=True),
    Step("few_holes", "first fit, then a few chains", once=True, quick=True),
    Step("walkers", "first fit, then holes that walk until they meet", once=True, quick=True),
    Step("breadth_first", "", quick=True),
    Step("overfull_components", "", None, once=True, quick=True),
    Step("equal_bundles", "parallel edges in equal bundles: ", quick=True),
    Step("odd_cliques", "odd cliques contracted: ", once=True, quick=True),
    Step("sweep", "chain search behind a breadth-first front", quick=True),
    Step("peeling", "peeling weak edges empties it, Kowalik's fans", "kowalik"),
    Step("fans", "Vizing's fans", quick=True),
    Step("chain_search", "chain search"),
    Step("unfinished_components", ""),
    Step("bottlenecks", ""),
    Step("narrow_front", "", once=True),
    Step("obstructions", "backtracking"),
    Step("tight_sets", "chain search between small cuts"),
    Step("spare_color", "chain search with one more color"),
)
solve = Loop(STEPS).solve


def plan(graph: IndexGraph, job: Job) -> str:
    """The solver whose method `auto` takes for this graph, or "circle" for a complete one."""
    return Loop(STEPS).first_method(graph, job) or "greedy"
