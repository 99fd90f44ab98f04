cimport cython
from libc.stdint cimport int64_t, uint64_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

cdef Py_ssize_t BLOCK, AHEAD
cdef uint64_t CACHED_DEGREES

@cython.final
cdef class SmallIntegers:
    cdef const int[:, ::1] narrow
    cdef const int64_t[:, ::1] wide
    cdef int[:, ::1] copy
    cdef int[::1] degree
    cdef bint is_wide, has_loops
    cdef uint64_t skew, highest
    cdef Budget budget
    cdef readonly object endpoints
    cdef object degrees

    @cython.locals(start=Py_ssize_t, stop=Py_ssize_t, size=Py_ssize_t, fits=bint)
    cpdef bint run(self) except -1

    @cython.locals(edge=Py_ssize_t, first=uint64_t, second=uint64_t, room=uint64_t, skew=uint64_t,
                   highest=uint64_t, has_loops=bint, is_wide=bint, last_ahead=Py_ssize_t, side=int)
    cdef bint _take(self, Py_ssize_t start, Py_ssize_t stop) noexcept nogil

    @cython.locals(value=Py_ssize_t, count=Py_ssize_t, edge=Py_ssize_t, span=Py_ssize_t)
    cpdef close_gaps(self)

    cpdef census(self)

@cython.final
cdef class FarIntegers:
    cdef const int64_t[::1] values
    cdef int64_t[::1] found
    cdef int[::1] table
    cdef uint64_t salt
    cdef Py_ssize_t count
    cdef Budget budget

    @cython.locals(view=int[::1], position=Py_ssize_t, value=int64_t, slot=uint64_t)
    cpdef number_all(self)

    @cython.locals(slot=uint64_t, mask=uint64_t)
    cdef inline uint64_t _slot(self, int64_t value) noexcept nogil

    @cython.locals(number=Py_ssize_t)
    cdef int _grow(self) except -1 nogil
