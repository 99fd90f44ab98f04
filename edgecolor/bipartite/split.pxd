cimport cython

from edgecolor.core.budget cimport Budget

@cython.final
cdef class EulerPartition:
    cdef const int[::1] vertex, weight
    cdef int[::1] partner, unpaired, share
    cdef signed char[::1] surplus
    cdef Budget budget

    @cython.locals(vertex=Py_ssize_t, edge=int, end=int)
    cpdef split(self)

    @cython.locals(edge=int)
    cdef int _pair(self) except -1 nogil

    @cython.locals(other=int)
    cdef inline void _join(self, int end) noexcept nogil

    @cython.locals(extra=int)
    cdef inline int _alternate(self, int end) except -1 nogil
