"""An independent model of wider conflicts, and lattices and meshes to try them on."""

import itertools

import networkx as nx
import numpy as np
from hypothesis import strategies as st


def conflict_sets(edges, distance=1):
    """For each edge, the others that it conflicts with."""
    at = {}
    for index, edge in enumerate(edges):
        for vertex in edge:
            at.setdefault(vertex, set()).add(index)
    touching = [{index}.union(*(at[vertex] for vertex in edge)) for index, edge in enumerate(edges)]
    near = touching
    for _ in range(distance - 1):
        near = [set().union(*(touching[other] for other in found)) for found in near]
    return [found - {index} for index, found in enumerate(near)]


def is_apart(edges, colors, distance=1):
    near = conflict_sets(edges, distance)
    return all(
        c >= 0 and all(colors[other] != c for other in found) for c, found in zip(colors, near, strict=True)
    )


def suffice(near, count, items=None):
    """Whether so many colors do for these items, by brute force."""
    items, colors = list(range(len(near)) if items is None else items), {}

    def extend(position, used):
        if position == len(items):
            return True
        for color in set(range(min(count, used + 1))) - {
            colors.get(other) for other in near[items[position]]
        }:
            colors[items[position]] = color
            if extend(position + 1, max(used, color + 1)):
                return True
            del colors[items[position]]
        return False

    return extend(0, 0)


def fewest(near):
    return next(count for count in itertools.count() if suffice(near, count))


def hypergraphs(max_vertices=12, max_edges=11):
    return st.lists(st.lists(st.integers(0, max_vertices - 1), max_size=4).map(tuple), max_size=max_edges)


def shuffled(edges, seed=0):
    rng = np.random.default_rng(seed)
    return rng.permutation(edges.max() + 1)[rng.permutation(edges)]


def lattice(graph):
    return np.array(nx.convert_node_labels_to_integers(graph).edges)


def heavy(edges):
    """With a new vertex in the middle of each edge."""
    middles = edges.max() + 1 + np.arange(len(edges))
    return np.concatenate([np.column_stack([end, middles]) for end in edges.T])


def boxes(*sides):
    """The squares or cubes of a grid. Corner j lies one step further along each axis whose bit j has."""
    numbers = np.arange(np.prod([side + 1 for side in sides])).reshape([side + 1 for side in sides])
    corners = itertools.product(*[(slice(0, side), slice(1, side + 1)) for side in sides])
    return np.column_stack([numbers[corner].ravel() for corner in corners])


def simplices(*sides):
    """Each square as two triangles, or each cube as six tetrahedra."""
    cells, steps = boxes(*sides), [1 << axis for axis in range(len(sides))]
    return np.concatenate([cells[:, np.cumsum([0, *path])] for path in itertools.permutations(steps)])
