cimport cython

from edgecolor.core.budget cimport Budget

@cython.final
cdef class Repeats:
    cdef const int[:, ::1] endpoints
    cdef int[::1] end, leader, behind
    cdef int[:, ::1] listed, queue
    cdef Budget budget

    @cython.locals(pair=Py_ssize_t, low=int, high=int, position=int, count=int)
    cdef int _sort(self) except -1 nogil

    @cython.locals(low=int, position=int, pair=int, high=int, head=int)
    cpdef find_leaders(self, bint mirrored_only)
