cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.adjacency cimport Adjacency
from edgecolor.core.budget cimport Budget
from edgecolor.core.heap cimport Heap

cdef int64_t ENDLESS, FIRST_REACH, SWEEPS

@cython.final
cdef class Flow:
    cdef int[::1] start, edge, neighbor, twin, load, entry, queue
    cdef int64_t[::1] weight, distance, offers
    cdef readonly int64_t[::1] price
    cdef unsigned char[::1] takes
    cdef int k, end, tail
    cdef int64_t length, reach
    cdef Budget budget
    cdef Heap heap
    cdef object graph, weights

    @cython.locals(position=int, edge=int)
    cdef _pair_positions(self, const int64_t[::1] weights, int[::1] seen)
    @cython.locals(vertex=int, index=int, _=int, count=int, waiting=int, order="int[::1]",
                   position=int, is_chosen="unsigned char[::1]")
    cpdef solve(self, prices=*)
    @cython.locals(count=int, position=int, refused=int64_t, accepted=int64_t)
    cdef int _estimate_price(self, int vertex) except -1 nogil
    @cython.locals(low=int, high=int, left=int, right=int, pivot=int64_t, found=int64_t)
    cdef int64_t _select(self, int count, int rank) except -1 nogil
    cdef _first_choice(self)
    @cython.locals(head=int, stop=int64_t, key=int64_t, vertex=int, position=int, before=int, twin=int, change=int64_t)
    cdef int _search(self, int root) except -1 nogil
    @cython.locals(
        takes=bint, here=int64_t, price=int64_t, first=int, stop=int, position=int, neighbor=int,
        profit=int64_t, there=int64_t,
    )
    cdef int _scan(self, int vertex) except -1 nogil
    @cython.locals(border=int)
    cdef int _toggle(self, int vertex, int position) noexcept nogil
    @cython.locals(vertex=int, shares=int64_t[::1])
    cdef _even_shares(self)
