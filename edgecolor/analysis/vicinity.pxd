cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.adjacency cimport Adjacency
from edgecolor.core.partial cimport PartialColoring

@cython.final
cdef class Vicinity:
    cdef PartialColoring partial
    cdef Adjacency adjacency
    cdef int[::1] vertex_mark, members, best, color_mark, missing, edge_mark, edges
    cdef int visit, size, num_missing, best_size
    cdef int64_t num_inside, most_needed

    @cython.locals(last_step=int64_t, index=Py_ssize_t)
    cpdef overfull_closure(self, const int[::1] holes, int64_t steps_each, int64_t steps)

    @cython.locals(
        count=int, scanned=int64_t, first_visit=int, index=Py_ssize_t, head=int, stop=int64_t, vertex=int,
        position=int, edge=int,
    )
    cpdef balls(self, const int[::1] holes, int64_t edges_each, int64_t most)

    cdef void _begin(self) noexcept nogil
    cdef void _add(self, int vertex) noexcept nogil

    @cython.locals(needed_before=int64_t, vertices_done=int, colors_done=int, index=int)
    cdef int _close(self, int hole, int64_t last_step) except -1 nogil

    @cython.locals(position=int)
    cdef int _include(self, int vertex) except -1 nogil

    @cython.locals(cursor=int, color=int)
    cdef int _note_missing(self, int vertex) except -1 nogil
