cimport cython
from libc.stdint cimport int64_t

from edgecolor.bipartite.columns cimport Columns
from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget
from edgecolor.core.rng cimport Random

@cython.final
cdef class Matcher:
    cdef int64_t[::1] cells
    cdef int[::1] state, free, neighbors, forest
    cdef Py_ssize_t height, degree
    cdef readonly Py_ssize_t num_free
    cdef Random rng
    cdef Budget budget

    cpdef search(self, int64_t allowance)

    @cython.locals(count=int, chosen=int)
    cpdef walk(self)

    @cython.locals(
        column=Py_ssize_t, row=Py_ssize_t, cell=Py_ssize_t, first=int64_t, other=int64_t, is_matched=int64_t,
        change=int64_t,
    )
    cpdef move_to_first_column(self)

    cdef inline Py_ssize_t _right_end(self, Py_ssize_t row, Py_ssize_t column) noexcept nogil

    @cython.locals(
        height=Py_ssize_t, degree=Py_ssize_t, row=Py_ssize_t, column=Py_ssize_t, ahead=Py_ssize_t,
        right=Py_ssize_t, seen=int64_t, best=int64_t,
    )
    cdef int _match_greedily(self) except -1 nogil

    @cython.locals(kept=Py_ssize_t, index=Py_ssize_t, vertex=Py_ssize_t)
    cdef int _drop_matched(self) except -1 nogil

    @cython.locals(
        height=Py_ssize_t, degree=Py_ssize_t, size=Py_ssize_t, index=Py_ssize_t, node=Py_ssize_t,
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
    cdef int _clear(self, Py_ssize_t size) except -1 nogil

    @cython.locals(row=Py_ssize_t, right=Py_ssize_t, following=Py_ssize_t)
    cdef int _walk_from(self, Py_ssize_t start) except -1 nogil
