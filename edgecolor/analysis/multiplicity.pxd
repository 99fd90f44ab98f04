cimport cython

from edgecolor.core.budget cimport Budget

@cython.locals(
    ends="const int[:, ::1]", stop="int[::1]", higher="int[::1]", seen="int[::1]", edge=Py_ssize_t, vertex=int,
    most=int, low=int, high=int, first=int, position=int, other=int,
)
cdef _count_pairs(graph, Budget budget)
