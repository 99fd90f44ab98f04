"""The time to read a graph in each file format, beside the usual reader of that format.

    python -m benchmarks.formats [--edges 100000] [FORMAT ...]

The graph is a triangulated square with its vertices renumbered and its triangles shuffled. A peer only loads
the file: it does not number labels, merge repeats or find a mesh's edges. Times are the best of two runs, in
processor seconds, with those of child processes.
"""

import argparse
import contextlib
import io
import os
import tempfile
import time
import warnings
from pathlib import Path

import igraph
import meshio
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse

import edgecolor as ec
from edgecolor.cli.output import write_result

MESHES = ("obj", "off", "ply", "stl", "vtk", "vtu", "msh", "mesh")
PEERS = {
    "graphml": ("igraph", igraph.Graph.Read_GraphML),
    "gml": ("igraph", igraph.Graph.Read_GML),
    "gexf": ("NetworkX", nx.read_gexf),
    "dot": ("", None),
    "mtx": ("SciPy", scipy.io.mmread),
    "npz": ("SciPy", scipy.sparse.load_npz),
    "parquet": ("pandas", pd.read_parquet),
    "xlsx": ("pandas, calamine", lambda path: pd.read_excel(path, engine="calamine")),
    **dict.fromkeys(MESHES, ("meshio", meshio.read)),
}


def triangulated_square(edges):
    side, rng = round((edges / 3) ** 0.5) + 1, np.random.default_rng(0)
    grid = rng.permutation(side * side).reshape(side, side)
    a, b, c, d = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
    triangles = rng.permutation(np.stack((a, b, c, a, c, d), axis=-1).reshape(-1, 3))
    return meshio.Mesh(rng.random((side * side, 3)), [("triangle", triangles.astype(np.int32))])


def write(path, format, mesh, result):
    ends, count = result.graph.endpoints, result.graph.num_vertices
    if format in MESHES:
        mesh.write(path, "gmsh" if format == "msh" else None)
    elif format in ("mtx", "npz"):
        matrix = scipy.sparse.coo_array((mesh.points[ends[:, 0], 0], ends.T), shape=(count, count))
        (scipy.io.mmwrite if format == "mtx" else scipy.sparse.save_npz)(path, matrix + matrix.T)
    elif format == "gml":
        igraph.Graph(count, ends.tolist()).write_gml(path)
    elif format == "gexf":
        nx.write_gexf(nx.Graph(ends.tolist()), path)
    else:
        write_result(result, path)


def clock():
    return time.process_time() + sum(os.times()[2:4])


def seconds(read, path):
    def once():
        start = clock()
        read(path)
        return clock() - start

    return min(once(), once())


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("formats", nargs="*", default=list(PEERS))
    parser.add_argument("--edges", type=int, default=100_000)
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    mesh = triangulated_square(arguments.edges)
    sides = mesh.cells[0].data[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    result = ec.color(ec.Graph(sides, repeats="merge"), solver="greedy")
    print(f"{result.graph.num_edges:,} edges\n")
    print("| format | edgecolor | peer | its time | ratio |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stderr(io.StringIO()):
        for format in arguments.formats:
            path, (peer, read) = str(Path(folder, f"graph.{format}")), PEERS[format]
            write(path, format, mesh, result)
            assert ec.read(path).num_edges == result.graph.num_edges
            ours, theirs = seconds(ec.read, path), read and seconds(read, path)
            beside = f"{1000 * theirs:,.0f} ms | {theirs / ours:.1f}×" if theirs else " | "
            print(f"| {format} | {1000 * ours:,.0f} ms | {peer} | {beside} |", flush=True)


if __name__ == "__main__":
    main()
