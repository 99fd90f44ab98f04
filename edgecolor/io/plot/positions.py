"""Where to draw the vertices. Each layout is an (n, 2) array, and the same on every run."""

import numpy as np
from numpy.typing import NDArray

from edgecolor.core import Array
from edgecolor.labeled import LabeledGraph

Points = NDArray[np.float64]
_STEPS = 200
_FEW_VERTICES = 40


def two_columns(graph: LabeledGraph, sides: Array) -> Points:
    """The sides at x = 0 and 1. Sorting each by its neighbors' mean height removes many crossings."""
    here, there = graph.endpoints.ravel(), graph.endpoints[:, ::-1].ravel()
    height = np.zeros(graph.num_vertices)
    wish = -np.arange(graph.num_vertices, dtype=float)
    for turn in range(8):
        column = np.flatnonzero(sides == turn % 2)
        if turn >= 2:
            wish = np.bincount(here, height[there], graph.num_vertices) / np.maximum(graph.degrees, 1)
        levels = (np.arange(len(column)) + 0.5) / max(len(column), 1)
        height[column[np.lexsort((-column, wish[column]))]] = levels
    return np.column_stack((sides.astype(float), height))


def circle(count: int) -> Points:
    """Clockwise from the top."""
    angles = 2 * np.pi * np.arange(count) / max(count, 1)
    return np.column_stack((np.sin(angles), np.cos(angles)))


def by_distance(graph: LabeledGraph) -> Points:
    """Distances in the plane near to those in the graph, by stress majorization. O(n²) time a step."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import shortest_path

    count = graph.num_vertices
    matrix = coo_array((np.ones(graph.num_edges), tuple(graph.endpoints.T)), shape=(count, count))
    wanted = shortest_path(matrix.tocsr(), directed=False, unweighted=True)
    wanted[np.isinf(wanted)] = wanted[np.isfinite(wanted)].max() + 1
    # Classical scaling gives the first start; the circle parts vertices that it puts on one spot.
    squares = wanted**2 - (wanted**2).mean(axis=0)
    values, vectors = np.linalg.eigh((squares.mean(axis=1, keepdims=True) - squares) / 2)
    points = _relax(vectors[:, :-3:-1] * np.sqrt(np.abs(values[:-3:-1])) + 0.05 * circle(count), wanted)
    if count > _FEW_VERTICES or _clearance(graph, points) > 0.15:
        return points
    starts = np.random.default_rng(0).normal(size=(20, count, 2))
    return max(
        [points, *(_relax(start, wanted) for start in starts)], key=lambda found: _clearance(graph, found)
    )


def _relax(points: Points, wanted: NDArray[np.float64]) -> Points:
    from scipy.spatial.distance import cdist

    weight = 1 / np.maximum(wanted, 1) ** 2
    np.fill_diagonal(weight, 0)
    inverse = np.linalg.inv(np.diag(weight.sum(axis=1)) - weight + 1 / len(points))
    weight *= wanted
    for _ in range(_STEPS):
        pull = weight / np.maximum(cdist(points, points), 1e-9)
        points = inverse @ (pull.sum(axis=1, keepdims=True) * points - pull @ points)
    return points


def _clearance(graph: LabeledGraph, points: Points) -> float:
    """How near an edge comes to a vertex that is not its end, and so might be taken for one."""
    ends = np.unique(graph.endpoints, axis=0)
    start, step = points[ends[:, :1]], points[ends[:, 1:]] - points[ends[:, :1]]
    along = ((points - start) * step).sum(axis=2) / np.maximum((step**2).sum(axis=2), 1e-9)
    gaps = np.linalg.norm(start + along.clip(0, 1)[..., None] * step - points, axis=2)
    np.put_along_axis(gaps, ends, np.inf, axis=1)
    return float(gaps.min())
