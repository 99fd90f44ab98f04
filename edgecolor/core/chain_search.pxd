cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.partial cimport PartialColoring
from edgecolor.core.paths cimport Paths
from edgecolor.core.rng cimport Random
from edgecolor.core.scouts cimport Scouts

cdef int TRIES, FIRST_LIMIT, SCOUTED_EDGES, SCOUTED_HOLES

@cython.final
cdef class Search:
    cdef readonly PartialColoring partial
    cdef Paths paths
    cdef Scouts scouts
    cdef bint has_scouts
    cdef Random rng
    cdef object array
    cdef int[::1] pending
    cdef readonly int count, limit
    cdef int kept, position, stop

    @cython.locals(stop=int64_t)
    cpdef int run(self, int64_t max_steps) except -1
    @cython.locals(_=int)
    cdef int _advance(self, int num_holes) except -1 nogil
    @cython.locals(size=int, lane=int)
    cdef int _attempt_scouted(self) except -1 nogil
    @cython.locals(attempt=int, edge=int, first=int, second=int, shared=int, side=int, lacks=int, other_lacks=int)
    cdef int _attempt(self, int position, int first_lacks, int second_lacks) except -1 nogil
    cdef int _finish(self, int position) except -1 nogil
    @cython.locals(length=int, cut=int)
    cdef int _move_hole(self, int position, int side, int lacks, int other_lacks) except -1 nogil
    @cython.locals(third=int, length=int)
    cdef int _change_lack(self, int vertex, int lacks, int avoided) except -1 nogil
