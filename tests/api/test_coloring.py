import itertools
import math
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest
from helpers import complete, cycle, is_proper

import edgecolor as ec
from benchmarks.families import generate


def torus(rows, columns):
    return list(nx.grid_2d_graph(rows, columns, periodic=True).edges)


@pytest.mark.parametrize(
    ("edges", "expected"),
    [
        ([], 0),
        (complete(56), 55),
        (complete(5), 5),
        (complete(6), 5),
        (cycle(6), 2),
        ([(0, 1), (1, 2), (2, 0), (0, 3), (1, 4), (2, 5)], 3),
        ([("r0", "c0"), ("r1", "c1"), ("r1", "c2"), ("r0", "c2")], 2),
        (torus(3, 4), 4),
        (torus(3, 3), 5),
        (cycle(3) * 2, 6),
        (["ab", "ab", "ac", "ac", "bc"], 5),
        (["xy", "zy", "zw", "wx", "xz"], 3),
        ([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 4), (4, 3)], 4),
    ],
)
def test_the_default_call_is_optimal_where_other_software_is_not(edges, expected):
    edges = [tuple(edge) for edge in edges]
    result = ec.color(edges)
    assert is_proper(edges, result.colors)
    assert (result.num_colors, result.optimal) == (expected, True)


def test_vizing_leaves_no_class_empty():
    assert [len(edges) for edges in ec.color([(0, 1), (0, 2), (0, 3)], solver="vizing").classes()] == [
        1,
        1,
        1,
    ]


@pytest.mark.parametrize(
    "edges", [list(itertools.product("abc", "xyz")), [(i % 3, 3 + (i + i // 3) % 3) for i in range(9)]]
)
def test_seeds_give_different_colorings_and_each_repeats_its_own(edges):
    results = [ec.color(edges, seed=seed) for seed in range(12)]
    assert {result.num_colors for result in results} == {3}
    assert len({tuple(result.colors) for result in results}) > 1
    assert all(
        ec.color(edges, seed=seed).colors.tolist() == results[seed].colors.tolist() for seed in range(12)
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"solver": "vising"}, "unknown solver 'vising'. Did you mean 'vizing'?"),
        ({"solver": None}, "unknown solver None"),
        ({"seed": -1}, "seed must be a whole number"),
        ({"seed": 1.5}, "seed must be a whole number"),
        ({"max_colors": True}, "max_colors must be a whole number"),
        ({"time_limit": math.nan}, "time_limit must be a number of seconds"),
        ({"time_limit": "1"}, "time_limit must be a number of seconds"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(ec.EdgeColorError, match=message):
        ec.color(cycle(4), **options)


def test_max_colors_tells_infeasible_from_undecided():
    with pytest.raises(ec.InfeasibleError, match="vertex 0 has degree 2") as caught:
        ec.color(cycle(5), max_colors=1)
    assert caught.value.certificate.kind == "degree"
    with pytest.raises(ec.InfeasibleError) as caught:
        ec.color(cycle(5), max_colors=2)
    assert caught.value.certificate.kind == "overfull"
    with pytest.raises(ec.UndecidedError) as caught:
        ec.color(cycle(5), solver="greedy", max_colors=2)
    assert caught.value.result.num_colors == 3


@pytest.mark.parametrize("family", ["cubic", "bipartite-15"])
def test_the_time_limit_ends_the_search_within_the_guarantee(family):
    edges = generate(family, 200_000)
    for solver in ("auto", "search"):
        result = ec.color(edges, solver=solver, time_limit=0)
        assert ec.verify(edges, result)
        assert result.num_colors <= result.max_degree + 3 - 2 * (family == "cubic")
        assert "time limit" in result.reason
    with pytest.raises(ec.UndecidedError, match="time limit"):
        ec.color(edges, solver="konig" if family != "cubic" else "exact", time_limit=0)


def test_threads_get_the_colors_of_a_single_call():
    graphs = [ec.Graph(generate(family, 20_000)) for family in ("cubic", "bipartite-15", "planar")] * 4
    with ThreadPoolExecutor(6) as pool:
        together = [result.colors.tolist() for result in pool.map(ec.color, graphs)]
    assert together == [ec.color(graph).colors.tolist() for graph in graphs]


def test_the_default_call_imports_nothing_heavy():
    code = (
        "import sys, edgecolor as ec\n"
        "ec.color([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)])\n"
        "print(*{'scipy', 'networkx', 'pandas', 'pysat', 'tqdm', 'click', 'cython'} & set(sys.modules))"
    )
    assert (
        subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
        == "\n"
    )


def test_the_best_result_so_far_lines_up_with_merged_pairs():
    edges = generate("cubic", 200_000).tolist()
    pairs = [edges[0], *edges]
    with pytest.raises(ec.UndecidedError) as caught:
        ec.color(pairs, solver="exact", time_limit=0, repeats="merge")
    assert len(caught.value.result.colors) == len(pairs)
    assert ec.verify(pairs, caught.value.result, repeats="merge")
