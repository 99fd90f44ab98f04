import random

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

import edgecolor as ec
from benchmarks.families import generate
from edgecolor.conflicts.annealing import Annealing
from edgecolor.conflicts.lists import Lists, offsets_of
from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.rules import Rules
from edgecolor.core import Job


def lists(rows, span):
    members = np.array([number for row in rows for number in sorted(row)], dtype=np.int32)
    return Lists(offsets_of(np.array([len(row) for row in rows], dtype=np.int32)), members, span)


@given(
    st.sampled_from([2, 4, 64, 70]), st.sampled_from([[2], [2, 2, 2, 3], [0, 1, 2, 3]]), st.integers(0, 999)
)
def test_every_state_keeps_the_rules(k, sizes, seed):
    rng, job = random.Random(seed), Job(seed)
    items = [rng.sample(range(8), rng.choice(sizes)) for _ in range(4 * k)]
    barred = [rng.sample(range(k), rng.randrange(2)) for _ in range(8)]
    allowed = [rng.sample(range(k), rng.choice([0, 0, k // 2])) for _ in items]
    capacity, ends = rng.choice([3, 4, 99]), lists(items, 8)
    rules = Rules(ends, lists(barred, k), lists(allowed, k), np.full(k, capacity, dtype=np.int32))
    colors = np.full(len(items), -1, dtype=np.int32)
    search = Annealing(Conflicts(ends, 1, job.budget), colors, k, job.rng, rules)
    for _ in range(4):
        assert search.run(500 * k) == np.count_nonzero(colors < 0) < len(items)
        given = [(item, color) for item, color in enumerate(colors.tolist()) if color >= 0]
        taken = [(end, color) for item, color in given for end in items[item]]
        assert len(set(taken)) == len(taken) and not any(color in barred[end] for end, color in taken)
        assert all(color in (allowed[item] or range(k)) for item, color in given)
        assert np.bincount(colors[colors >= 0]).max() <= capacity


def test_holes_far_apart_meet_along_alternating_paths():
    edges, job = generate("bipartite-15", 20_000), Job()
    colors, ends = ec.color(edges).colors.copy(), lists(edges.tolist(), int(edges.max()) + 1)
    barred = [[] for _ in range(ends.span)]
    # One edge is fixed to another color than it has: its ends bar that, and it is no longer an item.
    color = (colors[0] + 1) % 15
    for end in edges[0]:
        barred[end] = [color]
    colors[np.isin(edges, edges[0]).any(axis=1) & (colors == color)] = -1
    ends, colors = ends.subset(np.arange(1, len(edges), dtype=np.int32)), colors[1:].copy()
    search = Annealing(Conflicts(ends, 1, job.budget), colors, 15, job.rng, Rules(ends, lists(barred, 15)))
    assert search.num_holes == 2 and search.run(100_000) == 0
