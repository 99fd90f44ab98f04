import pytest
from helpers import cycle, is_proper, multigraphs
from hypothesis import given
from hypothesis import strategies as st

import edgecolor as ec

CALLS = {"assign": 2, "unassign": 1, "edge_at": 2, "free_color": 1, "common_free_color": 2, "swap_path": 3}
arguments = st.one_of(st.integers(0, 4), st.integers(-1, 9), st.sampled_from([2**31, 2**70, 1.5, None, "a"]))
calls = st.lists(
    st.tuples(st.sampled_from(sorted(CALLS)), st.tuples(arguments, arguments, arguments)), min_size=40
)


@given(multigraphs(6, 10), st.sampled_from([0, 1, 3, 70, 10**9]), calls)
def test_no_call_makes_the_coloring_improper(edges, num_colors, calls):
    partial = ec.PartialColoring(edges, num_colors)
    for name, values in calls:
        before = partial.colors.tolist()
        try:
            getattr(partial, name)(*values[: CALLS[name]])
        except ec.EdgeColorError:
            assert partial.colors.tolist() == before
        colored = [(edge, color) for edge, color in zip(edges, partial.colors, strict=True) if color >= 0]
        assert is_proper([edge for edge, _ in colored], [color for _, color in colored])


def test_refusals_name_the_cause():
    partial = ec.PartialColoring(cycle(4), 2)
    partial.assign(0, 0)
    partial.assign(1, 1)
    with pytest.raises(ValueError, match="edge 3 cannot have color 0: edge 0 has it at vertex 0"):
        partial.assign(3, 0)
    with pytest.raises(ValueError, match="edge 0 has color 0"):
        partial.assign(0, 1)
    with pytest.raises(IndexError, match="vertex -1 is out of range"):
        partial.free_color(-1)
    with pytest.raises(ValueError, match="no path starts at vertex 1"):
        partial.swap_path(1, 0, 1)
    assert (partial.free_color(1), partial.edge_at(3, 0), partial.unassign(2)) == (None, None, None)
    assert partial.swap_path(0, 1, 0) == 2
    assert partial.colors.tolist() == [1, 0, -1, -1]


def test_the_storage_cannot_be_reached_through_public_arrays():
    graph = ec.Graph(cycle(4))
    partial = ec.PartialColoring(graph, 2)
    partial.colors[:] = 99
    assert partial.colors.tolist() == [-1] * 4
    with pytest.raises(ValueError, match="WRITEABLE"):
        graph.endpoints.setflags(write=True)
