cimport cython
from libc.stdint cimport int64_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget
from edgecolor.core.mates cimport Mates
from edgecolor.core.rng cimport Random

cdef int SHORTEST_LIMIT

@cython.final
cdef class Sweep:
    cdef Mates mates
    cdef Random rng
    cdef Budget budget
    cdef int[::1] table
    cdef int64_t width, offset
    cdef int tail, head, tail_lacks, head_lacks

    @cython.locals(
        endpoints="const int[:, ::1]", patience=int64_t, broke_at=int64_t, edge=Py_ssize_t, side=int, row=int64_t,
        start=int, credit=int64_t,
    )
    cpdef run(self, int64_t wage, bint is_random)
    @cython.locals(turn=int, limit=int, length=int, _=int)
    cdef bint _repair(self, int64_t last_step) except -1 nogil
    @cython.locals(behind=int, ahead=int, color=int, length=int, latest=int, distance=int, is_behind=bint)
    cdef int _join(self, int limit) except -2 nogil
    cdef inline int _turn(self) noexcept nogil
    @cython.locals(third=int, vertex=int, color=int, length=int)
    cdef int _change_lack(self, int limit) except -1 nogil
