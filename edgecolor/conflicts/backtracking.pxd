cimport cython
from libc.stdint cimport int64_t

from edgecolor.conflicts.domains cimport Domains
from edgecolor.conflicts.pattern cimport Pattern
from edgecolor.core.budget cimport Budget
from edgecolor.core.rng cimport Random

cdef int _OPEN, _COLORED, _REFUTED
cdef int64_t DONE, UNTOUCHED, FIRST_PATIENCE

@cython.final
cdef class Backtracker:
    cdef Domains domains
    cdef Budget budget
    cdef readonly object colors
    cdef int[::1] order, place, starts
    cdef int[:, ::1] choices
    cdef Pattern pattern
    cdef Random rng
    cdef int64_t[::1] tree
    cdef readonly int record
    cdef int count, part, verdict, floor, num_choices, retried, deepest, cleared
    cdef int64_t retreat, misses, patience
    cdef bint is_symmetric

    @cython.locals(end=int64_t)
    cpdef int run(self, int64_t steps) except -1
    cdef int _begin(self) except -1 nogil
    cdef int _next_part(self) noexcept nogil

    @cython.locals(key=int64_t)
    cdef inline int64_t _node(self, int node) noexcept nogil

    @cython.locals(key=int64_t)
    cdef int64_t _key(self, int item) noexcept nogil

    @cython.locals(key=int64_t, node=int, low=int, high=int)
    cdef int _select(self) except -2 nogil

    @cython.locals(color=int)
    cdef int _choose(self, int item) except -1 nogil

    @cython.locals(best=int, least=int, ties=int)
    cdef int _first_color(self, int item) except -2 nogil

    @cython.locals(color=int)
    cdef int _next_color(self, int item) except -2 nogil
    cdef bint _may_take(self, int item, int color) noexcept nogil
    cdef int _restart(self) noexcept nogil
    cdef int _back_off(self) except -1 nogil
