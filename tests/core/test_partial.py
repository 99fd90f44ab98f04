"""The kernel's tables against plain dicts, in every layout: masks, direct rows, hashed rows, free arrays."""

import random
from collections import Counter

import pytest
from helpers import indexed

from edgecolor.core.budget import Budget
from edgecolor.core.partial import PartialColoring
from edgecolor.core.paths import Paths
from edgecolor.core.rng import Random


def hubs_and_leaves(rng, size):
    ends = [(int(40 * rng.random() ** 4), int(300 * rng.random() ** 3)) for _ in range(size)]
    return [(u, v) for u, v in ends if u != v]


def star(leaves, num_colors):
    partial = PartialColoring(indexed([(0, leaf + 1) for leaf in range(leaves)]), num_colors, Budget())
    partial.build_tables()
    return partial


def free_colors(partial, vertex):
    found, cursor = [], partial.seek_free(vertex, 0)
    while cursor >= 0:
        found.append(partial.color_at(vertex, cursor))
        cursor = partial.seek_free(vertex, cursor + 1)
    return found


def check(partial, edges):
    expected = {
        (end, color): edge for edge, color in enumerate(partial.array.tolist()) for end in edges[edge]
    }
    expected = {key: edge for key, edge in expected.items() if key[1] >= 0}
    assert len(expected) == 2 * sum(partial.array >= 0)
    for (vertex, color), edge in expected.items():
        assert partial.edge_at(vertex, color) == edge
        assert partial.neighbor_at(vertex, color) == sum(edges[edge]) - vertex
    free = [
        [color for color in range(partial.num_colors) if (vertex, color) not in expected]
        for vertex in range(40)
    ]
    for vertex, colors in enumerate(free):
        assert sorted(free_colors(partial, vertex)) == colors
        assert partial.free_color(vertex) in (colors or [-1])
        assert partial.common_free_color(0, vertex) in (set(colors) & set(free[0]) or [-1])


@pytest.mark.parametrize("num_colors", [1, 3, 20, 64, 65, 128, 400, 1500])
def test_tables_follow_random_changes(num_colors):
    rng, draws = random.Random(num_colors), Random(1)
    edges = hubs_and_leaves(rng, 1200)
    partial = PartialColoring(indexed(edges, 300), num_colors, Budget())
    paths = Paths(partial)
    for step in range(6000):
        edge = rng.randrange(len(edges))
        u, v = edges[edge]
        color = partial.ranked_free_color(u, draws)
        if partial.array[edge] < 0:
            if color >= 0 and partial.is_free(v, color):
                partial.assign(edge, color)
        elif step % 3 == 0:
            partial.unassign(edge)
        elif color >= 0:
            paths.flip(u, partial.array[edge], color)
            assert partial.array[edge] == color
        if step % 2000 == 1999:
            check(partial, edges)
    rebuilt = PartialColoring(partial.graph, num_colors, Budget(), partial.array.copy())
    rebuilt.build_tables()
    check(rebuilt, edges)


@pytest.mark.parametrize("draw", ["random_free_color", "ranked_free_color"])
@pytest.mark.parametrize(("num_colors", "degree"), [(9, 4), (80, 10), (80, 60), (300, 70)])
def test_free_colors_are_drawn_uniformly(draw, num_colors, degree):
    partial = star(degree, num_colors)
    used = random.Random(0).sample(range(num_colors), degree)
    for edge, color in enumerate(used):
        partial.assign(edge, color)
    rng = Random(0)
    counts = Counter(getattr(partial, draw)(0, rng) for _ in range(200 * (num_colors - degree)))
    assert set(counts) == set(range(num_colors)) - set(used)
    assert all(130 < count < 270 for count in counts.values())


def test_a_ranked_draw_takes_one_random_number():
    partial = star(40, 100)
    for edge in range(40):
        partial.assign(edge, 2 * edge)
    free = [color for color in range(100) if partial.is_free(0, color)]
    rng, twin = Random(5), Random(5)
    assert [partial.ranked_free_color(0, rng) for _ in range(50)] == [free[twin.below(60)] for _ in range(50)]
