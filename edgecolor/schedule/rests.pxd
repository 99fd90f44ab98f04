cimport cython
from libc.stdint cimport int64_t

from edgecolor.conflicts.lists cimport Lists
from edgecolor.core.budget cimport Budget
from edgecolor.core.rng cimport Random

cdef int TRIES, LONGEST_TURN

@cython.final
cdef class Rounds:
    cdef Lists ends, held
    cdef Random rng
    cdef Budget budget
    cdef int count, num_items
    cdef int[:, ::1] member
    cdef int[::1] size
    cdef int64_t[::1] seen
    cdef int64_t stamp

    @cython.locals(item=int)
    cdef _fill(self, const int[::1] colors)
    @cython.locals(colors="int[::1]", here=int, slot=int)
    cpdef colors(self)
    @cython.locals(count=int64_t, here=int)
    cpdef clashes(self)
    @cython.locals(here=int, tries=int)
    cpdef sweep(self, int64_t stop)

    @cython.locals(low=int, high=int, other=int, before=int, slot=int)
    cdef int _turn(self, int here) except -1 nogil
    @cython.locals(side=int, beside=int, slot=int, there=int, other=int, before=int, _=int)
    cdef int _exchange(self, int here) except -1 nogil
    cdef inline void _swap(self, int here, int slot, int there, int other) noexcept nogil
    @cython.locals(place=int)
    cdef int _fits(self, int here, int slot, int there, int other) except -1 nogil
    cdef int _clashes(self, int here, int there) except -1 nogil
    cdef int _clashes_of(self, int here, int slot) except -1 nogil
    @cython.locals(slot=int)
    cdef inline int _mark_round(self, int here) noexcept nogil
    @cython.locals(count=int, slot=int)
    cdef inline int _marked_in(self, int here) except -1 nogil
    @cython.locals(at=int)
    cdef inline int _mark(self, Lists lists, int item) noexcept nogil
    @cython.locals(count=int, at=int)
    cdef inline int _marked(self, Lists lists, int item) except -1 nogil
