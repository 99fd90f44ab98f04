"""The method for one graph on Dask, with small pieces and in this process."""

import itertools
from collections import Counter

import numpy as np
import pyarrow
import pytest
from helpers import complete, is_proper, max_degree, multigraphs
from hypothesis import given
from hypothesis import strategies as st

import edgecolor as ec
from edgecolor.parallel.blocks import layout
from edgecolor.parallel.blocks.checking import check_rows
from edgecolor.parallel.blocks.cluster import Cluster
from edgecolor.parallel.blocks.coloring import color_rows
from edgecolor.parallel.blocks.dealing import colors_of_part
from edgecolor.parallel.blocks.rows import Place, Rows, read_part
from edgecolor.parallel.blocks.used_colors import UsedColors

RULES = st.sampled_from(["keep", "auto", "merge"])
LABELS = st.sampled_from([(1, 0), (-3, 7), (2**59, -(2**63)), (2**59, 2**63 - 2**61)])


class Desk(Cluster):
    """Delivers the rows of a shuffle backwards, and notes the longest array that any task returns."""

    def __init__(self):
        self.client, self.longest, self.tasks = None, 0, 0

    def submit(self, function, *arguments):
        found = function(*arguments)
        self.tasks += 1
        arrays = [
            item for item in (found if isinstance(found, tuple) else [found]) if isinstance(item, np.ndarray)
        ]
        self.longest = max([self.longest, *map(len, arrays)])
        return found

    def start(self, calls):
        return [self.submit(*call) for call in calls]

    def shuffle(self, senders, dtypes, receivers):
        sent = self.start(senders)
        to = np.concatenate([part["to"] for part in sent])[::-1]
        rows = {
            name: np.concatenate([part[name] for part in sent]).astype(kind)[::-1]
            for name, kind in dtypes.items()
        }
        return [
            self.submit(receive, {name: column[to == number] for name, column in rows.items()}, *arguments)
            for number, (receive, *arguments) in enumerate(receivers)
        ]


def rows_of(desk, edges, colors=None, parts=3):
    if isinstance(edges, np.ndarray):
        columns = list(edges.T)
    else:
        kind = np.uint64 if any(max(edge) >= 2**63 for edge in edges) else np.int64
        columns = list(np.array(edges, dtype=kind).reshape(-1, 2).T)
    columns += [] if colors is None else [np.array(colors, dtype=np.int64)]
    cut = zip(*(np.array_split(column, parts) for column in columns), strict=True)
    readers = [(read_part, Place("part"), [("", pyarrow.chunked_array([c])) for c in part]) for part in cut]
    return Rows(desk, readers, [Place("part")] * parts)


def color(edges, piece_edges, repeats="keep", parts=3, desk=None):
    desk = desk or Desk()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(layout, "PIECE_EDGES", piece_edges)
        found = color_rows(desk, rows_of(desk, edges, parts=parts), repeats)
    colors = np.concatenate([colors_of_part(*part) for part in found.parts])
    assert found.num_colors == colors.max(initial=-1) + 1
    return colors, found


def check(edges, rows, colors, repeats):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(layout, "PIECE_EDGES", 16)
        return check_rows(desk := Desk(), rows_of(desk, edges), rows_of(desk, rows, colors), repeats)


def stencil(shape, offsets):
    """A mesh that wraps around, numbered row by row."""
    grid = np.arange(np.prod(shape)).reshape(shape)
    shifted = [np.roll(grid, offset, range(len(shape))) for offset in offsets]
    return np.concatenate([np.column_stack([grid.ravel(), other.ravel()]) for other in shifted])


def without_loops(edges):
    return edges[edges[:, 0] != edges[:, 1]]


@given(multigraphs(14, 60), st.integers(2, 30), RULES, LABELS, st.integers(0, 2))
def test_any_graph_gets_the_edges_of_memory_within_first_fits_bound(
    edges, piece_edges, repeats, labels, loops
):
    edges = [(labels[0] * u + labels[1], labels[0] * v + labels[1]) for u, v in [(1, 1)] * loops + edges]
    colors, found = color(edges, piece_edges, repeats)
    in_memory = ec.color(edges, repeats=repeats, loops="drop")
    assert (found.num_edges, found.max_degree) == (in_memory.graph.num_edges, in_memory.max_degree)
    assert ec.verify(edges, colors, repeats=repeats, loops="drop")
    assert colors[:loops].tolist() == [-1] * loops
    assert found.num_colors <= max(0, 2 * found.max_degree - 1)
    assert color(edges, piece_edges, repeats, parts=7)[0].tolist() == colors.tolist()


@given(st.lists(st.integers(0, 5000), min_size=1, max_size=70, unique=True), st.integers(-(2**63), 2**63 - 1))
def test_a_used_color_never_seems_free_and_most_others_do(colors, label):
    used = UsedColors(np.array([label, 0]), np.array([len(colors), 5001]))
    used.mark_all(np.tile(np.int32([0, 1]), (len(colors), 1)), np.int32(colors))
    assert all(used.has(0, color) for color in colors)
    assert sum(used.has(0, color) for color in range(5001)) < 0.3 * 5001
    assert [color for color in range(5001) if used.has(1, color)] == sorted(colors)


def irregular(kind, rng):
    if kind == "power law":
        return without_loops((rng.random((30_000, 2)) ** 3 * 8000).astype(int))
    if kind == "two hubs":
        return np.column_stack([np.repeat([-1, 10**12], 15_001), np.tile(np.arange(15_001), 2)])
    if kind == "many hubs":
        return np.column_stack([np.repeat(np.arange(20), 1500), rng.integers(20, 3000, 30_000)])
    return without_loops(rng.integers({"sparse": 20_000, "dense": 600}[kind], size=(30_000, 2)))


@pytest.mark.parametrize("kind", ["sparse", "dense", "power law", "two hubs", "many hubs"])
def test_irregular_graphs_get_max_degree_colors(kind):
    edges = irregular(kind, np.random.default_rng(1))
    colors, found = color(edges, 4000)
    assert found.num_pieces > 7 and is_proper(edges, colors)
    assert found.num_colors == max_degree(edges.tolist())


FORWARD = [offset for offset in itertools.product((-1, 0, 1), repeat=3) if offset > (0, 0, 0)]


@pytest.mark.parametrize(
    ("shape", "offsets"),
    [
        ((20_001,), [(1,)]),
        ((121, 101), [(1, 0), (0, 1)]),
        ((101, 101), [(1, 0), (0, 1), (1, 1)]),
        ((45, 15, 15), [offset for offset in FORWARD if sum(map(abs, offset)) == 1]),
        ((50, 9, 9), [offset for offset in FORWARD if min(offset) >= 0]),
        ((40, 7, 7), FORWARD),
    ],
)
def test_meshes_with_a_local_numbering_get_one_more_at_most(shape, offsets):
    edges = np.random.default_rng(0).permutation(stencil(shape, offsets))
    colors, found = color(edges, 3000)
    assert found.num_pieces > 7 and is_proper(edges, colors)
    assert found.num_colors <= 2 * len(offsets) + 1


def test_a_graph_of_one_piece_gets_the_fewest_colors():
    assert color(complete(40), 1000)[1].num_colors == 39


@pytest.mark.parametrize("kind", ["random", "mesh", "star"])
def test_no_task_gets_much_of_the_graph_and_their_number_grows_as_it_does(kind):
    def run(size):
        edges = {
            "random": without_loops(np.random.default_rng(0).integers(size // 5, size=(size, 2))),
            "mesh": stencil((size // 60, 30), [(1, 0), (0, 1)]),
            "star": np.column_stack([np.full(size, size // 3), size + np.arange(size)]),
        }[kind]
        color(edges, 2000, parts=size // 2000, desk=(desk := Desk()))
        return desk

    small, large = run(16_000), run(160_000)
    assert large.tasks < 12 * small.tasks
    assert large.longest < (16_000 if kind != "star" else 50_000)


@pytest.mark.parametrize(
    ("edges", "is_mirrored"),
    [
        ([(0, 1), (2, 1), (1, 0), (1, 2)], True),
        ([(0, 1), (1, 0)] * 2, False),
        ([(0, 1), (0, 1)], False),
        ([], False),
    ],
)
def test_a_list_with_both_directions_is_noticed(edges, is_mirrored):
    assert color(edges, 2)[1].is_mirrored == is_mirrored


@given(multigraphs(8, 25), RULES, LABELS, st.data())
def test_the_verdict_is_that_of_memory(edges, repeats, labels, data):
    edges = [(labels[0] * u + labels[1], labels[0] * v + labels[1]) for u, v in edges]
    colors = ec.color(edges, repeats=repeats).colors.tolist()
    for _ in range(data.draw(st.integers(0, 2)) if edges else 0):
        colors[data.draw(st.integers(0, len(edges) - 1))] = data.draw(st.integers(-1, 6))
    order = data.draw(st.permutations(range(len(edges))))
    report = check(edges, [edges[row][::-1] for row in order], [colors[row] for row in order], repeats)
    expected = ec.verify(edges, colors, repeats=repeats)
    if expected or repeats != "auto":  # which copies are one edge depends on the order of the rows
        assert bool(report) == bool(expected)
    if report:
        assert report.num_colors == len(set(colors))
    if repeats == "keep":
        assert (
            Counter(map(frozenset, report.uncolored)).keys()
            == Counter(map(frozenset, expected.uncolored)).keys()
        )
        assert bool(report.conflicts) == bool(expected.conflicts)
    for first, second, vertex, shared in report.conflicts:
        assert vertex in first and vertex in second
        assert {(frozenset(first), shared), (frozenset(second), shared)} <= set(
            zip(map(frozenset, edges), colors, strict=True)
        )


@pytest.mark.parametrize(
    ("rows", "colors", "verdict"),
    [
        ([(1, 2), (3, 2)], [5, 9], "valid: 2 colors"),
        ([(1, 2), (3, 2)], [5, 5], "invalid: (1, 2) and (2, 3) both have color 5 at 2"),
        ([(1, 2)], [0], "invalid: (2, 3) has no color"),
        (
            [(1, 2), (2, 3), (3, 4)],
            [0, 1, 0],
            "invalid: (3, 4) is not in the graph, or is colored once too often",
        ),
        (
            [(1, 2), (2, 3), (2, 3)],
            [0, 1, 2],
            "invalid: (2, 3) is not in the graph, or is colored once too often",
        ),
        (
            [(1, 2), (2, 3), (7, 7)],
            [0, 1, 2],
            "invalid: (7, 7) is not in the graph, or is colored once too often",
        ),
        ([], [], "invalid: (1, 2) has no color (2 edges in all)"),
    ],
)
def test_each_kind_of_fault_is_named(rows, colors, verdict):
    assert str(check([(1, 2), (2, 3), (7, 7)], rows, colors, "keep")) == verdict


def test_many_faults_are_counted_and_a_few_listed():
    star = [(0, leaf) for leaf in range(1, 301)]
    report = check(star, star, [0] * 300, "keep")
    assert str(report).endswith("(299 conflicts in all)") and len(report.conflicts) == 100
