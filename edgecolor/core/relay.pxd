cimport cython
from libc.stdint cimport int64_t, uint32_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget
from edgecolor.core.mates cimport Mates

cdef int RUNNERS, SPACING

@cython.final
cdef class Relay:
    cdef Mates mates
    cdef Budget budget
    cdef int[::1] table, link, vertex, color, station
    cdef uint32_t[::1] words
    cdef int64_t width, offset
    cdef int num_vertices, last

    @cython.locals(station=int, vertex=int, row=int64_t, change=int)
    cpdef int swap(self, int start, int first, int second) except -1 nogil
    @cython.locals(count=int, station=int, row=int64_t, going=int, runner=int, color=int, onward=int)
    cdef int _mark_stretches(self, int start, int first, int second) noexcept nogil
    @cython.locals(row=int64_t)
    cdef inline int _send(self, int runner, int station, int vertex, int color) noexcept nogil
    @cython.locals(parent=int)
    cdef int _join(self, int one, int other) noexcept nogil
