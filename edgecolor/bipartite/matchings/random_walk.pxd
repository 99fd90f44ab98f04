cimport cython

from edgecolor.core.budget cimport Budget
from edgecolor.core.rng cimport Random

@cython.final
cdef class Walker:
    cdef const int[:, ::1] right
    cdef int[::1] row, mate, last_exit, unmatched
    cdef int degree
    cdef Random rng
    cdef Budget budget

    @cython.locals(done=int, pick=int, start=int)
    cpdef matched_rows(self, int part)

    @cython.locals(row=int)
    cdef int _walk(self, int vertex) except -1 nogil

    @cython.locals(partner=int, displaced=int)
    cdef int _augment(self, int vertex) except -1 nogil
