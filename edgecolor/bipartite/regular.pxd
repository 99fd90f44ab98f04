cimport cython

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

cdef int BUCKETS

@cython.final
cdef class Merger:
    cdef const int[:, ::1] endpoints
    cdef const int[::1] degrees
    cdef const unsigned char[::1] sides
    cdef int[::1] place, right, edge, cursor
    cdef int[:, ::1] load
    cdef int degree, size, shift
    cdef bint will_sort
    cdef Budget budget

    @cython.locals(vertex=Py_ssize_t, groups=int, open_group=int, open_load=int, degree=int)
    cdef int _merge(self, int side) except -1 nogil

    @cython.locals(vertex=Py_ssize_t, group=int, side=int)
    cdef int _reserve(self) except -1 nogil

    @cython.locals(
        count=Py_ssize_t, rows="int[:, ::1]", bucket=int, edge=Py_ssize_t, side=int, left=int, position=Py_ssize_t
    )
    cpdef _sort_edges(self)

    @cython.locals(is_sorted=bint, edge=Py_ssize_t, first=int, second=int, slot=int)
    cdef int _place_edges(self) except -1 nogil

    @cython.locals(partner=int, group=int, row=int)
    cdef int _pad(self) except -1 nogil

@cython.locals(seen=int[::1], before=int[::1], entry=Py_ssize_t)
cpdef occurrences(const int[::1] vertices, Py_ssize_t num_vertices, Budget budget)

@cython.locals(vertices="const int[::1]", degrees=int[::1], entry=Py_ssize_t)
cpdef graph_of(ends, Py_ssize_t num_vertices, Budget budget)
