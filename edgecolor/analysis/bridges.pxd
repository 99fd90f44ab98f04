cimport cython

from edgecolor.core.adjacency cimport Adjacency
from edgecolor.core.budget cimport Budget
from edgecolor.core.partial cimport PartialColoring
from edgecolor.core.paths cimport Paths

@cython.final
cdef class Bridges:
    cdef Adjacency adjacency
    cdef Budget budget
    cdef const int[:, ::1] endpoints
    cdef int[::1] cursor, number, low, arrival, bridges
    cdef int count, num_visited

    @cython.locals(vertex=int, position=int, neighbor=int, edge=int)
    cdef int _search(self, int root) except -1 nogil
    cdef int _enter(self, int vertex, int edge) except -1 nogil

    @cython.locals(edge=int, side=int, parent=int)
    cdef int _leave(self, int vertex) except -1 nogil

@cython.locals(paths=Paths, index=Py_ssize_t, edge=int, side=int, far=int, color=int)
cpdef color_bridges(PartialColoring partial, const int[::1] bridges)
