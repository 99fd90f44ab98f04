"""NumPy's ``.npy`` files: a list of edges, or a matrix."""

import io
import math

import numpy as np
from numpy.lib import format as npy_format

from edgecolor.core import Array
from edgecolor.errors import InvalidGraphError
from edgecolor.io.limits import check_header
from edgecolor.io.pairs import Listing
from edgecolor.io.pairs.matrices import array_edges


def read_npy(data: bytes, name: str, bipartite: bool) -> Listing:
    """The graph of the file's array."""
    return listing_of(array_in(data, name), name, bipartite)


def listing_of(array: Array, name: str, bipartite: bool) -> Listing:
    """As for an array in memory, but an edge and its reverse are one."""
    listing = array_edges(array, bipartite=bipartite, source=name)
    return listing._replace(repeats="auto") if listing.loops == "raise" else listing


def array_in(data: bytes, name: str) -> Array:
    """Read the array in place, so that a false shape in the header sets no memory aside. Runs no pickle."""
    file = io.BytesIO(data)
    try:
        is_old = npy_format.read_magic(file) == (1, 0)
        read_header = npy_format.read_array_header_1_0 if is_old else npy_format.read_array_header_2_0
        shape, fortran_order, dtype = read_header(file)
    except Exception as error:  # The header is Python source, and its parser fails in many ways.
        raise InvalidGraphError(f"{name} is not a .npy file, or it is damaged: {error}") from None
    if dtype.kind not in "biufcSU" or dtype.itemsize == 0:
        raise InvalidGraphError(f"{name} holds {dtype}. Save an array of numbers or strings.")
    count = math.prod(shape)
    if min(shape, default=0) < 0 or count * dtype.itemsize > len(data) - file.tell():
        raise InvalidGraphError(f"{name} is too short for the shape {shape} in its header.")
    check_header(name, max(shape, default=0), 0, len(data))
    if len(shape) > 3:
        raise InvalidGraphError(f"{name} has shape {shape}, but a list of edges has shape (m, 2).")
    array = np.frombuffer(data, dtype, count, file.tell()).reshape(shape, order="F" if fortran_order else "C")
    if dtype.kind == "U" and count and array.ravel().view(dtype.byteorder + "u4").max() > 0x10FFFF:
        raise InvalidGraphError(f"{name} is damaged: its strings are not Unicode.")
    return array
