cimport cython
from libc.stdint cimport uint64_t

from edgecolor.conflicts.lists cimport Lists
from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

cdef uint64_t EVERY

@cython.final
cdef class Rules:
    cdef readonly Lists ends, barred, allowed
    cdef readonly bint has_barred, has_allowed, has_lists
    cdef readonly object capacities

    @cython.locals(word=uint64_t)
    cpdef uint64_t word(self, int item, int first) noexcept nogil
    cpdef uint64_t allowed_word(self, int item, int first) noexcept nogil
    cpdef uint64_t barred_word(self, int vertex, int first) noexcept nogil

    @cython.locals(is_permitted="unsigned char[::1]", index=Py_ssize_t)
    cpdef permits(self, const int[::1] items, const int[::1] colors, Budget budget)
    cdef bint _permits(self, int item, int color) noexcept nogil

@cython.locals(low=int, high=int, middle=int)
cdef int _seek(Lists lists, int index, int color) noexcept nogil
@cython.locals(at=int, found=bint)
cdef bint _has(Lists lists, int index, int color) noexcept nogil
@cython.locals(word=uint64_t, at=int)
cdef uint64_t _listed(Lists lists, int index, int first) noexcept nogil
