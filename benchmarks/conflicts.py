"""Distance and hyperedges, beside rustworkx's vertex coloring: ``python -m benchmarks.conflicts [WORD...]``.

Only the rows whose name holds one of the words are run. All input is shuffled. Each side is timed from the
int32 array, so the peer's time includes building the graph of conflicts, with SciPy. Every coloring is
checked on that.
"""

import itertools
import sys
from collections.abc import Callable
from typing import Any

import networkx as nx
import numpy as np
import rustworkx as rx
import scipy.sparse
import scipy.spatial

import edgecolor as ec
from benchmarks.families import Edges
from benchmarks.harness import Measurement, Subject, machine, measure, table, table_row, times


def conflict_pairs(edges: Edges, distance: int) -> Any:
    """The sparse upper triangle of the graph of conflicts."""
    starts = np.arange(0, edges.size + 1, edges.shape[1])
    incidence = scipy.sparse.csr_array((np.ones(edges.size, dtype=np.bool_), edges.ravel(), starts))
    near = touching = incidence @ incidence.T
    for _ in range(distance - 1):
        near = near @ touching
    return scipy.sparse.triu(near, 1)


class Wide(Subject):
    """Ours if there is no ``strategy``, or else rustworkx's "Degree" (its default) or "Saturation"."""

    def __init__(self, distance: int, strategy: str | None = None) -> None:
        self.distance, self.strategy = distance, strategy

    def prepare(self, edges: Edges) -> Edges:
        ec.color(ec.Hypergraph(simplices(6, 6)))  # loads the code
        return edges

    def run(self, edges: Edges) -> Any:
        if self.strategy is None:
            return edges, ec.color(ec.Hypergraph(edges), distance=self.distance)
        pairs, graph = conflict_pairs(edges, self.distance), rx.PyGraph()
        graph.add_nodes_from(range(len(edges)))
        graph.add_edges_from_no_data(list(zip(pairs.row.tolist(), pairs.col.tolist(), strict=True)))
        return edges, rx.graph_greedy_color(graph, strategy=getattr(rx.ColoringStrategy, self.strategy))

    def facts(self, result: Any) -> dict[str, Any]:
        edges, found = result
        colors = np.array([found[edge] for edge in range(len(edges))]) if self.strategy else found.colors
        pairs = conflict_pairs(edges, self.distance)
        if colors.min() < 0 or (colors[pairs.row] == colors[pairs.col]).any():
            raise ValueError("the coloring is not proper")
        proof = "" if self.strategy else found.certificate.kind if found.optimal else f"≥ {found.lower_bound}"
        return {"colors": len(np.unique(colors)), "proof": proof}


def pairs_of(graph: Any) -> Edges:
    return np.array(nx.convert_node_labels_to_integers(graph).edges)


def heavy_hex(size: int) -> Edges:
    return np.array(rx.generators.heavy_hex_graph(size).edge_list())


def boxes(*sides: int) -> Edges:
    """The squares or cubes of a grid."""
    shape = [side + 1 for side in sides]
    numbers = np.arange(np.prod(shape)).reshape(shape)
    corners = itertools.product(*[(slice(None, -1), slice(1, None))] * len(sides))
    return np.stack([numbers[corner] for corner in corners], axis=-1).reshape(-1, 1 << len(sides))


def simplices(*sides: int) -> Edges:
    """Each square as two triangles, or each cube as six tetrahedra."""
    paths = itertools.permutations(1 << np.arange(len(sides)))
    return np.concatenate([boxes(*sides)[:, np.cumsum([0, *path])] for path in paths])


def delaunay(count: int, dimension: int) -> Edges:
    return scipy.spatial.Delaunay(np.random.default_rng(0).random((count, dimension))).simplices


def hubs(count: int) -> Edges:
    """Triples, each with one of three hubs."""
    rng, third = np.random.default_rng(0), count // 3
    return np.column_stack(
        [rng.integers(1, third, count), rng.integers(third, count, count), rng.integers(0, 3, count) + count]
    )


CASES: dict[str, tuple[Callable[[], Edges], int]] = {
    "heavy-hex, small": (lambda: heavy_hex(9), 2),
    "heavy-hex": (lambda: heavy_hex(183), 2),
    "square lattice, small": (lambda: pairs_of(nx.grid_2d_graph(30, 30)), 2),
    "square lattice": (lambda: pairs_of(nx.grid_2d_graph(224, 224)), 2),
    "hexagonal lattice": (lambda: pairs_of(nx.hexagonal_lattice_graph(10, 10)), 2),
    "triangular lattice": (lambda: pairs_of(nx.triangular_lattice_graph(10, 20)), 2),
    "10 × 12 grid": (lambda: pairs_of(nx.grid_2d_graph(10, 12)), 3),
    "random cubic": (lambda: pairs_of(nx.random_regular_graph(3, 20_000, 0)), 2),
    "power-law": (lambda: pairs_of(nx.barabasi_albert_graph(5000, 3, 0)), 2),
    "structured triangles": (lambda: simplices(224, 224), 1),
    "structured quads": (lambda: boxes(316, 316), 1),
    "structured hexahedra": (lambda: boxes(46, 46, 46), 1),
    "structured tetrahedra": (lambda: simplices(26, 26, 25), 1),
    "Delaunay triangles": (lambda: delaunay(500_000, 2), 1),
    "Delaunay tetrahedra": (lambda: delaunay(149_000, 3), 1),
    "triples with hubs": (lambda: hubs(6000), 1),
}


def _cell(found: Measurement) -> str:
    return found.time if found.facts is None else f"{found.facts['colors']:,} in {found.time}"


def main(words: list[str]) -> None:
    print(machine("scipy", "rustworkx"))
    header = ["input", "edges", "distance", "ours", "proof", "greedy", "DSATUR", "faster by", "bytes an end"]
    print(table(header, []), end="")
    for name, (make, distance) in CASES.items():
        if words and not any(word in name for word in words):
            continue
        edges, rng = make(), np.random.default_rng(0)
        edges = rng.permutation(edges.max() + 1).astype(np.int32)[rng.permutation(edges)]
        ours, greedy, dsatur = (
            measure(Wide(distance, strategy), edges, time_cap=20)
            for strategy in (None, "Degree", "Saturation")
        )
        assert ours.facts is not None
        ratio = ("≥ " if greedy.failure else "") + times(greedy.seconds / ours.seconds)
        memory = f"{ours.added_bytes / edges.size:.0f}" if ours.added_bytes and edges.size > 10**5 else ""
        cells = [_cell(ours), ours.facts["proof"], _cell(greedy), _cell(dsatur), ratio, memory]
        print(table_row([name, len(edges), distance, *cells]), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
