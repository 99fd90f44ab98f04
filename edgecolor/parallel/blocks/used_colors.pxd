cimport cython
from libc.stdint cimport int64_t, uint64_t

from edgecolor.core cimport bits

@cython.final
cdef class UsedColors:
    cdef readonly object array
    cdef int64_t[::1] start
    cdef int[::1] salt, skip
    cdef uint64_t[::1] words

    @cython.locals(found=uint64_t, turn=int)
    cpdef uint64_t word(self, int vertex, int index) noexcept nogil
    cpdef bint has(self, int vertex, int color) noexcept nogil
    @cython.locals(edge=Py_ssize_t)
    cpdef mark_all(self, const int[:, ::1] endpoints, const int[::1] colors)
    @cython.locals(holes=Py_ssize_t, last=Py_ssize_t, edge=Py_ssize_t, color=int, first=int, second=int, is_copy=bint)
    cpdef Py_ssize_t first_fit(self, const int[:, ::1] endpoints, int[::1] colors, int limit) except -1

    @cython.locals(start=int64_t, onward=int, taken=uint64_t)
    cdef inline int _lowest_shared(self, int busy, int other, int index) noexcept nogil
    cdef inline int _mark(self, int vertex, int color) noexcept nogil
    @cython.locals(size=int)
    cdef inline int _size(self, int vertex) noexcept nogil
    @cython.locals(size=int, place=int64_t)
    cdef inline int64_t _place(self, int vertex, int index) noexcept nogil
    @cython.locals(size=int, turn=int)
    cdef inline int _turn(self, int vertex, int index) noexcept nogil
