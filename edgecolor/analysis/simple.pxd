cimport cython

from edgecolor.core.budget cimport Budget

@cython.final
cdef class PairCounter:
    cdef const int[:, ::1] endpoints
    cdef Budget budget
    cdef int[::1] stop, higher, seen
    cdef readonly int most, pair_low, pair_high

    @cython.locals(edge=Py_ssize_t, vertex=Py_ssize_t)
    cdef int _sort(self) except -1 nogil
    @cython.locals(first=int, vertex=Py_ssize_t, position=int, other=int)
    cdef int _count(self) except -1 nogil
