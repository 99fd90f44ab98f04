"""DynamicColoring under streams of updates, and color_many on more and more threads.

python -m benchmarks.dynamic
"""

import functools
import os
import random
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import edgecolor as ec
from benchmarks.families import generate
from benchmarks.harness import count_colors, duration, machine, max_degree, table, times

EDGES = 100_000
UPDATES = 50_000
HUB_DEGREE = 100
# For color_many: the family, the edges of each graph, and the number of graphs.
BATCHES = [
    ("cubic", 100_000, 48),
    ("20-regular", 100_000, 48),
    ("random", 200_000, 96),
    ("random", 200, 10_000),
]

Pair = tuple[int, int]
# An update adds its pair if that is not an edge, and removes it if it is.
Stream = tuple[list[Pair], list[Pair]]


def random_updates(edges: list[Pair], rng: random.Random) -> Stream:
    """With even odds, remove a random edge or join two random vertices."""
    current, present = list(edges), set(edges)
    size = max(map(max, edges)) + 1
    updates: list[Pair] = []
    while len(updates) < UPDATES:
        if rng.random() < 0.5:
            index = rng.randrange(len(current))
            current[index], current[-1] = current[-1], current[index]
            present.remove(pair := current.pop())
        else:
            while (pair := tuple(sorted(rng.sample(range(size), 2)))) in present:
                pass
            present.add(pair)
            current.append(pair)
        updates.append(pair)
    return edges, updates


def build_and_drain(edges: list[Pair], rng: random.Random) -> Stream:
    """Add all the edges to an empty graph, and remove them all."""
    return [], rng.sample(edges, len(edges)) + rng.sample(edges, len(edges))


def passing_hub(edges: list[Pair], rng: random.Random) -> Stream:
    """Take a hub apart and build it again, over and over, so that Δ falls and rises."""
    hub = max(map(max, edges)) + 1
    spokes = [(vertex, hub) for vertex in rng.sample(range(hub), HUB_DEGREE)]
    return edges + spokes, spokes * (UPDATES // HUB_DEGREE)


def rewiring(lacking: int, edges: list[Pair], rng: random.Random) -> Stream:
    """Remove random edges, and join the ends that they leave at random, so that about so many are lacking."""
    current, present = rng.sample(edges, len(edges)), set(edges)
    ends = [list(side) for side in zip(*current[:lacking], strict=True)]
    present.difference_update(current[:lacking])
    first, updates = current[lacking:], []
    current = list(first)
    while len(updates) < max(10 * lacking, 400):
        places = [rng.randrange(len(side)) for side in ends]
        u, v = (side[place] for side, place in zip(ends, places, strict=True))
        if u != v and not {(u, v), (v, u)} & present:
            index = rng.randrange(len(current))
            updates += [(u, v), current[index]]
            present ^= {(u, v), current[index]}
            (ends[0][places[0]], ends[1][places[1]]), current[index] = current[index], (u, v)
    return first, updates


STREAMS = [
    *((family, "random", random_updates) for family in ("random", "power-law", "mesh", "dense", "cubic")),
    *((family, "build, then drain", build_and_drain) for family in ("random", "20-regular")),
    ("mesh", "a hub comes and goes", passing_hub),
    *(
        (family, f"rewiring, {lacking:,} edges lacking", functools.partial(rewiring, lacking))
        for family in ("20-regular", "cubic", "bipartite-15")
        for lacking in (1000, 20)
    ),
]


def update_rows() -> Iterator[list[object]]:
    for family, name, make_stream in STREAMS:
        edges = list(dict.fromkeys(map(tuple, np.sort(generate(family, EDGES)).tolist())))
        first, updates = make_stream(edges, random.Random(0))
        dynamic = ec.DynamicColoring(first)
        changes, at_max_degree = [], 0
        start = time.perf_counter()
        for pair in updates:
            changes.append(len(dynamic.remove_edge(*pair) if pair in dynamic else dynamic.add_edge(*pair)))
            at_max_degree += dynamic.num_colors == dynamic.max_degree
        rate = len(updates) / (time.perf_counter() - start)
        if colors := dynamic.as_dict():
            left = np.array(list(colors))
            assert count_colors(left, np.array(list(colors.values()))) <= max_degree(left) + 1
        share = f"{at_max_degree / len(updates):.1%}"
        yield [family, name, int(float(f"{rate:.3g}")), f"{np.mean(changes):.2f}", max(changes), share]


def seconds_on(threads: int, graphs: list[np.ndarray]) -> tuple[float, list[bytes]]:
    with ThreadPoolExecutor(threads) as executor:
        start = time.perf_counter()
        results = list(ec.color_many(graphs, executor=executor if threads > 1 else None))
        return time.perf_counter() - start, [result.colors.tobytes() for result in results]


def thread_rows(counts: list[int]) -> Iterator[list[object]]:
    for family, size, count in BATCHES:
        graphs = [generate(family, size, seed) for seed in range(8)] * (count // 8)
        runs = [min(seconds_on(threads, graphs) for _ in range(3)) for threads in [1, *counts]]
        (alone, colors), *shared = runs
        assert all(found == colors for _, found in shared)
        yield [family, size, count, duration(alone), *(times(alone / seconds) for seconds, _ in shared)]


def main() -> None:
    print(machine())
    print(f"DynamicColoring on {EDGES:,} edges. An added edge counts as changed.\n")
    header = ["family", "updates", "per second", "mean changed", "most changed", "with Δ colors"]
    print(table(header, update_rows()))
    counts = [threads for threads in (2, 4, 8) if threads <= max(os.cpu_count() or 1, 2)]
    print("color_many: the speedup on threads.\n")
    header = ["family", "edges", "graphs", "no executor", *(f"{threads} threads" for threads in counts)]
    print(table(header, thread_rows(counts)))


if __name__ == "__main__":
    main()
