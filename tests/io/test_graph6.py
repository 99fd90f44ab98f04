from collections import Counter

import networkx as nx
import pytest
from helpers import multigraphs, simple_graphs
from hypothesis import given
from hypothesis import strategies as st

from edgecolor import InvalidGraphError
from edgecolor.io.formats.graph6 import decode_lines, read_graph6_line


def pairs(edges):
    return Counter(tuple(sorted(edge)) for edge in edges)


def test_the_examples_of_the_format_description():
    dense, sparse = read_graph6_line(b"DQc"), read_graph6_line(b":Fa@x^")
    assert (len(dense.labels), dense.endpoints.tolist()) == (5, [[0, 2], [1, 3], [0, 4], [3, 4]])
    assert (len(sparse.labels), sparse.endpoints.tolist()) == (7, [[0, 1], [0, 2], [1, 2], [5, 6]])


@given(simple_graphs(16), st.sampled_from([16, 17, 62, 63, 70]))
def test_graph6_matches_networkx(edges, size):
    graph = nx.empty_graph(size)
    graph.add_edges_from(edges)
    raw = read_graph6_line(nx.to_graph6_bytes(graph))
    assert (len(raw.labels), pairs(raw.endpoints.tolist())) == (size, pairs(edges))


@given(multigraphs(17), st.sampled_from([0, 0, 0, 1, 64]))
def test_sparse6_matches_networkx(edges, spare):
    graph = nx.empty_graph(max(map(max, edges), default=0) + 1 + spare, nx.MultiGraph)
    graph.add_edges_from(edges)
    raw = read_graph6_line(nx.to_sparse6_bytes(graph))
    assert (len(raw.labels), pairs(raw.endpoints.tolist())) == (len(graph), pairs(edges))


def test_lines_as_they_are_found():
    batch = decode_lines(b"\n>>graph6<<Bw\r\n  \r>>sparse6<<:Fa@x^ \n>>graph6<<\n?\n\tA_")
    assert batch.problem is None
    assert batch.lines.tolist() == [1, 3, 5, 6]
    assert batch.num_vertices.tolist() == [3, 7, 0, 2]
    assert batch.offsets.tolist() == [0, 3, 7, 7, 8]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (b"DQ", "5 vertices has 3 characters, but this line has 2"),
        (b"DQcc", "this line has 4"),
        (b"D c", "character ' '"),
        (b"Bx", "past the last of its 3 vertices"),
        (b":Fa@x^~??", "past the last of its 7 vertices"),
        (b"~?", "ends before"),
        (b":", "ends before"),
        (b":~~~~~~~~", "more than the limit"),
        (b";Fa", "incremental"),
        (b"&DI?AO?", "digraph6"),
        (b"", "found 0"),
    ],
)
def test_bad_lines_name_their_cause(line, cause):
    with pytest.raises(InvalidGraphError, match=cause):
        read_graph6_line(line)


@given(st.lists(st.text(":?@ABCDFw~^ >", max_size=6), max_size=4))
def test_any_text_gives_graphs_or_a_problem(lines):
    batch = decode_lines("\n".join(lines).encode())
    for index, size in enumerate(batch.num_vertices):
        assert all(0 <= end < size for end in batch.listing(index).endpoints.ravel())
    if batch.problem is None:
        assert len(batch.lines) == sum(bool(line.strip()) for line in lines)
