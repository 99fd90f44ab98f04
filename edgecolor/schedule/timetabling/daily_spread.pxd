cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.budget cimport Budget
from edgecolor.core.rng cimport Random

cdef int FREE, BLOCKED, WANDER

@cython.final
cdef class DailySpread:
    cdef int[:, ::1] at
    cdef const int[:, ::1] courses, parties
    cdef int64_t[::1] seen
    cdef int64_t stamp
    cdef int64_t[:, ::1] count, least, most
    cdef int[::1] size, day, path, misfits
    cdef int rooms, num_misfits
    cdef readonly int64_t cost
    cdef Budget budget
    cdef Random rng

    @cython.locals(lowest=int64_t, stop=int64_t, stale=int64_t)
    cpdef search(self, int64_t patience, int odds)

    @cython.locals(course=int, side=int, vertex=int, day=int)
    cdef int _list_misfits(self) except -1 nogil

    @cython.locals(period=int, other=int, is_promising=bint)
    cdef int _try_at(self, int vertex, int odds) except -1 nogil

    @cython.locals(side=int, party=Py_ssize_t)
    cdef inline int _mends(self, int course, int day, int other) noexcept nogil

    @cython.locals(before=int64_t, partner=int, full=int, _=int, candidate=int)
    cdef int _try(self, int vertex, int period, int other, int odds) except -1 nogil

    @cython.locals(length=int, way=int, vertex=int, course=int, side=int, index=int)
    cdef int _swap(self, int start, int period, int other) except -1 nogil

    @cython.locals(course=int)
    cdef inline void _move(self, int vertex, int source, int target) noexcept nogil

    cdef inline void _shift(self, Py_ssize_t party, int source, int target) noexcept nogil

    @cython.locals(count=int64_t, hours=int64_t)
    cdef inline int64_t _penalty(self, Py_ssize_t party, int day) noexcept nogil
