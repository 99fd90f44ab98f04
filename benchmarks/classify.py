"""``edgecolor classify`` against a plain CaDiCaL encoding, and on two processes against one.

    python -m benchmarks.classify [SNARKS.g6]

Our time is that of the whole command, start-up and output included, divided by the number of graphs.
CaDiCaL's is that of encoding and solving an even sample of the graphs, already parsed. The lists come from
nauty's geng. Without a file of snarks, they are random dot products on 30 vertices.
"""

import csv
import itertools
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import networkx as nx
from pysat.solvers import Cadical195

from benchmarks.harness import duration, machine, table, times

SAMPLE = 500
NUM_SNARKS = 20_000
RUNS = 3


def geng(path: Path, *arguments: str) -> Path:
    program = shutil.which("nauty-geng") or shutil.which("geng")
    if program is None:
        sys.exit("This benchmark needs nauty's geng. On Debian: apt install nauty")
    subprocess.run([program, "-qc", *arguments, path], check=True)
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
    rng, factors = random.Random(0), [loupekine_snark(), nx.petersen_graph()]
    products = (dot_product(*rng.sample(factors, 2), rng) for _ in range(NUM_SNARKS))
    path.write_bytes(b"".join(nx.to_graph6_bytes(graph, header=False) for graph in products))
    return path


def classify(path: Path, output: Path, jobs: int = 1) -> float:
    """The wall time of one run."""
    with output.open("wb") as file:
        start = time.perf_counter()
        command = [sys.executable, "-m", "edgecolor", "classify", path, "--jobs", str(jobs)]
        subprocess.run(command, stdout=file, stderr=subprocess.DEVNULL, check=True)
        return time.perf_counter() - start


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


def against_cadical(name: str, path: Path, output: Path) -> list[object]:
    seconds = min(classify(path, output) for _ in range(RUNS))
    with output.open() as file:
        classes = [int(row["class"]) for row in csv.DictReader(file)]
    stride = max(len(classes) // SAMPLE, 1)
    sample = [nx.from_graph6_bytes(line) for line in path.read_bytes().split()[::stride]]
    start = time.perf_counter()
    expected = [cadical_class(graph) for graph in sample]
    theirs, ours = (time.perf_counter() - start) / len(sample), seconds / len(classes)
    if expected != classes[::stride]:
        raise ValueError(f"the verdicts on {name} differ")
    return [name, len(classes), classes.count(2), duration(ours), duration(theirs), times(theirs / ours)]


def on_two_jobs(name: str, path: Path, folder: Path) -> list[object]:
    runs = [[classify(path, folder / f"{jobs}.csv", jobs) for jobs in (1, 2)] for _ in range(RUNS)]
    one, two = map(min, zip(*runs, strict=True))
    if (folder / "1.csv").read_bytes() != (folder / "2.csv").read_bytes():
        raise ValueError(f"the outputs on {name} differ")
    return [name, path.read_bytes().count(b"\n"), duration(one), duration(two), times(one / two)]


def main(snark_file: str | None = None) -> None:
    print(machine("python-sat"))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        nine = ("connected, 9 vertices", geng(folder / "9.g6", "9"))
        cubic = (
            ("snarks", Path(snark_file)) if snark_file else ("snarks, 30 vertices", snarks(folder / "s.g6"))
        )
        rows = [against_cadical(*graphs, folder / "out.csv") for graphs in (nine, cubic)]
        print(table(["list", "graphs", "class 2", "classify", "CaDiCaL", "speed-up (target 10×)"], rows))
        ten = ("connected, 10 vertices, 1 part of 4", geng(folder / "10.g6", "10", "0/4"))
        rows = [on_two_jobs(*graphs, folder) for graphs in (ten, nine)]
        print(table(["list", "graphs", "--jobs 1", "--jobs 2", "speed-up (target 1.6×)"], rows))


if __name__ == "__main__":
    main(*sys.argv[1:])
