cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.budget cimport Budget
from edgecolor.core.partial cimport PartialColoring
from edgecolor.core.paths cimport Paths
from edgecolor.core.rng cimport Random

cdef int TRIES, SETBACK

@cython.final
cdef class KempeRepair:
    cdef readonly PartialColoring partial
    cdef Paths paths
    cdef Budget budget
    cdef Random rng
    cdef int num_movable, first_leaf, capacity, first_open, num_holes, fewest, max_length
    cdef int[::1] size, holes

    @cython.locals(end=int64_t, stop=int64_t, index=int)
    cpdef search(self, int64_t steps, int64_t patience)

    @cython.locals(is_boxed_in=bint, _=int, edge=int, side=int, near=int, far=int, color=int, other=int)
    cdef int _mend(self, int index) except -1 nogil

    @cython.locals(first=int, second=int, color=int)
    cdef int _fit(self, int edge) except -1 nogil

    @cython.locals(length=int, end=int)
    cdef int _swap(self, int vertex, int color, int other, int avoid) except -1 nogil

    @cython.locals(evicted=int, candidate=int)
    cdef int _place(self, int edge, int color) except -2 nogil

    @cython.locals(edge=int, color=int, first=int, second=int)
    cdef int _force(self, int index) except -1 nogil

    cdef inline int _give(self, int edge, int color) except -1 nogil

    @cython.locals(color=int)
    cdef inline int _take(self, int edge) except -1 nogil
