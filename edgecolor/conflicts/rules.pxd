cimport cython
from libc.stdint cimport uint64_t

from edgecolor.conflicts.lists cimport Lists
from edgecolor.core cimport bits

cdef uint64_t EVERY

@cython.final
cdef class Rules:
    cdef readonly Lists ends, barred, allowed
    cdef readonly bint has_barred, has_allowed, has_lists
    cdef readonly object capacities

    @cython.locals(word=uint64_t)
    cpdef uint64_t word(self, int item, int first) noexcept nogil

@cython.locals(word=uint64_t, low=int, high=int, middle=int)
cdef uint64_t _listed(Lists lists, int index, int first) noexcept nogil
