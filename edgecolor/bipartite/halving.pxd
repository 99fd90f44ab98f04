cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.budget cimport Budget

@cython.final
cdef class Halver:
    cdef int[::1] right, edge, partner, waiting
    cdef int size
    cdef Budget budget

    @cython.locals(row=int, rows=int, done=int64_t)
    cpdef split_down_to(self, int degree, int target, int64_t new_edges)

    @cython.locals(slot=int, vertex=int, other=int)
    cdef int _pair(self, int start, int count) except -1 nogil

    @cython.locals(first=int, slot=int, down=int, following=int)
    cdef int _alternate(self, int start, int half) except -1 nogil

    cdef inline void _swap(self, int first, int second) noexcept nogil
