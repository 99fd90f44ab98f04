cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.adjacency cimport Adjacency
from edgecolor.core.budget cimport Budget

@cython.final
cdef class SmallestFirst:
    cdef Adjacency adjacency
    cdef Budget budget
    cdef int[::1] degree, order, place, bucket

    @cython.locals(vertex=int, done=int, arc=int)
    cpdef peel(self)

    @cython.locals(front=int)
    cdef inline void _lower_degree(self, int vertex, int removed) noexcept nogil
    cdef inline void _put(self, int vertex, int place) noexcept nogil

@cython.final
cdef class EdgeShares:
    cdef Budget budget
    cdef int[::1] start, neighbor, edge, mate, whole, share, height, next_arc, queue, below, top, population
    cdef int64_t[::1] excess
    cdef double[::1] split
    cdef int64_t allowance
    cdef int cut_off, highest

    cpdef overloaded(self)

    @cython.locals(vertex=int, arc=int, edge=int)
    cdef _lay_out(self, int[::1] lower_arc)

    @cython.locals(arc=Py_ssize_t)
    cdef int _record_split(self) except -1 nogil

    @cython.locals(vertex=int, arc=Py_ssize_t)
    cdef void _swap_excess_and_room(self) noexcept nogil

    @cython.locals(found=int, done=int, vertex=int, arc=int, other=int)
    cdef int _measure_heights(self) except -1 nogil

    @cython.locals(vertex=int)
    cdef int _push_for_a_while(self) except -1 nogil

    @cython.locals(arc=int, other=int, amount=int64_t)
    cdef int _push(self, int vertex) except -1 nogil

    @cython.locals(height=int, arc=int)
    cdef bint _relabel(self, int vertex) except -1 nogil
    cdef inline void _stack(self, int vertex) noexcept nogil
