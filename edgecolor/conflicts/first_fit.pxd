cimport cython
from libc.stdint cimport uint64_t

from edgecolor.conflicts.lists cimport Lists
from edgecolor.conflicts.reach cimport Conflicts
from edgecolor.conflicts.rules cimport Rules
from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

cdef uint64_t EVERY

@cython.final
cdef class _Windows:
    cdef Lists held
    cdef Budget budget
    cdef Rules rules
    cdef int[::1] colors, room, given, placed, after, last_twin
    cdef const int[::1] waiting
    cdef uint64_t[::1] used
    cdef uint64_t offered
    cdef int num_given, num_placed

    @cython.locals(total="unsigned long long[::1]", ends=Lists, allowed=Lists, index=Py_ssize_t, item=int, at=int)
    cpdef signatures(self, const int[::1] items)

    @cython.locals(best="int[::1]", loads="const int[::1]")
    cpdef busiest(self, const int[::1] items)

    @cython.locals(following="int[::1]", front=int, previous=int)
    cpdef fill(self, const int[::1] waiting, int[::1] heads, const int[::1] shared, int first, int stop)

    cdef int _open(self, int first, int stop) except -1 nogil

    @cython.locals(previous=int, place=int, at=int, free=uint64_t)
    cdef int _fill_group(self, int head, int shared, int first) except -2 nogil
    cdef inline void _give(self, int item, int color) noexcept nogil
    cdef inline void _place(self, int item) noexcept nogil

@cython.locals(held=Lists, budget=Budget, last="int[::1]", index=Py_ssize_t, item=int, color=int, is_free=bint, at=int)
cpdef fit_listed(Conflicts conflicts, int[::1] colors, const int[::1] items, const int[::1] offers)
