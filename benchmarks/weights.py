"""The terms of `decompose`, and the weight and time of `pack`: ``python -m benchmarks.weights``.

Files of QOBLIB's Birkhoff instances may follow. ``--edges N`` sets the size of the graphs.
"""

import argparse
import json
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

import edgecolor as ec
from benchmarks.families import Edges, generate
from benchmarks.harness import count_colors, duration, machine, table
from edgecolor.bipartite.heaviest_choice import heaviest_choice
from edgecolor.core import Budget, IndexGraph

# The family, the colors, and the weights: equal, or drawn from a range.
PACKINGS = [
    ("bipartite-15", 4, (1, 10**6)),
    ("random", 1, None),
    ("random", 1, (1, 10**6)),
    ("random", 4, (1, 10**6)),
    ("power-law", 4, (1, 10**6)),
    ("planar", 2, None),
    ("planar", 2, (1, 10**6)),
    ("planar", 3, (100, 110)),
    ("dense", 100, (1, 10**6)),
]
TIME_LIMIT = 0.5


def timed(call: Callable[..., Any], *arguments: Any, **options: Any) -> tuple[Any, float]:
    start = time.perf_counter()
    return call(*arguments, **options), time.perf_counter() - start


def sum_of_permutations(size: int, count: int, seed: int) -> Any:
    """With random whole weights that sum to 100,000."""
    rng = np.random.default_rng(seed)
    weights = np.diff(np.sort(rng.choice(99_999, count - 1, replace=False) + 1), prepend=0, append=100_000)
    columns = np.concatenate([rng.permutation(size) for _ in weights])
    return coo_array((np.repeat(weights, size), (np.tile(np.arange(size), count), columns))).toarray()


def bottleneck_terms(matrix: Any) -> int:
    """The method to beat, with none of the package's code: always take the largest least entry."""
    rest, rows, count = matrix.copy(), np.arange(len(matrix)), 0
    while rest.any():
        values = np.unique(rest[rest > 0])
        while len(values) > 1:
            half = len(values) // 2
            is_perfect = maximum_bipartite_matching(csr_array(rest >= values[half])).min() >= 0
            values = values[half:] if is_perfect else values[:half]
        rest[rows, maximum_bipartite_matching(csr_array(rest >= values[0]), "column")] -= values[0]
        count += 1
    return count


def decomposition_rows(files: list[Path]) -> Iterator[list[object]]:
    sets = {
        f"{size} × {size}, {count} permutations": [sum_of_permutations(size, count, s) for s in range(10)]
        for size, count in [(16, 16), (16, 256), (32, 8), (32, 32)]
    }
    for file in files:
        instances = [found for found in json.loads(file.read_text()).values() if isinstance(found, dict)]
        sets[file.name] = [
            np.reshape(it["scaled_doubly_stochastic_matrix"], (int(it["n"]), -1)) for it in instances
        ]
    for name, matrices in sets.items():
        counts, seconds = [], []
        for matrix in matrices:
            terms, took = timed(ec.decompose, matrix)
            total = np.zeros_like(matrix)
            for weight, cells in terms:
                total[tuple(np.transpose(cells))] += weight
            assert np.array_equal(total, matrix)
            counts.append(len(terms))
            seconds.append(took)
        ours, theirs = np.mean(counts), np.mean(list(map(bottleneck_terms, matrices)))
        yield [name, f"{theirs:.1f}", f"{ours:.1f}", f"{ours / theirs:.2f}", duration(np.mean(seconds))]


def degree_bound(edges: Edges, weights: Any, k: int) -> float:
    """No k matchings weigh more. Any prices of 0 or more prove this sum, and a flow gives the best ones."""
    size = int(edges.max()) + 1
    arcs = np.column_stack([edges.ravel(), edges[:, ::-1].ravel() + size]).astype(np.int32)
    doubled = heaviest_choice(IndexGraph(arcs, 2 * size), np.repeat(weights, 2), k, Budget())[1]
    prices = np.maximum(doubled, 0).reshape(2, size).sum(axis=0) / 4
    return k * prices.sum() + np.maximum(weights - prices[edges].sum(axis=1), 0).sum()


def packing_rows(size: int) -> Iterator[list[object]]:
    for family, k, span in PACKINGS:
        edges = generate(family, size)
        weights = span and np.random.default_rng(0).integers(*span, len(edges), endpoint=True)
        counted = np.ones(len(edges), dtype=np.int64) if weights is None else weights
        bound = degree_bound(edges, counted, k)
        row: list[object] = [family, k, span and f"{span[0]:,} to {span[1]:,}"]
        for limit in (None, TIME_LIMIT):
            colors, seconds = timed(ec.pack, edges, k, weights=weights, time_limit=limit)
            assert count_colors(edges[colors >= 0], colors[colors >= 0]) <= k
            row += [f"{counted[colors >= 0].sum() / bound:.2%}", duration(seconds)]
        yield row


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--edges", type=int, default=1_000_000)
    options = parser.parse_args()
    print(machine("scipy"))
    print("The mean number of terms.\n")
    header = ["matrices", "bottleneck method", "`decompose`", "ratio", "time"]
    print(table(header, decomposition_rows(options.files)))
    print(f"`pack` on {options.edges:,} edges, as a share of the bound that the degrees alone give.\n")
    header = ["graph", "colors", "weights", "share", "time", f"with `time_limit={TIME_LIMIT}`", "time"]
    print(table(header, packing_rows(options.edges)))


if __name__ == "__main__":
    main()
