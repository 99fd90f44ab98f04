"""Checkers and small graphs for the tests. The checkers use none of the package's own algorithms."""

import itertools
from collections import Counter

import numpy as np
from hypothesis import strategies as st

from edgecolor.api.coloring import color_converted
from edgecolor.graph import convert
from edgecolor.labeled.graph import LabeledGraph


def is_proper(edges, colors):
    """Whether every edge has a color, and no vertex sees one twice."""
    edges, colors = edges.tolist() if isinstance(edges, np.ndarray) else list(edges), list(colors)
    seen = {(end, color) for edge, color in zip(edges, colors, strict=True) for end in edge}
    return len(seen) == 2 * len(edges) and all(color >= 0 for color in colors)


def max_degree(edges):
    return max(Counter(end for edge in edges for end in edge).values(), default=0)


def multiplicity(edges):
    return max(Counter(frozenset(edge) for edge in edges).values(), default=0)


def indexed(edges, num_vertices=None):
    """A labeled graph whose vertex indices are the given numbers."""
    endpoints = np.array(edges, dtype=np.int32).reshape(-1, 2)
    return LabeledGraph(endpoints, range(num_vertices or int(endpoints.max(initial=-1)) + 1))


def run_solver(graph, job, solver="auto"):
    """`color` on a job of the test's own, whose steps it can count."""
    return color_converted(*convert(graph), job, solver)


def complete(n):
    return list(itertools.combinations(range(n), 2))


def cycle(n):
    return [(i, (i + 1) % n) for i in range(n)]


def brute_force_index(edges):
    """The chromatic index of a very small multigraph."""

    def fits(done, used, highest, limit):
        if done == len(edges):
            return True
        u, v = edges[done]
        return any(
            fits(done + 1, used | {(u, color), (v, color)}, max(highest, color), limit)
            for color in range(min(limit, highest + 2))
            if (u, color) not in used and (v, color) not in used
        )

    return next(k for k in itertools.count(max_degree(edges)) if fits(0, frozenset(), -1, k))


@st.composite
def multigraphs(draw, max_vertices=10, max_edges=40):
    n = draw(st.integers(2, max_vertices))
    size = draw(st.integers(0, max_edges))
    pairs = st.tuples(st.integers(0, n - 1), st.integers(1, n - 1))
    return [(u, (u + step) % n) for u, step in draw(st.lists(pairs, min_size=size, max_size=size))]


def simple_graphs(max_vertices=12, max_edges=60):
    return multigraphs(max_vertices, max_edges).map(
        lambda edges: list({frozenset(edge): edge for edge in edges}.values())
    )


@st.composite
def bipartite_multigraphs(draw, max_side=8, max_edges=60):
    """Left vertices are even and right ones odd."""
    left, right = draw(st.integers(1, max_side)), draw(st.integers(1, max_side))
    size = draw(st.integers(0, max_edges))
    pairs = st.tuples(st.integers(0, left - 1), st.integers(0, right - 1))
    return [(2 * u, 2 * v + 1) for u, v in draw(st.lists(pairs, min_size=size, max_size=size))]
