"""decompose: a matrix as a sum of matchings."""

from typing import Any

from edgecolor.core import Budget
from edgecolor.io.objects.weight_matrix import positive_entries
from edgecolor.schedule.decomposition.padding import weighted_matchings


def decompose(matrix: Any) -> list[tuple[Any, list[tuple[int, int]]]]:
    """Write a non-negative matrix as a sum of few matchings, with the least total weight.

    The weights sum to the largest row or column sum L. If all those sums are equal, as in a doubly
    stochastic matrix, every matching is a full permutation. The number of matchings is a best effort, and
    at most the number of nonzeros plus the longer side. The matrix is padded to equal line sums, and the
    perfect matching with the heaviest least entry is peeled off each time. A search of bounded length then
    looks for fewer, among the matchings that use up many entries at once.

    Parameters
    ----------
    matrix
        A list of rows, a NumPy array or a SciPy sparse matrix, of any shape. Whole numbers, which must sum
        to less than 2**61, give integer weights, and Fractions and Decimals give Fractions. Both are exact.
        Other floats give floats, and each entry is met within 1e-9 · L (1e-6 · L for float32). Line sums of
        floats that agree within 1e-6 · L count as equal, and their differences then add to that tolerance.

    Returns
    -------
    list
        ``(weight, [(row, column), ...])``, the heaviest first. No row or column is twice in one list.
        Adding each weight to its cells gives the matrix.

    Examples
    --------
    >>> import edgecolor as ec
    >>> ec.decompose([[3_000_000_000, 1], [1, 3_000_000_000]])
    [(3000000000, [(0, 0), (1, 1)]), (1, [(0, 1), (1, 0)])]
    >>> ec.decompose([[0.75, 0.25], [0.25, 0.75]])
    [(0.75, [(0, 0), (1, 1)]), (0.25, [(0, 1), (1, 0)])]
    """
    rows, columns, weights, restore, noise = positive_entries(matrix)
    terms = weighted_matchings(rows, columns, weights, Budget(), noise)
    return [(restore(count), cells) for count, cells in terms]
