"""Tables with a place for each vertex or edge, for searches that may visit few of them."""

import math
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

LEAST_MAPPED = 1 << 18


def scratch(*shape: int, dtype: DTypeLike = np.int32) -> NDArray[Any]:
    """Zeros that take memory only in the small pages that are written, and give it back when freed.

    Those of ``np.zeros`` may lie in huge pages, or in heap memory that is cleared all at once.
    """
    size = math.prod(shape)
    if size < LEAST_MAPPED:
        return np.zeros(shape, dtype=dtype)
    import mmap

    pages = mmap.mmap(-1, size * np.dtype(dtype).itemsize, access=mmap.ACCESS_COPY)
    return np.frombuffer(pages, dtype=dtype).reshape(shape)
