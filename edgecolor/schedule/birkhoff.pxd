cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.budget cimport Budget

@cython.final
cdef class Peeler:
    cdef const int[::1] column
    cdef int[::1] start, stop, entry, chosen, owner, queue, parent, parent_position
    cdef int64_t[::1] weight
    cdef int64_t threshold
    cdef Budget budget

    @cython.locals(row=int, lightest=int64_t)
    cpdef int64_t peel(self, int[::1] matching) except -1

    @cython.locals(head=int, tail=int, found=int, row=int, position=int, owner=int)
    cdef int _augment(self, int root) except -1 nogil

    cdef void _flip(self, int root, int row, int position) noexcept nogil

    @cython.locals(heaviest=int64_t, row=int, position=int)
    cdef int _lower_threshold(self) except -1 nogil

    cdef inline void _exchange(self, int first, int second) noexcept nogil
