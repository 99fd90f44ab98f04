cimport cython

from edgecolor.core.budget cimport Budget

@cython.locals(
    found="int[::1]", endpoints="const int[:, ::1]", degree="const int[::1]", count=Py_ssize_t, edge=Py_ssize_t
)
cpdef crowded_edges(graph, int num_colors, Py_ssize_t most, Budget budget)
