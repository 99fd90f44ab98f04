"""Class 2 graphs that no count explains: the time of the default call, of `save_proof`, and of its check.

python -m benchmarks.proofs
"""

import itertools
import tempfile
import time
from pathlib import Path

import networkx as nx
import numpy as np

import edgecolor as ec
from benchmarks.families import Edges
from benchmarks.harness import duration, machine, table
from benchmarks.shapes import flower_snark

TIME_LIMIT = 10
PETERSEN = np.array(nx.petersen_graph().edges)


def with_blocks(edges: Edges, block: Edges) -> Edges:
    """Each vertex of a regular graph becomes a block, whose first vertices take one of its edges each."""
    size, count = int(block.max()) + 1, int(edges.max()) + 1
    ports = [itertools.count(size * vertex) for vertex in range(count)]
    links = [[next(ports[end]) for end in edge] for edge in edges.tolist()]
    return np.concatenate([links, *(block + size * vertex for vertex in range(count))])


def meredith(degree: int) -> Edges:
    spokes = np.array([(vertex, vertex + 5) for vertex in range(5)] * (degree - 3))
    block = np.array(nx.complete_bipartite_graph(degree, degree - 1).edges)
    return with_blocks(np.concatenate([PETERSEN, spokes]), block)


def row(name: str, edges: Edges, stem: Path) -> list[object]:
    rng = np.random.default_rng(0)
    edges = rng.permutation(int(edges.max()) + 1)[rng.permutation(edges)]
    start = time.perf_counter()
    result = ec.color(edges, repeats="keep")
    colored = time.perf_counter()
    if not result.optimal:
        raise ValueError(f"{name} is not proven")
    cells: list[object] = [name, len(edges), duration(colored - start)]
    try:
        result.save_proof(stem, time_limit=TIME_LIMIT)
    except ec.UndecidedError:
        return [*cells, f"over {TIME_LIMIT} s", None, None]
    saved = time.perf_counter()
    if not ec.verify(result.graph, result, proof=stem):
        raise ValueError(f"the proof for {name} fails")
    size = f"{stem.with_suffix('.drup').stat().st_size / 1000:,.1f} kB"
    return [*cells, duration(saved - colored), size, duration(time.perf_counter() - saved)]


def main() -> None:
    print(machine("python-sat"))
    rng, triangles = np.random.default_rng(0), PETERSEN
    for _ in range(4):
        triangles = with_blocks(triangles, np.array([(0, 1), (1, 2), (2, 0)]))
    graphs = {
        "Petersen": PETERSEN,
        "Petersen, each edge 11 times": np.tile(PETERSEN, (11, 1)),
        "Petersen, vertices made triangles four times over": triangles,
        **{f"Meredith's construction, degree {degree}": meredith(degree) for degree in (5, 7)},
        **{
            f"flower snark, {4 * size:,} vertices": flower_snark(6 * size, rng) for size in (101, 301, 16_667)
        },
    }
    with tempfile.TemporaryDirectory() as folder:
        row("imports", PETERSEN, Path(folder, "proof"))
        rows = [row(*graph, Path(folder, "proof")) for graph in graphs.items()]
    print(table(["graph, shuffled", "edges", "`color`", "`save_proof`", "refutation", "`verify`"], rows))


if __name__ == "__main__":
    main()
