cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.adjacency cimport Adjacency
from edgecolor.core.budget cimport Budget

@cython.final
cdef class Circuits:
    cdef readonly Adjacency lists
    cdef int[::1] head, weight, depth, path, path_edge
    cdef int degree, window, even_preference, odd_preference
    cdef readonly int64_t traversed
    cdef Budget budget

    @cython.locals(root=int)
    cpdef matching(self)

    @cython.locals(vertex=int, top=int, position=int, edge=int, bottom=int)
    cdef int _settle(self, int root) except -1 nogil

    @cython.locals(stop=int, arrival=int, preference=int, best=int, best_score=int, position=int, edge=int, score=int)
    cdef inline int _choose(self, int vertex, int top) noexcept nogil

    @cython.locals(stop=int, found=int, head=int, position=int)
    cdef inline int _gather(self, int vertex) noexcept nogil

    @cython.locals(balance=int64_t, even_least=int, odd_least=int, place=int, even=int, odd=int, step=int)
    cdef int _shift(self, int bottom, int top) except -1 nogil
