cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.adjacency cimport Adjacency
from edgecolor.core.partial cimport PartialColoring

cdef int SCANNED_COLORS

@cython.final
cdef class Closures:
    cdef PartialColoring partial
    cdef Adjacency adjacency
    cdef int[::1] vertex_mark, links, members, rim, best, color_mark, missing
    cdef int visit, size, rim_size, num_missing, best_size
    cdef int64_t num_inside, most_needed

    @cython.locals(last_step=int64_t, index=Py_ssize_t)
    cpdef overfull_set(self, const int[::1] holes, int64_t steps_each, int64_t steps)

    @cython.locals(needed_before=int64_t, vertices_done=int, colors_done=int, index=int)
    cdef int _close(self, int hole, int64_t last_step) except -1 nogil

    @cython.locals(position=int, neighbor=int)
    cdef int _include(self, int vertex) except -1 nogil
    cdef inline void _reach(self, int vertex) noexcept nogil

    @cython.locals(best=int, kept=int, most=int, index=int, vertex=int)
    cdef int _best_linked(self) except -2 nogil

    @cython.locals(cursor=int, color=int)
    cdef int _note_missing(self, int vertex) except -1 nogil
    @cython.locals(position=int, neighbor=int)
    cdef int _neighbor_at(self, int vertex, int color) noexcept nogil
