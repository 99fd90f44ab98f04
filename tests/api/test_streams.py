import itertools

import pytest

import edgecolor as ec


def test_graphs_come_before_the_bad_line_is_reported(tmp_path):
    (path := tmp_path / "graphs.g6").write_bytes(b">>graph6<<DQc\n\n:Fa@x^\r\nD\n")
    graphs = ec.read_many(path)
    first, second = itertools.islice(graphs, 2)
    assert (first.labels, first.num_edges) == ((0, 1, 2, 3, 4), 4)
    assert (second.num_vertices, second.endpoints.tolist()) == (7, [[0, 1], [0, 2], [1, 2], [5, 6]])
    with pytest.raises(ec.InvalidGraphError, match=r"graphs.g6, line 4: graph6 of 5 vertices"):
        next(graphs)


def test_parallel_edges_are_kept_and_loops_dropped(tmp_path):
    (path := tmp_path / "graphs.s6").write_bytes(b"Bw\n:Ab\n:AG\n")
    with pytest.warns(ec.EdgeColorWarning, match="line 3: dropped 1 self-loop"):
        assert [graph.num_edges for graph in ec.read_many(path)] == [3, 2, 2]
    with pytest.warns(ec.EdgeColorWarning, match="line 2: merged 1 repeated pair"):
        assert list(itertools.islice(ec.read_many(path, repeats="merge"), 2))[1].num_edges == 1
    with pytest.raises(ec.InvalidGraphError, match="line 3"):
        list(ec.read_many(path, loops="raise"))


def test_a_huge_header_is_refused(tmp_path):
    (path := tmp_path / "graphs.s6").write_bytes(b":~~?P????\n")
    with pytest.raises(ec.InvalidGraphError, match=r"line 1: .* isolated vertices"):
        list(ec.read_many(path))


def test_arguments_are_checked_at_the_call():
    with pytest.raises(ValueError, match="takes a path"):
        ec.read_many([(0, 1)])
    with pytest.raises(ValueError, match="repeats"):
        ec.read_many("graphs.g6", repeats="sometimes")
