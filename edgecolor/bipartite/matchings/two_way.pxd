cimport cython
from libc.stdint cimport int64_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

cdef int64_t LAST_BASE, SPENT, BATCH

@cython.final
cdef class TwoWaySearch:
    cdef const int[::1] right
    cdef int[::1] records, free, forest, batch, reached
    cdef Py_ssize_t size, degree, stride, border, num_free, base, top, last_left, last_right
    cdef Budget budget

    @cython.locals(mates="int[::1]", right=Py_ssize_t, mate=int)
    cpdef run(self, int64_t allowance)

    @cython.locals(
        size=Py_ssize_t, stride=Py_ssize_t, border=Py_ssize_t, right=Py_ssize_t, left=Py_ssize_t,
        vertex=Py_ssize_t, ahead=Py_ssize_t, row=Py_ssize_t, coming=Py_ssize_t, neighbor=Py_ssize_t,
        best=Py_ssize_t, seen=int, most_seen=int,
    )
    cdef int _match_greedily(self) except -1 nogil

    @cython.locals(kept=Py_ssize_t, index=Py_ssize_t, vertex=Py_ssize_t)
    cdef int _drop_matched(self) except -1 nogil

    @cython.locals(index=Py_ssize_t, node=Py_ssize_t, stop=Py_ssize_t, count=Py_ssize_t)
    cdef int _grow_forest(self) except -1 nogil

    @cython.locals(parent=int)
    cdef inline bint _is_growing(self, Py_ssize_t node) noexcept nogil

    @cython.locals(count=Py_ssize_t, node=Py_ssize_t)
    cdef Py_ssize_t _gather(self, Py_ssize_t start, Py_ssize_t stop) noexcept nogil

    @cython.locals(index=Py_ssize_t, vertex=Py_ssize_t, reached=Py_ssize_t, entry=Py_ssize_t, holder=int)
    cdef void _load(self, Py_ssize_t count) noexcept nogil

    @cython.locals(vertex=Py_ssize_t, entry=Py_ssize_t, neighbor=Py_ssize_t, holder=Py_ssize_t)
    cdef inline int _expand(self, Py_ssize_t node) except -1 nogil

    cdef inline void _add_node(self, Py_ssize_t vertex, Py_ssize_t parent, Py_ssize_t root) noexcept nogil

    @cython.locals(vertex=Py_ssize_t, former=Py_ssize_t)
    cdef int _flip(self, Py_ssize_t node, Py_ssize_t partner) except -1 nogil
