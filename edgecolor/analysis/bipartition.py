"""The two sides of a bipartite graph, or the odd cycle that shows there are none."""

import numpy as np

from edgecolor.analysis.components import Forest, column_sides
from edgecolor.core import MOST_NAMED, Budget, Bytes, IndexGraph, Misfit, Remark, remembered


@remembered
def sides(graph: IndexGraph, budget: Budget) -> Bytes | None:
    """Per vertex 0 (left) or 1 (right), or None if the graph is not bipartite."""
    if graph.num_left is not None:
        return (np.arange(graph.num_vertices) >= graph.num_left).view(np.uint8)
    if graph.num_edges > 1000 and (given := column_sides(graph, budget)) is not None:
        return given
    forest = Forest(graph, budget)
    return (forest.flattened() & 1).astype(np.uint8) if forest.join_all(True) < 0 else None


def require_sides(graph: IndexGraph, budget: Budget) -> Bytes:
    """The sides, or a `Misfit` that shows an odd cycle."""
    if (found := sides(graph, budget)) is not None:
        return found
    cycle = _odd_cycle(graph, budget)
    walk = "".join(f"{{{step}}} - " for step in range(min(len(cycle), MOST_NAMED)))
    walk += f"({len(cycle) - MOST_NAMED} more) - " if len(cycle) > MOST_NAMED else ""
    raise Misfit(Remark(f"a bipartite graph, but {walk}{{0}} is an odd cycle", cycle))


def _odd_cycle(graph: IndexGraph, budget: Budget) -> list[int]:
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
