cimport cython
from libc.stdint cimport uint8_t

from edgecolor.conflicts.reach cimport Conflicts

cdef int MOST_SHARED

@cython.final
cdef class Pattern:
    cdef Conflicts conflicts
    cdef readonly int[::1] colors
    cdef int[::1] most
    cdef uint8_t[::1] shared
    cdef int[:, ::1] near, partners
    cdef int[:, :, ::1] meetings
    cdef int num_colors, size
    cdef readonly bint is_on, is_useful

    cdef void begin(self, int size) noexcept nogil

    @cython.locals(count=int)
    cdef int look(self, int item, bint needs_color) except -1 nogil

    @cython.locals(count=int)
    cdef int novelty(self, int color) noexcept nogil

    @cython.locals(holds=int)
    cdef int enter(self, int item, int color, int sign) except -1 nogil
