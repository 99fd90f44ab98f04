cimport cython
from libc.stdint cimport int64_t, uint64_t

from edgecolor.conflicts.lists cimport Lists
from edgecolor.conflicts.reach cimport Conflicts
from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

cdef uint64_t EVERY
cdef int MOST_CANDIDATES, HUB_DEGREE

@cython.final
cdef class Cliques:
    cdef Conflicts conflicts
    cdef Lists held
    cdef Budget budget
    cdef readonly int[::1] crowding
    cdef int[::1] candidates, chosen, best, tops, ends, listed
    cdef int[:, ::1] ranked
    cdef uint64_t[::1] marks
    cdef uint64_t[:, ::1] adjacent, pool
    cdef readonly int size
    cdef int wanted, base, words, num_listed
    cdef int64_t end
    cdef bint lists

    @cython.locals(end=int64_t)
    cpdef search(self, const int[::1] seeds, int size, int64_t steps)
    cpdef full(self, int size, int64_t steps, most_entries)

    @cython.locals(count=int)
    cdef int _search_around(self, int seed, int least) except -1 nogil

    @cython.locals(hub=int, most=int)
    cdef int _hub_of(self, int item) noexcept nogil

    @cython.locals(kept=int)
    cdef int _choose_most_crowded(self, int count) except -1 nogil

    @cython.locals(met=uint64_t, stop=int, index=int)
    cdef int _link(self, int count) except -1 nogil

    @cython.locals(rest=uint64_t, depth=int, is_late=bint)
    cdef int _branch(self, int count) except -1 nogil

    @cython.locals(left=int, offered=int, color=int, index=int)
    cdef int _rank(self, int depth) except -1 nogil
    cdef int _record(self, int size) noexcept nogil
