cimport cython

from edgecolor.core cimport bits
from edgecolor.core.adjacency cimport Adjacency
from edgecolor.core.budget cimport Budget

@cython.final
cdef class Bottleneck:
    cdef object graph
    cdef int num_colors
    cdef Budget budget
    cdef Adjacency adjacency
    cdef const int[:, ::1] endpoints
    cdef int[::1] queue, arrival, room
    cdef unsigned char[::1] is_seen, flow

    @cython.locals(head=int, vertex=int, position=int, neighbor=int, edge=int)
    cdef bint _augment(self, int count) except -1
    cdef inline int _fetch(self, int head) noexcept nogil
