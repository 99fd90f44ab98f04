cimport cython
from libc.stdint cimport int64_t, uint64_t

from edgecolor.conflicts.reach cimport Conflicts
from edgecolor.conflicts.rules cimport Rules
from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget
from edgecolor.core.rng cimport Random

cdef int64_t NEVER

@cython.final
cdef class Ejection:
    cdef Conflicts conflicts
    cdef Budget budget
    cdef Random rng
    cdef Rules rules
    cdef readonly object array
    cdef readonly int num_colors, num_holes, fewest
    cdef int[::1] colors, room, ring, extra_weight, lost
    cdef int64_t[::1] cost
    cdef int head, cursor
    cdef uint64_t allowed

    @cython.locals(end=int64_t)
    cpdef int run(self, int64_t steps) except -1

    @cython.locals(span=int)
    cdef int _move(self, int item) except -1 nogil

    @cython.locals(best=int, least=int64_t, cost=int64_t, ties=int)
    cdef int _cheapest(self, int item, int span) noexcept nogil
    cdef int _eject(self, int item) noexcept nogil
    cdef int _queue(self, int item) noexcept nogil
