import collections
import datetime
import enum
import json
import uuid
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import edgecolor as ec

SAMPLE = Path(__file__).with_name("saved_version_1.json")
scalars = st.one_of(
    st.none(),
    st.booleans(),
    st.integers(),
    st.floats(allow_nan=False),
    st.text(list('a7\\"é'), max_size=3),
    st.binary(max_size=3),
)
labels = st.recursive(scalars, lambda parts: st.lists(parts, max_size=2).map(tuple), max_leaves=3)
json_values = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-2, 15)
    | st.integers()
    | st.floats()
    | st.sampled_from(["", "degree"]),
    lambda parts: (
        st.lists(parts, max_size=3) | st.dictionaries(st.sampled_from(["tuple", "int", "fraction"]), parts)
    ),
    max_leaves=5,
)


def state(result):
    views = result.as_dict(), result.colors.tolist(), result.graph.labels, result.certificate
    return repr((*views, result, result.solver, result.reason))


def round_trip(result, path):
    result.save(path)
    return ec.load(path)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("saved") / "coloring.json"


def test_version_2_still_opens():
    result = ec.load(SAMPLE.with_name("saved_version_2.json"))
    assert result.classes() == [[("a", "b", "c"), ("d",), ()], [("c", 7)], [(7, (0, 1), "d")]]
    assert (result.distance, result.optimal, result.certificate.edges) == (2, True, (0, 1, 2))


def test_version_1_still_opens(path):
    result = ec.load(SAMPLE)
    expected = (
        *("007", 7, (1.5, None, True), b"\x00\xff", frozenset("a"), 2**64, -np.inf, 1 + 2j, Fraction(1, 3)),
        *(Decimal("2.50"), datetime.date(2024, 2, 29), datetime.datetime(2024, 2, 29, 8, 30)),
        *(datetime.time(8, 30), uuid.UUID(int=5)),
    )
    assert repr(result.graph.labels) == repr(expected)
    assert result.colors.tolist() == [0, -1, 1, 0, 2]
    assert result[7, (1.5, None, True), "spare"] == 1
    assert result.optimal and result.certificate == ec.Certificate("overfull", expected[:3])
    result.save(path)
    assert path.read_text() == SAMPLE.read_text()


@given(st.lists(labels, min_size=2, max_size=5, unique=True))
def test_labels_keep_their_types(path, vertices):
    result = ec.color([(vertices[0], other) for other in vertices[1:]])
    assert state(round_trip(result, path)) == state(result)


@pytest.mark.parametrize(
    "graph",
    [
        [],
        {"alone": []},
        [("\ud800", "é\n")],
        ec.Graph.bipartite([(1, 1), (1, 2), (0, 2)]),
        ec.Graph.bipartite([("a", "a")]),
        nx.petersen_graph(),
        nx.complete_graph(5),
        nx.MultiDiGraph([(0, 1), (1, 0), (0, 1)]),
    ],
)
def test_round_trip(path, graph):
    result = ec.color(graph)
    assert state(round_trip(result, path)) == state(result)


def test_results_under_constraints_round_trip(path):
    edges = [(0, 1), (1, 2), (2, 3), (4, 5)]
    results = [
        ec.extend(edges, {1: 7}),
        ec.extend(edges, {}, forbidden={1: [0, 1]}),
        ec.balanced(edges, max_class_size=1),
        ec.balanced(edges, num_colors=3),
    ]
    assert [result.certificate.kind for result in results] == ["fixed", "forbidden", "capacity", "degree"]
    for result in results:
        assert state(round_trip(result, path)) == state(result)
        assert ec.verify(edges, result)


def test_labels_of_other_types(path):
    assert round_trip(ec.color([((np.int8(1),), np.str_("a"))]), path).as_dict() == {((1,), "a"): 0}
    with pytest.warns(ec.EdgeColorWarning, match="Point, Team"):
        point, team = collections.namedtuple("Point", "x")(1), enum.StrEnum("Team", ["red"]).red
        assert round_trip(ec.color([(point, team)]), path)[point, team] == 0
    before = path.read_text()
    with pytest.raises(ValueError, match="of type object"):
        ec.color([(object(), 1)]).save(path)
    assert path.read_text() == before


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 3}, "version 3.*Upgrade"),
        ({"format": "other"}, "not a saved coloring"),
        ({"colors": [0, 0, 2]}, "both have color 0 at 7"),
        ({"colors": [0, -1, 2]}, "has no color"),
        ({"colors": [0, 2]}, "2 colors for 3 edges"),
        ({"colors": [0, 1, 2.0]}, "whole numbers"),
        ({"num_colors": 2, "lower_bound": 2}, "num_colors"),
        ({"colors": [0, 1, 3], "num_colors": 4}, "gaps"),
        ({"certificate": {"kind": "degree", "vertices": [0]}}, "does not prove"),
        ({"certificate": {"kind": "overfull", "vertices": [0, 1, 3]}}, "does not prove"),
        ({"certificate": {"kind": "exhaustive", "vertices": [0, 1]}}, "does not prove"),
        ({"certificate": {"kind": "forbidden", "vertices": [0]}}, "does not prove"),
        ({"certificate": {"kind": "trust me", "vertices": []}}, "no kind of certificate"),
        ({"edges": [[0, 1], [1, 2], [2, 99]]}, "from 0 to 13"),
        ({"edges": [[0, 1], [1, 2], [3, 3]]}, "self-loop"),
        ({"labels": [1, "a", 1.0]}, "same label"),
        ({"labels": [1, 2, {"pickle": "x"}]}, "not a label"),
        ({"num_left": 1}, "left to right"),
        ({"rows": [1, 0, 2]}, "rows"),
    ],
)
def test_a_changed_file_is_refused(path, change, message):
    path.write_text(json.dumps(json.loads(SAMPLE.read_text()) | change))
    with pytest.raises(ec.InvalidGraphError, match=message):
        ec.load(path)


@pytest.mark.parametrize(
    "text", [b"", b"\x80\x04{", b"[1]", b'{"a":' * 100_000, SAMPLE.read_bytes()[:200]], ids=len
)
def test_other_files_are_refused(path, text):
    path.write_bytes(text)
    with pytest.raises(ec.InvalidGraphError, match="not a saved coloring"):
        ec.load(path)


@settings(max_examples=25)
@pytest.mark.parametrize("name", ["num_left", "lower_bound", "labels", "keys", "edges", "colors", "rows"])
@given(value=json_values)
def test_any_damage_gives_a_valid_result_or_a_clear_error(path, name, value):
    fields = json.loads(SAMPLE.read_text())
    fields[name] = [*fields[name][:-1], value] if isinstance(fields[name], list) else value
    path.write_text(json.dumps(fields))
    try:
        result = ec.load(path)
    except ec.InvalidGraphError as error:
        assert "is damaged" in str(error)
    else:
        assert ec.verify(result.graph, result.as_dict()) and result.lower_bound <= 3


@pytest.mark.parametrize("name", ["x.json.gz", "x.CSV"])
def test_json_is_not_written_under_another_format_s_name(tmp_path, name):
    with pytest.raises(ValueError, match="plain JSON"):
        ec.color([(0, 1)]).save(tmp_path / name)
    assert not list(tmp_path.iterdir())
