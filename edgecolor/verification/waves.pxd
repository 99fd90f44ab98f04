cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.budget cimport Budget

cdef int64_t MAX_STEPS

@cython.final
cdef class Waves:
    cdef int64_t[::1] start
    cdef int[::1] links, queue, owner, wave
    cdef int[:, ::1] met
    cdef int num_edges, distance, number
    cdef Budget budget
    cdef object too_dense, degrees

    @cython.locals(color=Py_ssize_t, index=int)
    cpdef clashes(self, const int[::1] edges, const int[::1] starts)

    @cython.locals(count="int[::1]", index=Py_ssize_t, place=int)
    cdef _counts(self, const int[::1] edges, int steps)

    @cython.locals(head=int, stop=int, place=int, at=int64_t)
    cdef int _run(self, int size, int steps) except -1
    cdef void _meet(self, int edge, int other, int node) noexcept nogil
