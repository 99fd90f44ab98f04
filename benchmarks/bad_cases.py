"""Inputs that could make a solver quadratic, each at two sizes: time, growth and colors."""

import argparse
import functools
from collections.abc import Callable, Sequence

import numpy as np

from benchmarks.families import Edges, generate, pairs
from benchmarks.harness import Ours, machine, max_degree, measure, table, table_row, times

# The multiplier of the package's hash tables: see `edgecolor.core.bits.scatter`.
HASH_MULTIPLIER = 0x9E3779B97F4A7C15

OUTER = np.arange(5)
PETERSEN = np.concatenate(
    [pairs(OUTER, (OUTER + 1) % 5), pairs(OUTER, OUTER + 5), pairs(OUTER + 5, (OUTER + 2) % 5 + 5)]
)


def shuffled(edges: Edges) -> Edges:
    return np.random.default_rng(0).permutation(edges)


def in_order(family: str, order: str, size: int) -> Edges:
    edges = np.sort(generate(family, size), axis=1)
    if order == "shuffled":
        return shuffled(edges)
    edges = edges[np.lexsort(edges.T[::-1])]
    return edges if order == "sorted" else edges[::-1].copy()


def labels_with_equal_low_bits(size: int) -> Edges:
    return generate("random", size).astype(np.int64) << 32


def labels_with_equal_hashes(size: int) -> Edges:
    """Multiplied by the hash's constant, these labels are 0, 1, 2, ...: their high bits all agree."""
    inverse = np.uint64(pow(HASH_MULTIPLIER, -1, 1 << 64))
    return (generate("random", size).astype(np.uint64) * inverse).view(np.int64)


def two_stars(size: int, joined: bool = False) -> Edges:
    """They share their leaves. An edge between the centers makes odd cycles."""
    edges = pairs(np.arange(2)[:, None], np.arange(2, size // 2 + 2))
    return shuffled(np.concatenate([edges, pairs(0, 1)]) if joined else edges)


def small_components(size: int) -> Edges:
    """One component to ten edges: Petersen graphs and K4 with an edge split (class 2), K4 and K3,3."""
    k4 = pairs(*np.triu_indices(4, 1))
    split_k4 = np.concatenate([k4[1:], pairs(np.arange(2), 4)])
    k33 = pairs(np.arange(3)[:, None], np.arange(3, 6))
    kinds = [PETERSEN, split_k4, k4, k33]
    block = np.concatenate([edges + 10 * place for place, edges in enumerate(kinds)])
    return shuffled((block + 40 * np.arange(max(1, size // 40))[:, None, None]).reshape(-1, 2))


def hanging_snark(size: int) -> Edges:
    """A Petersen graph and a large cubic graph trade the ends of one edge each: class 2, with no bridge."""
    edges = np.concatenate([PETERSEN, generate("cubic", size) + 10])
    edges[[0, -1], 1] = edges[[-1, 0], 1]
    return shuffled(edges)


def repeated(edges: Edges, size: int) -> Edges:
    return shuffled(np.repeat(edges, max(1, size // len(edges)), axis=0))


def fat_cycle(length: int, size: int) -> Edges:
    return repeated(pairs(np.arange(length), (np.arange(length) + 1) % length), size)


CASES: dict[str, Callable[[int], Edges]] = {
    **{
        f"{family}, {order}": functools.partial(in_order, family, order)
        for family in ("random", "mesh", "dense", "cubic", "bipartite-15")
        for order in ("sorted", "reversed", "shuffled")
    },
    "labels with equal low bits": labels_with_equal_low_bits,
    "labels with equal hashes": labels_with_equal_hashes,
    "two stars, same leaves": two_stars,
    "two stars, same leaves, centers joined": functools.partial(two_stars, joined=True),
    "small components": small_components,
    "snark on a cubic graph": hanging_snark,
    "multiplicities: one pair": functools.partial(repeated, pairs(0, 1)),
    "multiplicities: triangle": functools.partial(fat_cycle, 3),
    "multiplicities: 5-cycle": functools.partial(fat_cycle, 5),
    "multiplicities: 6-cycle": functools.partial(fat_cycle, 6),
    "multiplicities: Petersen graph": functools.partial(repeated, PETERSEN),
    "multiplicities: random graph": lambda size: repeated(generate("random", 500), size),
}


def row(name: str, solver: str, sizes: Sequence[int]) -> list[object]:
    graphs = [CASES[name](size) for size in sizes]
    small, large = (measure(Ours(solver), edges, runs=2) for edges in graphs)
    growth = None if small.failure or large.failure else times(large.seconds / small.seconds)
    optimal = large.facts and ("yes" if large.facts["optimal"] else "not proven")
    return [name, small.time, large.time, growth, max_degree(graphs[1]), large.colors, optimal]


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.bad_cases", description=__doc__)
    parser.add_argument("--edges", type=int, default=1_000_000, help="the larger size (default: %(default)s)")
    parser.add_argument("--solver", default="auto", help="(default: %(default)s)")
    parser.add_argument("--only", default="", metavar="TEXT", help="only the cases with this in their name")
    options = parser.parse_args(arguments)
    sizes = (options.edges // 10, options.edges)
    print(machine())
    header = ["case", *(f"{size:,} edges" for size in sizes), "growth", "Δ", "colors", "optimal"]
    print(table(header, []), end="")
    for name in CASES:
        if options.only in name:
            print(table_row(row(name, options.solver, sizes)), flush=True)


if __name__ == "__main__":
    main()
