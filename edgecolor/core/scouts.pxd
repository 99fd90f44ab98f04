cimport cython
from libc.stdint cimport int64_t

from edgecolor.core cimport bits
from edgecolor.core.partial cimport PartialColoring
from edgecolor.core.rng cimport Random

cdef int LANES

@cython.final
cdef class Scouts:
    cdef PartialColoring partial
    cdef int[::1] slots
    cdef int[:, ::1] lacks, walkers
    cdef int64_t width, crossing, length
    cdef int num_walkers, row
    cdef bint has_arrival

    @cython.locals(size=int, position=int, lane=int, side=int)
    cdef int start(self, int[::1] holes, int first, int stop, Random rng) except -1 nogil
    @cython.locals(row=int, lane=int, column=int)
    cdef int next_arrival(self, int limit) except -2 nogil
    @cython.locals(first_color=int, second_color=int, first=int, second=int)
    cdef inline bint _advance(self, int row) except -1 nogil
    cdef inline int64_t _place(self, int vertex, int color) noexcept nogil
