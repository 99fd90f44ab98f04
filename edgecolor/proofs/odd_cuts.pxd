cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.adjacency cimport Adjacency
from edgecolor.core.budget cimport Budget

@cython.final
cdef class OddCuts:
    cdef Adjacency adjacency
    cdef Budget budget
    cdef const int64_t[::1] capacity
    cdef int64_t[::1] flow, value, seen, supply, demand, relayed
    cdef int[::1] owner, parent, home, queue, previous, arrival, side
    cdef int64_t cap, visit
    cdef int root, num_reached, side_size

    @cython.locals(last_step=int64_t, index=Py_ssize_t)
    cpdef search(self, const int[::1] order, int64_t limit)

    @cython.locals(sink=int, total=int64_t, pushed=int64_t)
    cdef bint _attach(self, int source, int64_t last_step) except -1 nogil

    @cython.locals(
        head=int, found=int64_t, vertex=int, position=int, stop=int, neighbor=int, edge=int, room=int64_t
    )
    cdef int64_t _sweep(self, int source, int sink, int64_t wanted) except -1 nogil
    cdef inline void _reach(self, int vertex, int previous, int edge, int64_t supply) noexcept nogil

    @cython.locals(index=int, vertex=int, total=int64_t, amount=int64_t)
    cdef int64_t _send(self, int source, int sink, int count) except -1 nogil

    @cython.locals(position=int, stop=int, neighbor=int, edge=int, part=int64_t)
    cdef int64_t _drain(self, int source, int sink, int vertex, int64_t amount) except -1 nogil

    @cython.locals(room=int64_t)
    cdef inline int64_t _room(self, int source, int tail, int head, int edge) noexcept nogil
    cdef inline void _push(self, int source, int tail, int head, int edge, int64_t amount) noexcept nogil

    @cython.locals(index=int, has_root=bint)
    cdef void _split(self, int source, int sink, int64_t value) noexcept nogil

    @cython.locals(vertex=int, count=int, best=int, leaf=int, index=int)
    cdef void _read_tree(self) noexcept nogil
