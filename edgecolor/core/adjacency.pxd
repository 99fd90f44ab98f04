cimport cython

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

@cython.final
cdef class Adjacency:
    cdef const int[:, ::1] endpoints
    cdef readonly int[::1] start, edge, neighbor
    cdef Budget budget

    @cython.locals(edge=Py_ssize_t, side=int, vertex=int, position=int)
    cdef int _fill(self) except -1 nogil
