cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.budget cimport Budget
from edgecolor.core.heap cimport Heap

@cython.final
cdef class Peeler:
    cdef const int[::1] row
    cdef int[::1] column, start, stop, entry, chosen, owner, queue, parent, parent_position
    cdef int64_t[::1] weight
    cdef int64_t threshold, floor
    cdef int tail
    cdef Heap heap
    cdef Budget budget

    @cython.locals(row=int, position=int, lightest=int64_t)
    cpdef int64_t peel(self, int[::1] matching) except -1

    @cython.locals(position=int)
    cdef int _take_free_column(self, int row) except -1 nogil

    @cython.locals(head=int, offered=int, found=int, row=int, position=int)
    cdef int _augment(self, int root) except -1 nogil

    @cython.locals(owner=int)
    cdef inline int _follow(self, int root, int row, int position) noexcept nogil

    cdef void _flip(self, int root, int row, int position) noexcept nogil

    @cython.locals(heaviest=int64_t, row=int, position=int)
    cdef int _lower_floor(self) except -1 nogil

    cdef inline void _exchange(self, int first, int second) noexcept nogil
