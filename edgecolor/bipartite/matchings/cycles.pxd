cimport cython

from edgecolor.core.adjacency cimport Adjacency
from edgecolor.core.budget cimport Budget

@cython.final
cdef class CycleSearch:
    cdef Adjacency lists
    cdef int[::1] cursor, depth, path, path_edge
    cdef signed char[::1] factor
    cdef Budget budget

    @cython.locals(root=int, top=int)
    cpdef run(self)

    @cython.locals(vertex=int, position=int, edge=int, bottom=int, place=int)
    cdef inline int _advance(self, int top) noexcept nogil
