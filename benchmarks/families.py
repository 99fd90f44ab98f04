"""Seeded graph families: ``generate(name, size)`` is an (m, 2) int32 array of about ``size`` edges."""

import functools
import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Edges = NDArray[np.integer[Any]]
Rng = np.random.Generator

STAR_LEAVES = 65_535


def pairs(first: Any, second: Any) -> Edges:
    """Edges from two arrays of ends, which are broadcast against each other."""
    return np.stack(np.broadcast_arrays(first, second), axis=-1).reshape(-1, 2)


def _keys(edges: Edges) -> NDArray[np.int64]:
    """One number per edge, the same in both directions."""
    first, second = edges.astype(np.int64).T
    keys: NDArray[np.int64] = np.minimum(first, second) << 32 | np.maximum(first, second)
    return keys


def _is_surplus(edges: Edges) -> NDArray[np.bool_]:
    """Marks the loops, and all copies of a pair but the first."""
    surplus = np.ones(len(edges), dtype=np.bool_)
    surplus[np.unique(_keys(edges), return_index=True)[1]] = False
    surplus[edges[:, 0] == edges[:, 1]] = True
    return surplus


def _distinct(size: int, draw: Callable[[int], Edges]) -> Edges:
    """The first ``size`` distinct pairs that ``draw(count)`` gives."""
    edges = np.empty((0, 2), dtype=np.int64)
    while len(edges) < size:
        edges = np.concatenate([edges, draw(size - len(edges) + size // 16 + 8)])
        edges = edges[~_is_surplus(edges)]
    return edges[:size]


def _fewest_vertices(size: int) -> int:
    """So many vertices that ``size`` edges fill at most half of the pairs."""
    return 2 * math.isqrt(size) + 3


def random(size: int, rng: Rng) -> Edges:
    """Uniform, with average degree 10."""
    order = max(size // 5, _fewest_vertices(size))
    return _distinct(size, lambda count: rng.integers(order, size=(count, 2)))


def power_law(size: int, rng: Rng) -> Edges:
    """Endpoint i is drawn with weight i^-0.7, among size / 4 vertices."""
    weights = np.arange(1, max(size // 4, _fewest_vertices(size)) + 1) ** -0.7
    return _distinct(size, lambda count: rng.choice(len(weights), (count, 2), p=weights / weights.sum()))


def planar(size: int, rng: Rng) -> Edges:
    """The Delaunay triangulation of random points in a square."""
    from scipy.spatial import Delaunay

    start, neighbor = Delaunay(rng.random((size // 3 + 4, 2))).vertex_neighbor_vertices
    vertex = np.repeat(np.arange(len(start) - 1), np.diff(start))
    return pairs(vertex, neighbor).compress(vertex < neighbor, axis=0)


def mesh(size: int, rng: Rng) -> Edges:
    """A triangular grid: the rows, the columns, then the diagonals."""
    side = math.isqrt(size // 3) + 2
    grid = np.arange(side * side).reshape(side, side)
    return np.concatenate(
        [pairs(grid[:, :-1], grid[:, 1:]), pairs(grid[:-1], grid[1:]), pairs(grid[:-1, :-1], grid[1:, 1:])]
    )


def dense(size: int, rng: Rng) -> Edges:
    """Each pair with probability ½."""
    edges = pairs(*np.triu_indices(2 * math.isqrt(size) + 1, 1))
    return edges[rng.random(len(edges)) < 0.5]


def regular(degree: int, size: int, rng: Rng) -> Edges:
    """A random pairing of half-edges. Loops and repeats trade ends with random edges until none is left."""
    order = 2 * max(size // degree, 2 * degree)
    edges = rng.permutation(np.repeat(np.arange(order), degree)).reshape(-1, 2)
    while len(surplus := np.flatnonzero(_is_surplus(edges))):
        trading = np.union1d(surplus, rng.integers(len(edges), size=len(surplus)))
        edges[trading, 1] = rng.permutation(edges[trading, 1])
    return edges


def complete(size: int, rng: Rng) -> Edges:
    """The complete graph of even order."""
    return pairs(*np.triu_indices(2 * max(1, round(math.sqrt(size / 2))), 1))


def matchings(degree: int, size: int, rng: Rng) -> Edges:
    """A union of random perfect matchings between two sides. It may have parallel edges."""
    left = np.arange(max(1, size // degree))
    return pairs(left, len(left) + rng.permuted(np.tile(left, (degree, 1)), axis=1))


def star(size: int, rng: Rng) -> Edges:
    """One center and its leaves."""
    return pairs(0, np.arange(1, size + 1))


def path(size: int, rng: Rng) -> Edges:
    """One path."""
    return pairs(np.arange(size), np.arange(1, size + 1))


def doubled_cycle(size: int, rng: Rng) -> Edges:
    """A cycle of even length with every edge twice."""
    vertex = np.arange(2 * max(2, size // 4))
    return np.repeat(pairs(vertex, np.roll(vertex, -1)), 2, axis=0)


def star_and_sparse(size: int, rng: Rng) -> Edges:
    """A star of 65,535 leaves beside a random bipartite graph of average degree 4.

    Below 100,000 edges the star shrinks in proportion.
    """
    leaves = min(STAR_LEAVES, STAR_LEAVES * size // 100_000)
    side = max((size - leaves) // 4, _fewest_vertices(size - leaves))
    sparse = _distinct(size - leaves, lambda count: rng.integers(side, size=(count, 2)) + np.array([0, side]))
    return np.concatenate([star(leaves, rng), sparse + leaves + 1])


def torus(size: int, rng: Rng) -> Edges:
    """A square grid with even sides, wrapped both ways."""
    side = 2 * max(2, round(math.sqrt(size / 8)))
    grid = np.arange(side * side).reshape(side, side)
    return np.concatenate([pairs(grid, np.roll(grid, 1, axis)) for axis in (0, 1)])


def cubic_planar(size: int, rng: Rng) -> Edges:
    """The dual of a triangulated sphere: cubic, planar and bridgeless, so three colors are enough."""
    from scipy.spatial import ConvexHull

    points = rng.normal(size=(max(4, size // 3 + 2), 3))
    neighbors = ConvexHull(points / np.linalg.norm(points, axis=1, keepdims=True)).neighbors
    edges = pairs(np.arange(len(neighbors))[:, None], neighbors)
    return edges[edges[:, 0] < edges[:, 1]]


class Family(NamedTuple):
    """A generator, and what is known of its graphs."""

    build: Callable[[int, Rng], Edges]
    bipartite: bool = False
    simple: bool = True
    shuffled: bool = True


FAMILIES = {
    "random": Family(random),
    "power-law": Family(power_law),
    "planar": Family(planar),
    "mesh": Family(mesh, shuffled=False),
    "dense": Family(dense),
    "cubic": Family(functools.partial(regular, 3)),
    "20-regular": Family(functools.partial(regular, 20)),
    "complete": Family(complete),
    "bipartite-3": Family(functools.partial(matchings, 3), bipartite=True, simple=False),
    "bipartite-15": Family(functools.partial(matchings, 15), bipartite=True, simple=False),
    "bipartite-255": Family(functools.partial(matchings, 255), bipartite=True, simple=False),
    "star": Family(star, bipartite=True),
    "path": Family(path, bipartite=True),
    "doubled-cycle": Family(doubled_cycle, bipartite=True, simple=False),
    "star-and-sparse": Family(star_and_sparse, bipartite=True),
    "torus": Family(torus, bipartite=True),
    "cubic-planar": Family(cubic_planar),
}
EASY = ("random", "power-law", "planar", "mesh", "dense")
REGULAR = ("cubic", "20-regular", "complete")
BIPARTITE = ("bipartite-3", "bipartite-15", "bipartite-255")


def generate(name: str, size: int, seed: int = 0) -> NDArray[np.int32]:
    """A graph of the family with about ``size`` edges, in random order unless it is the mesh."""
    family, rng = FAMILIES[name], np.random.default_rng(seed)
    edges = np.ascontiguousarray(family.build(size, rng), dtype=np.int32)
    return edges[rng.permutation(len(edges))] if family.shuffled else edges
