cimport cython

from edgecolor.core.budget cimport Budget
from edgecolor.core.rng cimport Random

cdef Py_ssize_t SIGHT

@cython.final
cdef class LookaheadWalker:
    cdef int[::1] right, edge, mates, chosen, free
    cdef Py_ssize_t size, degree
    cdef Random rng
    cdef Budget budget

    @cython.locals(count=int, remaining=int, index=int)
    cpdef match_first_row(self)

    @cython.locals(right=Py_ssize_t)
    cdef int _note_mates(self) except -1 nogil

    @cython.locals(count=int, left=Py_ssize_t, right=Py_ssize_t)
    cdef int _match_greedily(self) except -1 nogil

    @cython.locals(slot=Py_ssize_t, fallback=int, right=int, _=Py_ssize_t)
    cdef inline int _look(self, Py_ssize_t left, Py_ssize_t row) noexcept nogil

    @cython.locals(left=Py_ssize_t, right=Py_ssize_t, following=Py_ssize_t)
    cdef int _walk_from(self, Py_ssize_t start) except -1 nogil

    @cython.locals(left=Py_ssize_t, slot=Py_ssize_t, rows=Py_ssize_t)
    cdef int _lift(self) except -1 nogil
