import numpy as np
import pytest

from edgecolor.core.scratch import LEAST_MAPPED, scratch


@pytest.mark.parametrize("length", [0, 5, LEAST_MAPPED])
@pytest.mark.parametrize("dtype", [np.int32, np.uint64])
def test_rows_start_as_zeros_and_are_apart(length, dtype):
    first, second = table = scratch(2, length, dtype=dtype)
    assert (table.shape, table.dtype) == ((2, length), dtype)
    first += 7
    assert (first == 7).all()
    assert not second.any()
    assert not scratch(2, length, dtype=dtype).any()
