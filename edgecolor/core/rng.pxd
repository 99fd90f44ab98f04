cimport cython
from libc.stdint cimport uint64_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

cdef uint64_t GOLDEN_RATIO

@cython.final
cdef class Random:
    cdef uint64_t state

    cpdef uint64_t word(self) noexcept nogil
    cpdef int below(self, int bound) noexcept nogil

    @cython.locals(last=Py_ssize_t, other=int)
    cpdef shuffle(self, int[::1] items, Budget budget)
