cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.budget cimport Budget
from edgecolor.core.rng cimport Random

cdef int SMALL_PIECE
cdef int64_t RANK_UNIT

@cython.final
cdef class Pieces:
    cdef Random rng
    cdef Budget budget
    cdef const int[:, ::1] endpoints
    cdef int num_own_edges, num_own_vertices, num_edges, num_vertices
    cdef int[::1] port, half, edges, leader, order, entry, rank, span, size, joined
    cdef const int[::1] colors
    cdef int[:, ::1] renamed
    cdef int64_t[:, :, ::1] far
    cdef unsigned char[::1] is_settled, in_tree

    @cython.locals(before=int, position=Py_ssize_t, root=int)
    cpdef int split(self) except -1
    @cython.locals(root=int)
    cpdef join(self, colors)
    @cython.locals(half=int, port=int)
    cdef int _plug_in(self) except -1 nogil
    cdef inline int _plug(self, int half, int port) noexcept nogil
    @cython.locals(position=Py_ssize_t, vertex=int, edge=int, first=int, second=int)
    cdef int _span_forest(self) except -1 nogil
    cdef inline int _find(self, int vertex) noexcept nogil
    @cython.locals(count=int, depth=int, vertex=int, port=int, half=int, child=int)
    cdef int _walk_tree(self, int root) except -1 nogil
    @cython.locals(position=int, left=int, vertex=int, parent=int, way=int, place=int)
    cdef int _split_tree(self, int count) except -1 nogil
    @cython.locals(place=int, port=int, half=int, rank=int)
    cdef int _note_own_edges(self, int vertex, int count) except -1 nogil
    @cython.locals(place=int)
    cdef inline int _note(self, int vertex, int way, int64_t key) noexcept nogil
    @cython.locals(leaving=int, first=int, second=int, way=int, outside=int, place=int)
    cdef bint _cut_off(self, int vertex, int count) except -1 nogil
    cdef int _cut_edge(self, int half, int number) except -1 nogil
    @cython.locals(color=int, depth=int, vertex=int, twin=int, has_new_twin=bint, number=int, half=int, neighbor=int)
    cdef int _rename_from(self, int root) except -1 nogil
