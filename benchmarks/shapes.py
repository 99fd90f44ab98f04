"""Structured graphs of about ``size`` edges, each as a program would list it, and two other orders."""

import itertools
import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray

from benchmarks import families
from benchmarks.families import Edges, Rng, pairs

Shape = Callable[[int, Rng], Edges]
Offsets = Sequence[Sequence[int]]

SQUARE = ((0, 1), (1, 0))
TRIANGULAR = (*SQUARE, (1, 1))
KING = (*TRIANGULAR, (1, -1))
KNIGHT = ((1, 2), (2, 1), (1, -2), (2, -1))
CUBIC = ((0, 0, 1), (0, 1, 0), (1, 0, 0))
TETRAHEDRAL = (*CUBIC, (0, 1, 1), (1, 0, 1), (1, 1, 0), (1, 1, 1))
FACE_CENTERED = (*CUBIC, (0, 1, -1), (1, 0, -1), (1, -1, 0))
BOX = tuple(offset for offset in itertools.product((-1, 0, 1), repeat=3) if offset > (0, 0, 0))


def lattice(offsets: Offsets, sides: Sequence[int], is_wrapped: bool) -> Edges:
    """Each point of a box, joined to those at these offsets from it."""
    points = np.indices(sides, dtype=np.int32).reshape(len(sides), -1, 1)
    moved = points + np.array(offsets, dtype=np.int32).T[:, None, :]
    edges = pairs(np.arange(points.shape[1])[:, None], np.ravel_multi_index(tuple(moved), sides, mode="wrap"))
    is_inside = ((moved >= 0) & (moved < np.array(sides)[:, None, None])).all(axis=0).ravel()
    return edges if is_wrapped else edges[is_inside]


def block(offsets: Offsets, is_wrapped: bool, size: int, rng: Rng, first: int = 0) -> Edges:
    """A lattice with odd sides of about one length. The first is even, unless ``first`` is 1."""
    dimension = len(offsets[0])
    side = max(5, round((size / len(offsets)) ** (1 / dimension)) | 1)
    return lattice(offsets, [side - 1 + first] + [side] * (dimension - 1), is_wrapped)


def tube(offsets: Offsets, section: Sequence[int], size: int, rng: Rng, parity: int = 0) -> Edges:
    """A wrapped lattice that is long one way. With no section it is a circulant."""
    length = max(12, size // len(offsets) // math.prod(section) // 2) * 2 + parity
    return lattice(offsets, [length, *section], True)


def circulant(*jumps: int, parity: int = 0) -> Shape:
    return partial(tube, [[jump] for jump in jumps], [], parity=parity)


def _repeated(cell: Edges, width: int, count: int) -> Edges:
    """A ring of cells of so many vertices. The higher numbers in ``cell`` are those of the next."""
    return (cell + width * np.arange(count)[:, None, None]).reshape(-1, 2) % (width * count)


def ring(inner: Edges, links: Edges, size: int, rng: Rng) -> Edges:
    """An even number of copies of a block. A link joins a vertex of each to a vertex of the next."""
    width = int(max(inner.max(), links.max())) + 1
    cell = np.concatenate([inner, links + np.array([0, width])])
    return _repeated(cell, width, 2 * max(2, size // len(cell) // 2))


def clique(order: int) -> Edges:
    return pairs(*np.triu_indices(order, 1))


def clique_ring(order: int, num_links: int) -> Shape:
    """Each clique gives up a few disjoint edges, whose ends link it to its neighbors."""
    links = np.arange(2 * num_links).reshape(-1, 2)
    inner = clique(order)
    return partial(ring, inner[~(inner[:, None] == links).all(axis=2).any(axis=1)], links)


def petersen_ring(jump: int, size: int, rng: Rng) -> Edges:
    """The generalized Petersen graph; with a jump of 1, a prism."""
    rim = np.arange(max(11, size // 3 | 1))
    spokes = pairs(2 * rim, 2 * rim + 1)
    cell = [spokes, pairs(2 * rim, 2 * np.roll(rim, -1)), pairs(2 * rim + 1, 2 * np.roll(rim, -jump) + 1)]
    return np.stack(cell, axis=1).reshape(-1, 2)


def odd_ring(cell: Sequence[tuple[int, int]], width: int, size: int, rng: Rng) -> Edges:
    """An odd number of cells."""
    return _repeated(np.array(cell), width, max(5, size // len(cell) | 1))


def bridged(shape: Shape, size: int, rng: Rng) -> Edges:
    """Two copies, joined between the middles of their first edges."""
    edges = shape(size // 2, rng)
    middle = int(edges.max()) + 1
    half = np.concatenate([edges[1:], pairs(edges[0], middle)])
    return np.concatenate([half, half + middle + 1, [(middle, 2 * middle + 1)]])


def linked(shape: Shape, count: int, num_links: int, size: int, rng: Rng) -> Edges:
    """A ring of so many copies. Each gives up a few random edges, whose ends link it to its neighbors."""
    edges = rng.permutation(shape(size // count, rng))
    return ring(edges[num_links:], edges[:num_links], size, rng)


def rewired(shape: Shape, count: int, size: int, rng: Rng) -> Edges:
    """A few random edges pass their second ends round."""
    edges = shape(size, rng)
    chosen = rng.choice(len(edges), count, replace=False)
    edges[chosen, 1] = edges[np.roll(chosen, 1), 1]
    return edges[edges[:, 0] != edges[:, 1]]


def _ports(edges: Edges) -> Edges:
    """For each vertex of a regular graph, its half-edges."""
    return np.argsort(edges.ravel(), kind="stable").reshape(int(edges.max()) + 1, -1)


def line_graph(shape: Shape, degree: int, size: int, rng: Rng) -> Edges:
    """Of a regular graph of this degree."""
    return (_ports(shape(size // (degree - 1), rng)) // 2)[:, clique(degree)].reshape(-1, 2)


def truncated(shape: Shape, degree: int, size: int, rng: Rng) -> Edges:
    """A regular graph of this degree, with each vertex made a clique."""
    ports = _ports(shape(size // degree, rng))
    return np.concatenate([ports[:, clique(degree)].reshape(-1, 2), np.arange(ports.size).reshape(-1, 2)])


def _dual(cells: Edges) -> Edges:
    """Simplices, joined where they share a facet."""
    corners = cells.shape[1]
    facets = np.sort(cells)[:, list(itertools.combinations(range(corners), corners - 1))].astype(np.int64)
    keys = (facets << 21 * np.arange(corners - 1)).sum(axis=2).ravel()
    order = np.argsort(keys, kind="stable")
    shared = np.flatnonzero(np.diff(keys[order]) == 0)
    return pairs(order[shared], order[shared + 1]) // corners


def delaunay_dual(dimension: int, size: int, rng: Rng) -> Edges:
    from scipy.spatial import Delaunay

    return _dual(Delaunay(rng.random((size // (3 if dimension == 2 else 13) + 8, dimension))).simplices)


def apollonian_dual(size: int, rng: Rng) -> Edges:
    """Again and again, a random third of the triangles get a vertex in their middle."""
    faces, order = np.array(list(itertools.combinations(range(4), 3))), 4
    while (count := min(len(faces) // 3, size // 3 + 2 - order)) > 0:
        faces = rng.permutation(faces)
        split = np.repeat(faces[:count, None], 3, axis=1)
        split[:, range(3), range(3)] = order + np.arange(count)[:, None]
        faces, order = np.concatenate([faces[count:], split.reshape(-1, 3)]), order + count
    return _dual(faces)


def honeycomb(width: int | None, size: int, rng: Rng) -> Edges:
    """Wrapped, with a twist that makes odd cycles. Without a width it is about as wide as long."""
    width = width or 2 * max(2, math.isqrt(size // 6))
    vertex = np.arange(2 * max(2 * width, size // 3))
    rungs = pairs(vertex[::2], np.roll(vertex, -width - 1)[::2])
    edges = np.concatenate([pairs(vertex, np.roll(vertex, -1)), rungs])
    edges[0, 1], edges[2, 0] = edges[2, 0], edges[0, 1]
    return edges


def less(shape: Shape, count: int, size: int, rng: Rng) -> Edges:
    """Without a few random edges."""
    edges = shape(size, rng)
    return np.delete(edges, rng.choice(len(edges), count, replace=False), axis=0)


def nearly_complete(size: int, rng: Rng) -> Edges:
    """Of odd order, less the fewest random edges that keep it from being overfull."""
    half = max(2, math.isqrt(size // 2))
    return less(lambda *_: clique(2 * half + 1), half, size, rng)


def thick(shape: Shape, copies: Sequence[int], size: int, rng: Rng) -> Edges:
    """The edges take these multiplicities in turn."""
    edges = shape(size * len(copies) // sum(copies), rng)
    return np.repeat(edges, np.resize(copies, len(edges)), axis=0)


def unevenly_thick(shape: Shape, size: int, rng: Rng) -> Edges:
    edges = shape(size // 2, rng)
    return np.repeat(edges, rng.integers(1, 4, len(edges)), axis=0)


triangular_torus = partial(block, TRIANGULAR, True)
square_torus = partial(block, SQUARE, True)
random_cubic = partial(families.regular, 3)
flower_snark = partial(odd_ring, [(0, 1), (0, 2), (0, 3), (1, 5), (2, 7), (3, 6)], 4)
goldberg_snark = partial(
    odd_ring,
    [(0, 1), (0, 6), (1, 7), (2, 3), (2, 7), (3, 6), (4, 5), (5, 6), (5, 7), (1, 8), (3, 10), (4, 12)],
    8,
)

SHAPES: dict[str, Shape] = {
    "triangular mesh": families.mesh,
    "king's graph": partial(block, KING, False),
    "square grid": partial(block, SQUARE, False),
    "tetrahedral mesh": partial(block, TETRAHEDRAL, False),
    "27-point stencil": partial(block, BOX, False),
    "square torus": square_torus,
    "triangular torus": triangular_torus,
    "triangular torus of odd order": partial(triangular_torus, first=1),
    "king's torus": partial(block, KING, True),
    "knight's torus": partial(block, KNIGHT, True),
    "twisted honeycomb torus": partial(honeycomb, None),
    "cubic torus": partial(block, CUBIC, True),
    "tetrahedral torus": partial(block, TETRAHEDRAL, True),
    "face-centered torus": partial(block, FACE_CENTERED, True),
    "27-point torus": partial(block, BOX, True),
    "square tube, 3 wide": partial(tube, SQUARE, [3]),
    "square tube, 5 wide": partial(tube, SQUARE, [5]),
    "square tube, 6 wide, odd length": partial(tube, SQUARE, [6], parity=1),
    "square tube, 31 wide": partial(tube, SQUARE, [31]),
    "triangular tube, 4 wide": partial(tube, TRIANGULAR, [4]),
    "cubic tube, 3 × 3": partial(tube, CUBIC, [3, 3]),
    "twisted honeycomb tube": partial(honeycomb, 8),
    "circulant 1, 2": circulant(1, 2),
    "circulant 2, 3": circulant(2, 3),
    "circulant 1, 4": circulant(1, 4),
    "circulant 3, 7, 12": circulant(3, 7, 12),
    "circulant 1 to 10": circulant(*range(1, 11)),
    "circulant 1 to 50": circulant(*range(1, 51)),
    "odd prism": partial(petersen_ring, 1),
    "generalized Petersen, 2": partial(petersen_ring, 2),
    "generalized Petersen, 7": partial(petersen_ring, 7),
    "dual of a sphere": families.cubic_planar,
    "dual of a Delaunay mesh": partial(delaunay_dual, 2),
    "dual of a tetrahedral mesh": partial(delaunay_dual, 3),
    "dual of an Apollonian network": apollonian_dual,
    "line graph of a square torus": partial(line_graph, square_torus, 4),
    "line graph of a sphere's dual": partial(
        line_graph, lambda size, rng: families.cubic_planar(size // 6 * 6, rng), 3
    ),
    "line graph of a random cubic graph": partial(
        line_graph, lambda size, rng: random_cubic(size // 6 * 6, rng), 3
    ),
    "line graph of an Apollonian dual": partial(
        line_graph, lambda size, rng: apollonian_dual(size // 6 * 6, rng), 3
    ),
    "random cubic": random_cubic,
    "two random cubic graphs and a bridge": partial(bridged, random_cubic),
    "two duals of spheres and a bridge": partial(bridged, families.cubic_planar),
    "random cubic, with triangles": partial(truncated, random_cubic, 3),
    "random 5-regular, with cliques": partial(truncated, partial(families.regular, 5), 5),
    "square torus, with cliques": partial(truncated, square_torus, 4),
    "triangular torus, 100 edges rewired": partial(rewired, triangular_torus, 100),
    "two triangular tori and a bridge": partial(bridged, triangular_torus),
    "two random 20-regular graphs and a bridge": partial(bridged, partial(families.regular, 20)),
    "ring of 100 odd tori, 1 link": partial(linked, partial(triangular_torus, first=1), 100, 1),
    "ring of K4, 1 link": clique_ring(4, 1),
    "ring of K5, 1 link": clique_ring(5, 1),
    "ring of K6, 1 link": clique_ring(6, 1),
    "ring of K7, 3 links": clique_ring(7, 3),
    "ring of K12, 2 links": clique_ring(12, 2),
    "ring of K100, 3 links": clique_ring(100, 3),
    "ring of K300, 2 links": clique_ring(300, 2),
    "triangular torus, less 1 edge": partial(less, triangular_torus, 1),
    "odd circulant 1, 2, less 2 edges": partial(less, circulant(1, 2, parity=1), 2),
    "odd triangular torus, less 3 edges": partial(less, partial(triangular_torus, first=1), 3),
    "odd circulant 1 to 10, less 10 edges": partial(less, circulant(*range(1, 11), parity=1), 10),
    "nearly complete": nearly_complete,
    "triangular mesh, 1 to 3 copies": partial(unevenly_thick, families.mesh),
    "triangular torus, doubled": partial(thick, triangular_torus, [2]),
    "triangular torus, 1, 2 and 3 copies": partial(thick, triangular_torus, [1, 2, 3]),
    "triangular torus, 20 copies": partial(thick, triangular_torus, [20]),
    "odd square torus, doubled": partial(thick, partial(square_torus, first=1), [2]),
    "random cubic, 100 copies": partial(thick, random_cubic, [100]),
    "circulant 1, 2, tripled": partial(thick, circulant(1, 2), [3]),
    "circulant 2, 3, doubled": partial(thick, circulant(2, 3), [2]),
    "odd cycle, 5 copies": partial(thick, circulant(1, parity=1), [5]),
    "dual of a sphere, doubled": partial(thick, families.cubic_planar, [2]),
    "ring of K6, tripled": partial(thick, clique_ring(6, 1), [3]),
    "complete, 50 copies": partial(thick, families.complete, [50]),
    "flower snark": flower_snark,
    "flower snark, with triangles": partial(truncated, flower_snark, 3),
    "Goldberg snark": goldberg_snark,
    "line graph of a flower snark": partial(line_graph, flower_snark, 3),
}
ORDERS = ("natural", "breadth-first", "shuffled")


def generate(name: str, size: int, seed: int = 0) -> NDArray[np.int32]:
    """A graph of this shape, in its natural order."""
    return np.ascontiguousarray(SHAPES[name](size, np.random.default_rng(seed)), dtype=np.int32)


def reordered(edges: NDArray[np.int32], order: str, seed: int = 0) -> NDArray[np.int32]:
    """The same connected graph, with its vertices and edges in one of the `ORDERS`."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import breadth_first_order

    rng, count = np.random.default_rng(seed), int(edges.max()) + 1
    if order == "shuffled":
        return rng.permutation(count).astype(np.int32)[edges[rng.permutation(len(edges))]]
    if order == "breadth-first":
        matrix = coo_array((np.ones(len(edges)), tuple(edges.T)), shape=(count, count)).tocsr()
        rank = np.argsort(breadth_first_order(matrix, 0, directed=False, return_predecessors=False))
        edges = np.sort(rank.astype(np.int32)[edges])
        return edges[np.lexsort(edges.T[::-1])]
    return edges
