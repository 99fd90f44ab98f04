cimport cython

from edgecolor.core cimport bits
from edgecolor.core.adjacency cimport Adjacency
from edgecolor.core.budget cimport Budget

cdef int ORDERED_EDGES

@cython.final
cdef class Peeling:
    cdef const int[:, ::1] endpoints
    cdef Budget budget
    cdef Adjacency adjacency
    cdef int[::1] degree, full_neighbors, order, ends, stop, changed, changed_in
    cdef unsigned char[::1] is_peeled
    cdef int num_colors, num_changed
    cdef readonly int count, num_levels

    @cython.locals(edge=Py_ssize_t, side=int)
    cdef int _sweep(self) except -1 nogil
    @cython.locals(removed=int, position=int, num_edges=int, is_thin=bint)
    cdef int _peel_levels(self) except -1 nogil
    @cython.locals(position=int, side=int, vertex=int, entry=int)
    cdef inline int _remove(self, int first, int stop, bint is_noted) except -1 nogil
    @cython.locals(vertex=int, removed=int, count=int, entry=int, edge=int)
    cdef int _peel_in_order(self) except -1 nogil
    @cython.locals(kept=int, is_full=bint, entry=int, edge=int, neighbor=int)
    cdef inline int _examine(self, int vertex) except -1 nogil
    cdef inline int _note_change(self, int vertex) noexcept nogil
    cdef inline bint _is_weak(self, int first, int second) noexcept nogil
    @cython.locals(weak=bint)
    cdef inline bint _is_weak_at(self, int center, int leaf) noexcept nogil
    @cython.locals(side=int)
    cdef inline int _peel(self, int edge) noexcept nogil
    cdef inline int _end_level(self) noexcept nogil
