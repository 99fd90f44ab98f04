cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.adjacency cimport Adjacency
from edgecolor.core.budget cimport Budget
from edgecolor.core.rng cimport Random

@cython.final
cdef class Neighborhoods:
    cdef const int[:, ::1] endpoints
    cdef Adjacency adjacency
    cdef Random rng
    cdef Budget budget
    cdef int[::1] seen, queue, arrival, taken, edges, flow_mark, tail
    cdef int call, center, visit, head, size, count

    @cython.locals(last_step=int64_t, index=Py_ssize_t, _=int)
    cpdef around(self, const int[::1] centers, int64_t size, int neck, int64_t most)

    @cython.locals(scanned=int64_t, vertex=int, first=int, stop=int, position=int, edge=int)
    cdef int _grow(self, int center, int64_t size) except -1 nogil
    cdef inline void _reach(self, int vertex, int edge) noexcept nogil

    @cython.locals(edge=int)
    cdef void _plug(self, int vertex) noexcept nogil

    @cython.locals(index=int, vertex=int, first=int, stop=int, position=int, edge=int)
    cdef int _collect(self) except -1 nogil
