import csv
import gzip
import random
import subprocess
import sys
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from click.testing import CliRunner
from helpers import brute_force_index, complete, cycle
from named_graphs import flower_snark, generalized_petersen, meredith, petersen, shifted, with_triangles

import edgecolor as ec
from edgecolor.cli.main import group


def graph6(edges):
    return nx.to_graph6_bytes(nx.Graph(edges), header=False)


def sparse6(edges):
    return nx.to_sparse6_bytes(nx.MultiGraph(edges), header=False)


def classify(text, *flags):
    return CliRunner().invoke(group, ["classify", "-", *flags], input=text)


def column(result, name):
    return [row[name] for row in csv.DictReader(result.stdout.splitlines())]


def test_the_table():
    lines = [graph6(petersen()), b"?\n", graph6(complete(4)), b"\n", sparse6(cycle(3) * 2), graph6(cycle(5))]
    result = classify(b"".join(lines))
    assert result.stdout.splitlines() == [
        "index,vertices,edges,max_degree,chromatic_index,class,proof",
        "0,10,15,3,4,2,exhaustive",
        "1,0,0,0,0,1,degree",
        "2,4,6,3,3,1,degree",
        "3,3,6,4,6,2,overfull",
        "4,5,5,2,3,2,overfull",
    ]
    assert (result.exit_code, result.stderr) == (0, "5 graphs: 2 class 1, 3 class 2\n")


def test_the_published_counts_of_connected_class_2_graphs():
    graphs = [graph for graph in nx.graph_atlas_g()[3:] if nx.is_connected(graph)]
    result = classify(b"".join(map(nx.to_graph6_bytes, graphs)))
    counts = Counter(zip(column(result, "vertices"), column(result, "class"), strict=True))
    assert [counts[str(size), "2"] for size in range(3, 8)] == [1, 0, 4, 3, 32]


def connected_cubic_graphs(size):
    """Random pairings, told apart by their numbers of walks. There are 19 on ten vertices."""
    found, rng = {}, np.random.default_rng(0)
    for _ in range(12):
        ends = rng.permuted(np.tile(np.arange(size).repeat(3), (4000, 1)), axis=1).reshape(4000, -1, 2)
        matrices = np.zeros((4000, size, size), dtype=np.int64)
        matrices[np.arange(4000)[:, None], ends[..., 0], ends[..., 1]] = 1
        matrices |= matrices.transpose(0, 2, 1)
        matrices = matrices[(matrices.sum(axis=(1, 2)) == 3 * size) & (matrices.trace(axis1=1, axis2=2) == 0)]
        walks = sum(np.linalg.matrix_power(matrices, length) << 3 * length for length in range(3, 11))
        for matrix, counts in zip(matrices, walks, strict=True):
            if counts.all():
                found[np.sort(counts, axis=None).tobytes()] = matrix
    return [nx.from_numpy_array(matrix) for matrix in found.values()]


def test_the_published_count_of_cubic_class_2_graphs():
    classes = column(classify(b"".join(map(nx.to_graph6_bytes, connected_cubic_graphs(10)))), "class")
    assert (len(classes), classes.count("2")) == (19, 2)


def test_multigraphs_agree_with_brute_force():
    rng = random.Random(0)
    graphs = [[tuple(rng.sample(range(5), 2)) for _ in range(rng.randint(1, 9))] for _ in range(200)]
    result = classify(b"".join(map(sparse6, graphs)))
    assert column(result, "chromatic_index") == [str(brute_force_index(edges)) for edges in graphs]


def test_small_cubic_graphs_agree_with_the_exact_solver():
    """Snarks, bridges, several components and parallel edges, on both sides of 64 vertices."""
    rng, bridged = random.Random(0), [(0, 2), (0, 3), (1, 2), (1, 3), (2, 3), (0, 4), (1, 4)]
    graphs = [flower_snark(size) for size in range(3, 19)] + [with_triangles(petersen())]
    graphs += [bridged + shifted(bridged, 5) + [(4, 9)], complete(4) + shifted(petersen(), 4), [(0, 1)] * 3]
    for size in range(4, 70, 2):
        graphs += [generalized_petersen(size // 2 + 3, 2), list(nx.random_regular_graph(3, size, rng).edges)]
    graphs = [nx.MultiGraph(rng.sample(edges, len(edges))) for edges in graphs]
    result = classify(b"".join(sparse6(nx.convert_node_labels_to_integers(graph)) for graph in graphs))
    expected = [ec.color(graph, solver="exact") for graph in graphs]
    assert column(result, "chromatic_index") == [str(exact.num_colors) for exact in expected]
    assert column(result, "proof") == [exact.certificate.kind for exact in expected]


def test_count_prints_only_the_totals():
    result = classify(graph6(petersen()) + graph6(cycle(4)) * 1500, "--count")
    assert (result.stdout, result.stderr) == ("1,501 graphs: 1,500 class 1, 1 class 2\n", "")
    assert classify(b"Bw\n!", "--count").stdout == ""
    assert classify(b"Bw", "--count", "--only-class-2").exit_code == 2


def test_only_class_2_keeps_each_format():
    kept = [graph6(cycle(5)), sparse6(flower_snark(5)), graph6(cycle(3))]
    text = b">>graph6<<" + kept[0] + graph6(cycle(4)) + kept[1].replace(b"\n", b"\r\n") + kept[2].strip()
    assert classify(text, "--only-class-2").stdout_bytes == b"".join(kept)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["ascii", "utf-8-sig", "utf-16"])
def test_a_bad_line_is_reported_after_the_graphs_before_it(end, encoding):
    result = classify((f"Bw{end}{end}" * 3000 + f"Bww{end}Bw").encode(encoding))
    assert result.exit_code == 2 and "stdin, line 6001: graph6 of 3 vertices" in result.stderr
    assert column(result, "index") == list(map(str, range(3000)))


def test_a_line_past_the_limit(monkeypatch):
    monkeypatch.setattr("edgecolor.io.limits.MAX_LINE_BYTES", 5000)
    monkeypatch.setattr("edgecolor.parallel.classify.MAX_LINE_BYTES", 5000)
    result = classify(b"Bw\n:~?@?" + b"?" * 50_000)
    assert result.exit_code == 2 and "line 2: the line is longer than the limit" in result.stderr


def test_loops_are_dropped_with_a_note_and_isolated_vertices_are_free():
    result = classify(sparse6([(0, 0), (0, 1), (1, 2)]) + b":~~?P????\n" * 50 + b"Bw")
    assert column(result, "edges") == ["2", *["0"] * 50, "3"] and "dropped 1 self-loop" in result.stderr
    assert column(result, "vertices")[1] == str(17 << 24)


def test_an_undecided_graph_does_not_stop_the_stream():
    result = classify(sparse6(meredith(5)) + b"Bw", "--time-limit", "0")
    assert result.stdout.splitlines()[1:] == ["0,90,225,5,,,undecided", "1,3,3,2,3,2,overfull"]
    assert result.exit_code == 3


def test_a_failure_leaves_the_output_file_whole(tmp_path):
    target = tmp_path / "out.csv"
    assert classify(b"Bw", "-o", str(target)).exit_code == 0
    assert classify(b"A_\n!", "-o", str(target)).exit_code == 2
    assert target.read_text().endswith("0,3,3,2,3,2,overfull\n")


def test_jobs_do_not_change_the_output(tmp_path):
    text = (graph6(petersen()) + graph6(complete(6)) + sparse6(cycle(7))) * 1000
    (path := tmp_path / "graphs.g6.gz").write_bytes(gzip.compress(text))
    command = [sys.executable, "-m", "edgecolor", "classify", path, "--jobs", "2"]
    assert subprocess.run(command, capture_output=True, check=True).stdout == classify(text).stdout_bytes
