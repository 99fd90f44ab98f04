cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.budget cimport Budget
from edgecolor.core.heap cimport Heap

cdef int64_t NEVER, FIRST_REACH
cdef int EVEN, FREE, ODD, PRICE, GROUP, OFFSET, SIGN

@cython.final
cdef class Matcher:
    cdef const int[::1] ends
    cdef int[::1] start, edge, neighbor, mate, top, following, queue, touched, unused
    cdef int[::1] base, name, first, last, sibling, link, largest, up, size
    cdef int64_t[::1] weight, listed_weight, mark, visit, half_price
    cdef int64_t[:, ::1] state
    cdef int64_t now, end_time, num_shrunk, num_searches, reach
    cdef int end_vertex, end_half, head, tail, num_touched, num_unused
    cdef Heap heap
    cdef Budget budget

    @cython.locals(vertex=int, position=int, roots="int[::1]", count=int, waiting=int, index=int)
    cpdef solve(self, int64_t stop=*)
    @cython.locals(vertex=int)
    cpdef edges(self)

    cdef _match_tight_edges(self)
    @cython.locals(price=int64_t, best=int, position=int, needed=int64_t)
    cdef int _match_greedily(self, int vertex) except -1 nogil
    cdef int _is_root(self, int vertex) noexcept nogil
    @cython.locals(index=int, stop=int64_t)
    cdef int _search(self, int root) except -1 nogil
    @cython.locals(position=int, price=int64_t, neighbor=int, group=int64_t, slack=int64_t)
    cdef int _scan(self, int vertex) except -1 nogil
    @cython.locals(node=int, half=int, one=int, other=int)
    cdef int _handle(self, int event) except -1 nogil
    @cython.locals(node=int, is_even=bint, time=int64_t, mate=int)
    cdef int _meet(self, int half, int other, int64_t slack) except -1 nogil
    cdef int _attach(self, int node, int sign, int up) except -1 nogil
    @cython.locals(vertex=int, _=int)
    cdef int _enqueue(self, int node) except -1 nogil
    @cython.locals(one=int, other=int, stem=int, parent=int, largest=int, child=int, blossom=int)
    cdef int _shrink(self, int half) except -1 nogil
    cdef int _common_ancestor(self, int one, int other) noexcept nogil
    @cython.locals(up=int, bottom=int, entry=int, child=int, is_forward=bint, sign=int)
    cdef int _expand(self, int blossom) except -1 nogil
    @cython.locals(vertex=int, position=int, _=int)
    cdef int _offer_edges(self, int node) except -1 nogil
    @cython.locals(child=int, bottom=int)
    cdef int _dissolve(self, int blossom) except -1 nogil
    @cython.locals(count=int, child=int, bottom=int)
    cdef int _dissolve_nest(self, int node, int64_t most) except -1 nogil
    @cython.locals(vertex=int, change=int64_t, _=int)
    cdef int _regroup(self, int node, int group) except -1 nogil
    @cython.locals(node=int)
    cdef void _flip(self, int vertex, int half) noexcept nogil
    @cython.locals(side=int, vertex=int)
    cdef void _pair(self, int half) noexcept nogil
    @cython.locals(change=int64_t)
    cdef inline void _set_sign(self, int node, int sign) noexcept nogil
    @cython.locals(group=int64_t, moved=int64_t, price=int64_t)
    cdef inline int64_t _price(self, int vertex) noexcept nogil
    @cython.locals(sign=int)
    cdef inline int _sign(self, int vertex) noexcept nogil
    @cython.locals(node=int)
    cdef inline int _node(self, int vertex) noexcept nogil
    cdef inline int _parent(self, int node) noexcept nogil
    @cython.locals(half=int)
    cdef inline int _leaving(self, int vertex, int position) noexcept nogil
