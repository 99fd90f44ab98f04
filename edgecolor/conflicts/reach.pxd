cimport cython
from libc.stdint cimport int64_t

from edgecolor.conflicts.lists cimport Lists
from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

cdef int64_t MAX_ENTRIES, MAX_STEPS

@cython.final
cdef class Conflicts:
    cdef readonly Lists ends, held
    cdef readonly Budget budget
    cdef readonly int count, distance
    cdef Lists at
    cdef int[::1] found, item_seen, vertex_seen
    cdef int stamp

    cpdef prepare(self)
    cdef int around(self, int item) except -1 nogil
    cdef int around_vertex(self, int vertex) except -1 nogil

    @cython.locals(capped="int[::1]", total=int64_t, loads="const int[::1]")
    cpdef crowding(self)

    @cython.locals(start="int[::1]", size=int, parts=int, item=int)
    cpdef breadth_first(self, int root)

    cdef int _reach(self, int item, int hops) except -1 nogil
    cdef int _next_stamp(self) noexcept nogil

    cdef int _grow_from(self, int item, int head, int hops) except -1 nogil

    @cython.locals(stop=int, steps=int64_t)
    cdef int _grow(self, int head, int size, int hops) except -1 nogil

    @cython.locals(size=int64_t, end=int64_t)
    cdef bint _list(self, int[::1] start, int[::1] entry, bint writes) except -1
    cdef void _prefetch(self, int item) noexcept nogil
    cdef int64_t _list_ends(self, int near, int[::1] entry, int64_t size, bint writes) except -1 nogil
