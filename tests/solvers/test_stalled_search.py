import itertools
import random

import networkx as nx
import numpy as np
import pytest
from helpers import indexed, is_proper
from hypothesis import given
from hypothesis import strategies as st

import edgecolor as ec
from edgecolor.core.job import Job
from edgecolor.proofs.tight_sets import TightSets


def spliced(num_splices, rng):
    """A class 1 cubic graph, grown by putting small ones in the place of a vertex or into an edge."""
    parts = [nx.complete_graph(4), nx.cubical_graph(), nx.circular_ladder_graph(5)]
    graph = nx.complete_graph(4)
    vertices = list(graph)
    for count in range(1, num_splices + 1):
        part = nx.convert_node_labels_to_integers(rng.choice(parts), first_label=10 * count)
        position = rng.randrange(len(vertices))
        old, new = vertices[position], 10 * count
        graph.update(part)
        vertices += list(part)[1:]
        if rng.random() < 0.8:
            graph.add_edges_from(list(zip(graph[old], graph[new], strict=True)))
            graph.remove_nodes_from([old, new])
            vertices[position] = vertices.pop()
        else:
            first, second = next(iter(graph[old])), next(iter(graph[new]))
            graph.remove_edges_from([(old, first), (new, second)])
            graph.add_edges_from([(old, new), (first, second)])
            vertices.append(new)
    return list(nx.convert_node_labels_to_integers(graph).edges)


def apollonian_dual(num_edges, rng):
    faces = list(itertools.combinations(range(4), 3))
    for apex in range(4, num_edges // 3 + 2):
        position = rng.randrange(len(faces))
        a, b, c = faces[position]
        faces[position] = (a, b, apex)
        faces += [(a, c, apex), (b, c, apex)]
    beside = {}
    for index, face in enumerate(faces):
        for side in itertools.combinations(face, 2):
            beside.setdefault(side, []).append(index)
    return list(beside.values())


@given(st.integers(0, 40), st.integers(0, 3), st.integers(1, 20), st.integers(0, 999))
def test_any_coloring_of_the_pieces_joins_into_one_of_the_graph(num_splices, removed, effort, seed):
    edges, job = spliced(num_splices, random.Random(seed))[removed:], Job(seed)
    sets = TightSets(indexed(edges), 3, job)
    sets.split(100 * effort)
    pieces = indexed(sets.pieces().endpoints)
    colors = sets.join(ec.color(pieces, solver="exact", seed=seed, max_colors=3).colors)
    assert is_proper(edges, colors)
    assert colors.max() <= 2


@pytest.mark.parametrize(
    "make",
    [
        lambda: apollonian_dual(60_000, random.Random(0)),
        lambda: spliced(5000, random.Random(0)),
        lambda: list(nx.circulant_graph(20_000, [1, 2]).edges),
    ],
)
def test_the_default_call_colors_nested_cuts_and_thin_rings(make):
    edges = np.random.default_rng(0).permutation(make())
    result = ec.color(edges)
    assert ec.verify(edges, result)
    assert result.num_colors == result.max_degree
