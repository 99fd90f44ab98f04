cimport cython

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

cdef int FETCHED

@cython.final
cdef class BreadthFirst:
    cdef readonly object graph, vertices, edges
    cdef readonly int widest
    cdef Budget budget
    cdef int[::1] rows, start, queue, degree, root, order
    cdef int[:, ::1] endpoints
    cdef int head, tail, count, num_roots

    @cython.locals(row=int, vertex=int, edge=Py_ssize_t, side=int, position=int)
    cdef _run(self, const int[:, ::1] endpoints, const int[::1] degrees, int first)
    @cython.locals(position=int, number=int, count=int)
    cdef int _search(self, int row) except -1 nogil
    cdef inline int _reach(self, int row) noexcept nogil
    @cython.locals(position=int)
    cdef inline int _fetch(self, int row) noexcept nogil
