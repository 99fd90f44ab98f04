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


def meredith():
    """The Petersen graph with its spokes doubled, and K(4, 3) in place of each vertex."""
    ports = [itertools.count(7 * vertex) for vertex in range(10)]
    links = [(next(ports[u]), next(ports[v])) for u, v in petersen() + petersen()[10:]]
    return links + [(7 * v + a, 7 * v + b) for v in range(10) for a in range(4) for b in range(4, 7)]


def shifted(edges, by):
    return [(u + by, v + by) for u, v in edges]
