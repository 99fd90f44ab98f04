cimport cython
from libc.stdint cimport int64_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget
from edgecolor.core.rng cimport Random

@cython.final
cdef class Matcher:
    cdef int[::1] right, edge, state, free, neighbors, forest
    cdef Py_ssize_t size, degree
    cdef readonly Py_ssize_t num_free
    cdef Random rng
    cdef Budget budget

    cpdef search(self, int64_t allowance)

    @cython.locals(count=int, chosen=int)
    cpdef walk(self)

    @cython.locals(left=Py_ssize_t, slot=Py_ssize_t)
    cpdef lift(self)

    cdef inline Py_ssize_t _right_end(self, Py_ssize_t left, Py_ssize_t row) noexcept nogil

    @cython.locals(
        size=Py_ssize_t, degree=Py_ssize_t, left=Py_ssize_t, row=Py_ssize_t, ahead=Py_ssize_t,
        right=Py_ssize_t, seen=int64_t, best=int64_t,
    )
    cdef int _match_greedily(self) except -1 nogil

    @cython.locals(kept=Py_ssize_t, index=Py_ssize_t, vertex=Py_ssize_t)
    cdef int _drop_matched(self) except -1 nogil

    @cython.locals(
        size=Py_ssize_t, degree=Py_ssize_t, top=Py_ssize_t, index=Py_ssize_t, node=Py_ssize_t,
        last_left=Py_ssize_t, last_right=Py_ssize_t, ahead=Py_ssize_t, slot=Py_ssize_t, vertex=Py_ssize_t,
        root=Py_ssize_t, neighbor=Py_ssize_t, holder=Py_ssize_t,
    )
    cdef Py_ssize_t _grow_forest(self) except -1 nogil

    cdef inline Py_ssize_t _add_node(
        self, Py_ssize_t node, Py_ssize_t vertex, Py_ssize_t parent, Py_ssize_t root
    ) noexcept nogil

    @cython.locals(vertex=Py_ssize_t, former=Py_ssize_t)
    cdef int _flip(self, Py_ssize_t node, Py_ssize_t partner) except -1 nogil

    @cython.locals(node=Py_ssize_t, vertex=Py_ssize_t)
    cdef int _clear(self, Py_ssize_t top) except -1 nogil

    @cython.locals(left=Py_ssize_t, right=Py_ssize_t, following=Py_ssize_t)
    cdef int _walk_from(self, Py_ssize_t start) except -1 nogil
