cimport cython
from libc.stdint cimport int64_t, uint8_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

@cython.final
cdef class Columns:
    cdef readonly int height, width, num_edges
    cdef readonly int64_t[::1] cells
    cdef const int[:, ::1] endpoints
    cdef const int[::1] degrees
    cdef const uint8_t[::1] sides
    cdef int[:, ::1] load
    cdef int[::1] place
    cdef Budget budget

    @cython.locals(colors="int[::1]", column=Py_ssize_t, color=int, cell=Py_ssize_t)
    cpdef colors(self, const int[::1] palette)

    @cython.locals(side=int, open_group=int, last_group=int, vertex=Py_ssize_t, degree=int, group=int)
    cdef int _merge(self) except -1 nogil

    @cython.locals(row=int, vertex=Py_ssize_t, group=int)
    cdef int _find_first_cells(self) except -1 nogil

    @cython.locals(size=int64_t, edge=int64_t, first=int, second=int, cell=int)
    cdef int _fill(self) except -1 nogil

    @cython.locals(padding=int64_t, right=int, row=int, column=int)
    cdef int _pad(self) except -1 nogil
