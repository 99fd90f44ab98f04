cimport cython

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

@cython.final
cdef class Adjacency:
    cdef const int[:, ::1] endpoints
    cdef readonly int[::1] start, edge, neighbor
    cdef Budget budget

    @cython.locals(
        order="int[::1]", queue="int[::1]", state="unsigned char[::1]", count=int, head=int, tail=int,
        root=Py_ssize_t, vertex=int, position=int, neighbor=int,
    )
    cpdef breadth_first_edges(self)

    @cython.locals(edge=Py_ssize_t, side=int, vertex=int, position=int)
    cdef int _fill(self) except -1 nogil
