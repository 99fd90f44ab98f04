import importlib
import sys
from pathlib import Path

import numpy as np
import pytest


@pytest.fixture
def benchmark_module(monkeypatch):
    monkeypatch.setattr(sys, "path", [*sys.path, str(Path(__file__).parents[2])])
    return lambda name: importlib.import_module(f"benchmarks.{name}")


@pytest.mark.parametrize("family", ["bipartite-3", "bipartite-15", "path", "doubled-cycle"])
def test_steps_keep_to_the_bounds_at_ten_times_the_size(benchmark_module, family):
    bipartite = benchmark_module("bipartite")
    graphs = [bipartite.generate(family, size) for size in (3_000, 30_000)]
    for algorithm in bipartite.ALGORITHMS:
        if algorithm.name not in ("euler", "konig"):
            (few, low), (many, high) = (bipartite.counted(algorithm, edges) for edges in graphs)
            if algorithm.counts_calls:
                assert few <= low and many <= high, algorithm.name
            else:
                assert 0 < many / high < min(12, 1.6 * few / low), algorithm.name


def test_steps_keep_to_the_bounds_at_a_large_prime_degree(benchmark_module):
    bipartite, families = benchmark_module("bipartite"), benchmark_module("families")
    edges = families.matchings(1021, 30_000, np.random.default_rng(0))
    for algorithm in bipartite.ALGORITHMS:
        if algorithm.name not in ("euler", "konig", "matching"):
            count, bound = bipartite.counted(algorithm, edges)
            assert count < (30 if algorithm.counts_calls else 12 * bound), algorithm.name


def test_the_benchmark_rejects_a_wrong_matching(benchmark_module):
    covering = benchmark_module("bipartite").Covering("alon")
    path = np.array([[0, 1], [1, 2], [2, 3]])
    covering.facts(covering.run(path))
    for wrong in ([0], [0, 1]):
        with pytest.raises(ValueError, match="not a covering matching"):
            covering.facts((path, wrong))


def test_the_right_vertices_take_the_shuffled_edges_in_turn(benchmark_module):
    graph, shuffle = benchmark_module("thesis").random_graph(8, 3, np.random.default_rng(0))
    assert graph.endpoints[:, 0].tolist() == np.repeat([0, 1, 2, 3], 3).tolist()
    assert graph.endpoints[shuffle, 1].tolist() == np.repeat([4, 5, 6, 7], 3).tolist()


def test_what_the_docs_say_of_the_thesis(benchmark_module, tmp_path):
    thesis = benchmark_module("thesis")
    found = thesis.run("two degrees", "k", [10, 100], np.random.default_rng(0))
    by_rule = [found.mean(rule, 100) for rule in thesis.RULES]
    assert max(by_rule) < 1.5 * min(by_rule)
    assert found.mean("first, sorted lists", 100) < 0.9 * found.mean("first", 100)
    assert all(0.9 < found.exponent(rule) < 1.3 for rule in thesis.RULES)
    assert found.mean("alon, every copy", 100) > 50 * found.mean("blom, every copy", 100)
    assert found.mean("alon, stored once", 100) < 3 * found.mean("blom, stored once", 100)
    assert found.mean("blom-padded, every copy", 100) % (250 * 254) == 0  # whole rounds of 128 + 64 + ... + 2
    thesis.plot([found] * 4, thesis.STORED, tmp_path / "plot.png")
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")
