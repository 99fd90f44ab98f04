cimport cython

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

@cython.final
cdef class Forest:
    cdef const int[:, ::1] endpoints
    cdef int[::1] link
    cdef Budget budget

    @cython.locals(edge=Py_ssize_t, odd_edge=Py_ssize_t, first=int, second=int, side=int)
    cpdef Py_ssize_t join_all(self, bint stop_at_odd_cycle) except -2

    @cython.locals(vertex=Py_ssize_t)
    cpdef flattened(self)

    @cython.locals(side=int, link=int, found=int)
    cdef inline int _find(self, int vertex) noexcept nogil

@cython.locals(
    endpoints="const int[:, ::1]", roles="unsigned char[::1]", clash=int, edge=Py_ssize_t, left=int, right=int
)
cpdef column_sides(graph, Budget budget)
