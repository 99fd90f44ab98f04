import numpy as np
import pytest

import edgecolor as ec
from edgecolor.core import arrays
from edgecolor.core.budget import Budget


@pytest.mark.parametrize("size", [0, 1, 50, 10_000])
@pytest.mark.parametrize(
    ("dtype", "high", "shift"),
    [(np.int32, 1, 0), (np.int32, 2**31, 0), (np.uint8, 256, 0), (np.int64, 2**63, 0), (np.int64, 99, 40)],
)
def test_sorting_by_digits_agrees_with_numpy(size, dtype, high, shift):
    keys = np.random.default_rng(0).integers(0, high, size, dtype=dtype) << shift
    _, firsts, numbers, sizes = np.unique(keys, return_index=True, return_inverse=True, return_counts=True)
    assert np.array_equal(arrays.rising_order(keys), np.argsort(keys, kind="stable"))
    assert np.array_equal(arrays.runs(keys)[2], sizes)
    assert all(map(np.array_equal, arrays.numbered(keys), (numbers, firsts)))


def test_the_time_limit_acts_between_pieces():
    cut = arrays.pieces(arrays.PIECE + 1, Budget(0))
    assert next(cut) == slice(0, arrays.PIECE)
    with pytest.raises(ec.UndecidedError):
        next(cut)


def test_results_do_not_depend_on_the_size_of_pieces(monkeypatch):
    rng = np.random.default_rng(0)
    edges = np.column_stack([rng.permutation(60) % 10, 10 + rng.permutation(60) % 10]).tolist()
    lessons, matrix = [(*edge, 2) for edge in edges], rng.integers(0, 4, (9, 7))
    unavailable = {("teacher", teacher): [teacher] for teacher in range(10)}
    forbidden = {vertex: [vertex % 7] for vertex in range(20)}

    def results():
        return (
            ec.timetable(lessons, periods=20, days=4, unavailable=unavailable),
            ec.extend(edges, {0: 5}, forbidden, repeats="keep").colors.tolist(),
            ec.pack(edges, 3, repeats="keep").tolist(),
            ec.decompose(matrix),
        )

    whole = results()
    monkeypatch.setattr(arrays, "PIECE", 7)
    monkeypatch.setattr(arrays, "FEW_KEYS", 2)
    assert results() == whole
