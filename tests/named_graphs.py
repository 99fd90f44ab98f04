"""Graphs whose chromatic index is known, as lists of pairs."""

import itertools


def generalized_petersen(size, step):
    rims = [(i, (i + 1) % size) for i in range(size)]
    stars = [(size + i, size + (i + step) % size) for i in range(size)]
    return rims + stars + [(i, size + i) for i in range(size)]


def petersen():
    return generalized_petersen(5, 2)


def flower_snark(size):
    """Claws in a ring: one leaf of each lies on a cycle, and the other two on one twice as long."""
    claws = [(i, leaf * size + i) for i in range(size) for leaf in (1, 2, 3)]
    inner = [(size + i, size + (i + 1) % size) for i in range(size)]
    return claws + inner + [(2 * size + i, 2 * size + (i + 1) % (2 * size)) for i in range(2 * size)]


def meredith(degree=4):
    """The Petersen graph with repeated spokes, and K(degree, degree - 1) in place of each vertex."""
    starts = range(0, 20 * degree - 10, 2 * degree - 1)
    ports = [itertools.count(start) for start in starts]
    links = [(next(ports[u]), next(ports[v])) for u, v in petersen() + petersen()[10:] * (degree - 3)]
    block = list(itertools.product(range(degree), range(degree, 2 * degree - 1)))
    return links + [edge for start in starts for edge in shifted(block, start)]


def flower_lines(size=41, triangles=0):
    """The line graph of a flower snark: class 2 by Kotzig's theorem. With triangles, too wide for a front."""
    at = {}
    for index, edge in enumerate(with_triangles(flower_snark(size), triangles)):
        for end in edge:
            at.setdefault(end, []).append(index)
    return [pair for edges in at.values() for pair in itertools.combinations(edges, 2)]


def with_triangles(edges, times=1):
    """A cubic graph with each vertex made a triangle, so many times over."""
    for _ in range(times):
        corners = [itertools.count(3 * vertex) for vertex in range(2 * len(edges) // 3)]
        sides = [(3 * v + i, 3 * v + (i + 1) % 3) for v in range(len(corners)) for i in range(3)]
        edges = sides + [(next(corners[u]), next(corners[v])) for u, v in edges]
    return edges


def shifted(edges, by):
    return [(u + by, v + by) for u, v in edges]
