cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.partial cimport PartialColoring
from edgecolor.core.paths cimport Paths
from edgecolor.core.rng cimport Random

cdef int TRIES, FIRST_LIMIT

@cython.final
cdef class Search:
    cdef readonly PartialColoring partial
    cdef Paths paths
    cdef Random rng
    cdef int[::1] pending
    cdef readonly int count, limit
    cdef readonly int64_t rounds
    cdef int position

    @cython.locals(stop=int64_t)
    cpdef int run(self, int64_t max_steps) except -1
    @cython.locals(attempt=int, edge=int, side=int, vertex=int, lacks=int, other_lacks=int)
    cdef bint _attempt(self) except -1 nogil
    @cython.locals(clash=int)
    cdef int _move_hole(self, int vertex, int color) except -1 nogil
    @cython.locals(third=int, length=int)
    cdef int _change_lack(self, int vertex, int lacks, int avoided) except -1 nogil
