cimport cython

from edgecolor.core.budget cimport Budget

cdef int WIDE_LEVEL, LOW_BITS

@cython.locals(
    endpoints="const int[:, ::1]", level="unsigned char[::1]", is_near="unsigned char[::1]", depth=int, size=int,
    before=int, num_closing=int, edge=Py_ssize_t, one=int, other=int,
)
cpdef bint is_tree_like(graph, int center, Budget budget) except -1
