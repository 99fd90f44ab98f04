"""``edgecolor classify`` against nauty's ``countg --A`` and CaDiCaL, and on two processes against one.

    python -m benchmarks.classify [--snarks FILE] [--lists FOLDER]

It needs nauty 2.9 on the PATH. The times of ours and nauty's are those of whole processes, the best of
alternating runs. CaDiCaL's is that of encoding and solving an even sample of the graphs, already parsed,
scaled up to the list. The lists come from nauty's geng, which takes minutes, so ``--lists`` keeps them.
Without a file of snarks, they are random dot products on 30 vertices.
"""

import argparse
import csv
import itertools
import random
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx
from pysat.solvers import Cadical195

from benchmarks.harness import duration, machine, table, times

SAMPLE = 200
NUM_SNARKS = 28_399  # as many as have girth 5 and cyclic connectivity 4
RUNS = 3


def nauty(name: str) -> str:
    program = shutil.which(name) or shutil.which(f"nauty-{name}")
    if program is None:
        sys.exit(f"This benchmark needs {name} of nauty 2.9, which conda-forge has.")
    return program


def geng(path: Path, *arguments: str) -> Path:
    if not path.exists():
        subprocess.run([nauty("geng"), "-qc", *arguments, path.with_suffix(".part")], check=True)
        path.with_suffix(".part").rename(path)
    return path


def loupekine_snark() -> nx.Graph:
    """Three Petersen graphs, each without a path on three vertices, in a ring around a hub: 22 vertices."""
    block = nx.petersen_graph()
    left, middle, right = ([v for v in block[end] if v > 2] for end in range(3))
    block.remove_nodes_from(range(3))
    graph = nx.Graph()
    for copy in range(3):
        graph.add_edges_from(((copy, u), (copy, v)) for u, v in block.edges)
        graph.add_edges_from(((copy, u), ((copy + 1) % 3, v)) for u, v in zip(right, left, strict=True))
        graph.add_edge("hub", (copy, middle[0]))
    return nx.convert_node_labels_to_integers(graph)


def dot_product(first: nx.Graph, second: nx.Graph, rng: random.Random) -> nx.Graph:
    """Isaacs' product of two snarks is a snark. Its vertices come in random order."""
    graph = nx.disjoint_union(first, second)
    ends: list[int] = []
    while len(set(ends)) < 4:
        ends = [end for edge in rng.sample(list(first.edges), 2) for end in rng.sample(edge, 2)]
    pair = [end + len(first) for end in rng.choice(list(second.edges))]
    graph.remove_edges_from([ends[:2], ends[2:]])
    graph.add_edges_from(zip(ends, [v for end in pair for v in graph[end] if v not in pair], strict=True))
    graph.remove_nodes_from(pair)
    shuffled = nx.empty_graph(rng.sample(list(graph), len(graph)))
    shuffled.add_edges_from(graph.edges)
    return shuffled


def snarks(path: Path) -> Path:
    if path.exists():
        return path
    rng, factors = random.Random(0), [loupekine_snark(), nx.petersen_graph()]
    products = (dot_product(*rng.sample(factors, 2), rng) for _ in range(NUM_SNARKS))
    path.write_bytes(b"".join(nx.to_graph6_bytes(graph, header=False) for graph in products))
    return path


def run(command: list[object], output: Path) -> float:
    """The wall time of one process."""
    with output.open("wb") as file:
        start = time.perf_counter()
        subprocess.run(list(map(str, command)), stdout=file, stderr=subprocess.DEVNULL, check=True)
        return time.perf_counter() - start


def classify(path: Path, output: Path, *flags: object) -> float:
    return run([sys.executable, "-m", "edgecolor", "classify", path, *flags], output)


def cadical_class(graph: nx.Graph) -> int:
    """A variable per edge and color; each edge has a color, and two edges at a vertex do not share one."""
    colors = range(1, max(degree for _, degree in graph.degree) + 1)
    at: dict[int, list[int]] = {vertex: [] for vertex in graph}
    with Cadical195() as solver:
        for index, edge in enumerate(graph.edges):
            solver.add_clause([index * len(colors) + color for color in colors])
            for end in edge:
                at[end].append(index * len(colors))
        for bases in at.values():
            for one, other in itertools.combinations(bases, 2):
                for color in colors:
                    solver.add_clause([-one - color, -other - color])
        return 1 if solver.solve() else 2


def against_peers(name: str, path: Path, folder: Path) -> list[object]:
    rows, totals, counted = folder / "rows.csv", folder / "totals.txt", folder / "countg.txt"
    countg: list[object] = [nauty("countg"), "-q", "--A", path]
    runs = [
        (classify(path, totals, "--count"), classify(path, rows), run(countg, counted)) for _ in range(RUNS)
    ]
    counting, listing, theirs = map(min, zip(*runs, strict=True))
    with rows.open() as file:
        classes = [int(row["class"]) for row in csv.DictReader(file)]
    stride = max(len(classes) // SAMPLE, 1)
    sample = [nx.from_graph6_bytes(line) for line in path.read_bytes().split()[::stride]]
    start = time.perf_counter()
    expected = [cadical_class(graph) for graph in sample]
    cadical = (time.perf_counter() - start) / len(sample) * len(classes)
    class_2 = sum(map(int, re.findall(r"(\d+) graphs : class=2", counted.read_text())))
    if (
        expected != classes[::stride]
        or class_2 != classes.count(2)
        or f"{class_2:,} class 2" not in totals.read_text()
    ):
        raise ValueError(f"the verdicts on {name} differ")
    ours = [f"{duration(seconds)} ({times(theirs / seconds)})" for seconds in (counting, listing)]
    return [name, len(classes), class_2, *ours, duration(theirs), duration(cadical)]


def on_two_jobs(name: str, path: Path, folder: Path) -> list[object]:
    runs = [[classify(path, folder / f"{jobs}.csv", "--jobs", jobs) for jobs in (1, 2)] for _ in range(RUNS)]
    one, two = map(min, zip(*runs, strict=True))
    if (folder / "1.csv").read_bytes() != (folder / "2.csv").read_bytes():
        raise ValueError(f"the outputs on {name} differ")
    return [name, path.read_bytes().count(b"\n"), duration(one), duration(two), times(one / two)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--snarks", type=Path, metavar="FILE", help="a list of snarks, in graph6")
    parser.add_argument("--lists", type=Path, metavar="FOLDER", help="keep the generated lists here")
    options = parser.parse_args()
    print(machine("python-sat"))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        kept = options.lists or folder
        kept.mkdir(parents=True, exist_ok=True)
        lists = {
            "connected, 9 vertices": geng(kept / "9.g6", "9"),
            "connected cubic, 20 vertices": geng(kept / "cubic-20.g6", "-d3", "-D3", "20"),
            "snarks" if options.snarks else "snarks, 30 vertices": options.snarks
            or snarks(kept / "snarks.g6"),
        }
        header = ["list", "graphs", "class 2", "`--count` (speed-up)", "with rows", "`countg --A`", "CaDiCaL"]
        print(table(header, [against_peers(*graphs, folder) for graphs in lists.items()]), flush=True)
        ten = on_two_jobs("connected, 10 vertices, 1 part of 4", geng(kept / "10.g6", "10", "0/4"), folder)
        print(table(["list", "graphs", "--jobs 1", "--jobs 2", "speed-up"], [ten]))


if __name__ == "__main__":
    main()
