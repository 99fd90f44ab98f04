"""decompose: a matrix as a sum of matchings."""

from typing import Any

from edgecolor.core import Budget
from edgecolor.io.objects.weight_matrix import positive_entries
from edgecolor.schedule.decomposition import weighted_matchings


def decompose(matrix: Any) -> list[tuple[int, list[tuple[int, int]]]]:
    """Write a matrix of non-negative integers as a sum of matchings, with the least total weight.

    The weights sum to the largest row or column sum, which is exact. The number of matchings is a best
    effort, and at most the number z of nonzeros plus the longer side. The matrix is padded to equal line
    sums, and perfect matchings of heavy entries are peeled off. Each takes at most n augmenting paths of
    O(z) time, for n rows and columns, whatever the size of the entries.

    Parameters
    ----------
    matrix
        A list of rows, a NumPy array or a SciPy sparse matrix, of any shape. Its total is below 2**61.

    Returns
    -------
    list
        ``(count, [(row, column), ...])``, the largest count first. No row or column is twice in one list.
        Adding each count to its cells gives the matrix.

    Examples
    --------
    >>> import edgecolor as ec
    >>> ec.decompose([[3_000_000_000, 1], [1, 3_000_000_000]])
    [(3000000000, [(0, 0), (1, 1)]), (1, [(0, 1), (1, 0)])]
    """
    return weighted_matchings(*positive_entries(matrix), Budget())
