cimport cython
from libc.stdint cimport int64_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

cdef int64_t BLOCK

@cython.final
cdef class Splitter:
    cdef int64_t[::1] ends
    cdef int[::1] right, edge, link, stops
    cdef int64_t size, degree, depth, finished, num_edges
    cdef Budget budget

    @cython.locals(stop=int, half=int)
    cpdef int advance(self) except -1

    @cython.locals(colors="int[::1]", row=int64_t, color=int, slot=int64_t)
    cpdef colors(self, const int[::1] palette)

    @cython.locals(done=int64_t, step=int64_t)
    cdef int _split(self, int64_t start, int64_t count) except -1 nogil

    @cython.locals(pair=int64_t, first=int64_t, second=int64_t, tag=int64_t, before=int64_t, after=int64_t)
    cdef void _join(self, int64_t base, int64_t count, int64_t low, int64_t high) noexcept nogil

    @cython.locals(pair=int64_t, tag=int)
    cdef void _direct(self, int64_t low, int64_t high) noexcept nogil

    @cython.locals(pair=int64_t, upper=int64_t, lower=int64_t, mask=int, first=int, second=int, change=int)
    cdef void _trade(self, int64_t base, int64_t count, int64_t low, int64_t high) noexcept nogil
