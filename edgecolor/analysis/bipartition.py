"""The two sides of a bipartite graph, or the odd cycle that shows there are none."""

import numpy as np
from numpy.typing import NDArray

from edgecolor.analysis.components import Forest, column_sides
from edgecolor.core.budget import Budget
from edgecolor.errors import NotApplicableError
from edgecolor.graph import Graph, label_of

SHOWN_VERTICES = 12


def sides(graph: Graph, budget: Budget) -> NDArray[np.uint8] | None:
    """Per vertex 0 (left) or 1 (right), or None if the graph is not bipartite."""
    if "sides" not in graph._memo:
        if graph._num_left is not None:
            graph._memo["sides"] = (np.arange(graph.num_vertices) >= graph._num_left).view(np.uint8)
        elif graph.num_edges > 1000 and (given := column_sides(graph, budget)) is not None:
            graph._memo["sides"] = given
        else:
            forest = Forest(graph, budget)
            is_bipartite = forest.join_all(True) < 0
            graph._memo["sides"] = (forest.flattened() & 1).astype(np.uint8) if is_bipartite else None
    found: NDArray[np.uint8] | None = graph._memo["sides"]
    return found


def require_sides(graph: Graph, budget: Budget, who: str, advice: str = "") -> NDArray[np.uint8]:
    """The sides, or an error that shows an odd cycle and says that ``who`` cannot take it."""
    found = sides(graph, budget)
    if found is not None:
        return found
    cycle = [label_of(graph, vertex) for vertex in _odd_cycle(graph, budget)]
    shown = [repr(label) for label in cycle[:SHOWN_VERTICES]]
    if len(cycle) > SHOWN_VERTICES:
        shown.append(f"({len(cycle) - SHOWN_VERTICES} more)")
    walk = " - ".join([*shown, shown[0]])
    raise NotApplicableError(
        f"{who} needs a bipartite graph, but {walk} is an odd cycle. {advice}".rstrip(), cycle
    )


def _odd_cycle(graph: Graph, budget: Budget) -> list[int]:
    """The first edge that breaks the sides closes an odd cycle with any path among the edges before it."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import breadth_first_order

    edge = Forest(graph, budget).join_all(True)
    first, last = graph.endpoints[edge].tolist()
    before = graph.endpoints[:edge]
    matrix = coo_array((np.ones(edge), (before[:, 0], before[:, 1])), shape=(graph.num_vertices,) * 2)
    _, parent = breadth_first_order(matrix.tocsr(), last, directed=False)
    cycle = [first]
    while cycle[-1] != last:
        cycle.append(int(parent[cycle[-1]]))
    return cycle
