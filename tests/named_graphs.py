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


def shifted(edges, by):
    return [(u + by, v + by) for u, v in edges]
