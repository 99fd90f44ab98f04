cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.adjacency cimport Adjacency
from edgecolor.core.budget cimport Budget

@cython.final
cdef class SearchOrder:
    cdef Adjacency adjacency
    cdef Budget budget
    cdef const int[::1] head_start
    cdef int[::1] edge, later, earlier, seen, links, bundle, waiting
    cdef unsigned char[::1] placed
    cdef int visit, length, num_waiting

    cdef int plan(self, int start, int64_t last_step, Py_ssize_t widest) except -1 nogil
    cdef void _reach(self, int vertex) noexcept nogil

    @cython.locals(
        most_links=int, best=int, work=int64_t, index=int, most_nearby=int, vertex=int, nearby=int,
        position=int, chosen=int,
    )
    cdef int _take_best(self) except -1 nogil

    @cython.locals(first=int, stop=int, position=int, neighbor=int, step=int)
    cdef void _place(self, int vertex) noexcept nogil
