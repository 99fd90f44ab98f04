"""A user's program, for ``mypy --strict`` against the installed package."""

from fractions import Fraction
from typing import assert_type

import numpy as np
from numpy.typing import NDArray

import edgecolor as ec

EDGES = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")]


def main() -> None:
    result = ec.color(ec.Graph(EDGES), seed=1, time_limit=10)
    assert_type(result, ec.EdgeColoring)
    assert_type(result.colors, NDArray[np.int32])
    assert_type(result["a", "b"], int)
    assert_type(result.optimal, bool)
    assert_type(result.certificate.kind, str)
    assert_type(ec.verify(EDGES, result).num_colors, int)
    assert_type(ec.chromatic_index(EDGES), int)
    assert_type(ec.describe(EDGES).mad, Fraction)
    assert_type(ec.balanced(EDGES, max_class_size=2), ec.EdgeColoring)
    assert_type(ec.round_robin(["x", "y"]), list[list[tuple[str, str]]])
    assert_type(ec.timetable([("Math", "1a", 2)]).periods, int)
    assert_type(list(ec.color_many([EDGES])), list[ec.EdgeColoring])
    assert_type(ec.DynamicColoring(EDGES).num_colors, int)
    try:
        ec.color(EDGES, max_colors=2)
    except ec.InfeasibleError as error:
        assert_type(error.certificate, ec.Certificate | None)


def mistakes(result: ec.EdgeColoring) -> None:
    """Never called. Under ``--strict`` an ignore that is not needed is an error, so mypy must catch each."""
    ec.color(EDGES, seed="one")  # type: ignore[arg-type]
    ec.color(EDGES, colors=3)  # type: ignore[call-arg]
    ec.colour(EDGES)  # type: ignore[attr-defined]
    print(result.num_colors + "1")  # type: ignore[operator]


if __name__ == "__main__":
    main()
