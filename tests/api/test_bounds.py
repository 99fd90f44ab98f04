from fractions import Fraction

import networkx as nx
import pytest
from helpers import complete, cycle
from named_graphs import flower_snark, meredith, petersen

import edgecolor as ec


@pytest.mark.parametrize(
    ("graph", "expected"),
    [
        ([], 0),
        (petersen(), 4),
        (nx.chvatal_graph(), 4),
        (nx.mycielski_graph(4), 5),
        (nx.icosahedral_graph(), 5),
        (meredith(), 5),
        (nx.heawood_graph(), 3),
        (nx.tutte_graph(), 3),
        (nx.frucht_graph(), 3),
        (nx.dodecahedral_graph(), 3),
        *((flower_snark(size), 4) for size in (3, 5, 7, 9, 101)),
    ],
)
def test_published_chromatic_indices(graph, expected):
    assert ec.chromatic_index(graph) == expected


@pytest.mark.parametrize(
    ("graph", "expected"),
    [
        ([], 0),
        (nx.empty_graph(3), 0),
        ([("a", "b")], 1),
        (cycle(7), Fraction(7, 3)),
        (cycle(1001), Fraction(1001, 500)),
        (petersen(), 3),
        (complete(9), 9),
        ([*complete(5)[1:], (0, 5)], Fraction(9, 2)),
        (cycle(3) * 10_000, 30_000),
    ],
)
def test_fractional_chromatic_index(graph, expected):
    value = ec.fractional_chromatic_index(graph)
    assert isinstance(value, Fraction) and value == expected
