cimport cython
from libc.stdint cimport int64_t

from edgecolor.core cimport bits
from edgecolor.core.partial cimport PartialColoring

@cython.final
cdef class Paths:
    cdef PartialColoring partial
    cdef int[::1] slots
    cdef int64_t width
    cdef readonly int longest, walked
    cdef readonly bint closed
    cdef readonly int[:, ::1] trail

    @cython.locals(vertex=int, color=int, length=int)
    cpdef int walk(self, int start, int present, int absent, int limit) except -2 nogil
    @cython.locals(onward=int, position=int, vertex=int, ahead=int64_t, behind=int64_t, edge=int)
    cpdef int swap(self, int row, int length, int present, int absent) except -1 nogil
    @cython.locals(length=int, end=int)
    cpdef int flip(self, int start, int present, int absent) except -1 nogil
    @cython.locals(first=int, second=int, both=int, color=int, length=int)
    cpdef bint join(self, int edge, int first_lacks, int second_lacks, int limit) except -1 nogil
    @cython.locals(neighbor=int)
    cdef inline int _step(self, int vertex, int color) except -2 nogil
    @cython.locals(edge=int)
    cdef int _recolor_end(self, int vertex, int old, int new) except -1 nogil
