"""The kernels also run as plain Python, so that a debugger can step through them, with the same results."""

import shutil
import subprocess
import sys
from pathlib import Path

import edgecolor as ec

PROGRAM = """
import itertools
import numpy as np
import edgecolor as ec
from edgecolor.analysis.tree_like import is_tree_like
from edgecolor.core import IndexGraph, Job
from edgecolor.core.crowd import thin_out
from edgecolor.core.mates import Mates
from edgecolor.core.relay import Relay
from edgecolor.core.sweep import Sweep
from edgecolor.proofs.fronts import FrontSearch

ring = [(i, (i + 1) % 5) for i in range(5)]
petersen = ring + [(i, i + 5) for i in range(5)] + [(i + 5, (i + 2) % 5 + 5) for i in range(5)]
bipartite = list(itertools.product(range(7), range(7, 14)))
wheel = ring + [(i, 5) for i in range(5)]
for edges in (petersen, ring * 40, wheel, bipartite):
    for solver in ec.list_solvers():
        try:
            result = ec.color(edges, solver=solver, seed=1)
        except ec.NotApplicableError as error:
            print(error)
        else:
            print(solver, bool(ec.verify(edges, result)), result.colors.tolist())
order = 2800  # enough for the sweep and the walkers
chords = sorted(range(order), key=lambda vertex: pow(vertex + 2, 11, 10007))
cubic = [(i, (i + 1) % order) for i in range(order)] + list(zip(chords[::2], chords[1::2]))
print(ec.color(cubic).colors.tolist())
print(ec.color(ring[:2] * 1700, solver="greedy").colors.tolist())  # long scans among parallel edges
print(ec.balanced(petersen).colors, ec.extend(petersen, {0: 2}).colors)
print(ec.extend(bipartite, {0: 1, 8: 0, 17: 0}, allowed={3: [4, 5], 48: [2]}, max_colors=7).colors)
print(ec.timetable([(t, g, 1, (t + g) % 3) for t in range(3) for g in range(3)] * 2, days=2, rooms=3).rows)
print(ec.pack(petersen, 1, weights=range(15)), ec.pack(bipartite, 2, weights=range(49)))
graph, job = IndexGraph(np.array(cubic, dtype=np.int32), order), Job()
mates = Mates(graph, 3, job.rng, job.budget)
Sweep(mates).run(0, False)
Relay(mates).swap(5, 0, 2)
print(is_tree_like(graph, 0, job.budget), mates.scanned_colors().tolist())
mates = Mates(IndexGraph(np.array(cubic * 2, dtype=np.int32), order), 6, job.rng, job.budget)
Sweep(mates).run(0, True)
before = mates.count
thin_out(mates)
assert mates.count < before
print(mates.scanned_colors().tolist())
graph = IndexGraph(np.array(petersen, dtype=np.int32), 10)
print([FrontSearch(graph, k, job.budget).decide(graph.endpoints[0], 9999) for k in (3, 4)], job.budget.steps)
print(ec.balanced(petersen, max_class_size=1).colors, ec.decompose([[1, 5], [4, 2]]))
squares = [(i, i + 1, i + 7, i + 8) for i in range(42) if i % 7 < 6]
triangles = ec.Hypergraph([cell[start : start + 3] for cell in squares for start in (0, 1)])
triples = ec.Hypergraph([*itertools.combinations(range(5), 3)] * 7)
heptagon = [(i, (i + 1) % 7) for i in range(7)]
for graph, distance in ((triangles, 1), (triples, 1), (petersen, 2), (heptagon, 2)):
    result = ec.color(graph, distance=distance)
    print(result, ec.verify(graph, result), result.colors.tolist())
"""


def test_uncompiled_kernels_give_the_same_colors(tmp_path):
    def run(folder):
        command = [sys.executable, "-X", "utf8", "-c", PROGRAM]
        done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        return done

    package = Path(ec.__file__).parent
    shutil.copytree(package, tmp_path / "edgecolor", ignore=shutil.ignore_patterns("*.so", "*.pyd"))
    compiled, plain = run(package.parent), run(tmp_path)
    assert "not compiled" in plain.stderr
    assert "not compiled" not in compiled.stderr
    assert plain.stdout == compiled.stdout
