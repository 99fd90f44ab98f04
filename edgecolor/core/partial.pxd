cimport cython
from libc.stdint cimport int64_t, uint64_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget
from edgecolor.core.rng cimport Random

@cython.final
cdef class PartialColoring:
    cdef readonly object graph, array
    cdef readonly int num_colors
    cdef readonly Budget budget
    cdef const int[:, ::1] endpoints
    cdef const int[::1] degree
    cdef int[::1] colors, slots, free, place, num_listed
    cdef uint64_t[::1] mask
    cdef int64_t[::1] start, free_start
    cdef uint64_t low_colors
    cdef int64_t width
    cdef bint has_tables

    @cython.locals(num_vertices=int64_t, num_slots=int64_t)
    cpdef build_tables(self)

    @cython.locals(other=int)
    cpdef int other_end(self, int edge, int vertex) except -2 nogil
    @cython.locals(edge=int)
    cpdef int edge_at(self, int vertex, int color) except -2 nogil
    @cython.locals(slot=int64_t, first=int)
    cpdef int neighbor_at(self, int vertex, int color) except -2 nogil
    cpdef bint is_free(self, int vertex, int color) except -1 nogil
    @cython.locals(side=int)
    cpdef int assign(self, int edge, int color) except -1 nogil
    @cython.locals(color=int)
    cpdef int unassign(self, int edge) except -1 nogil

    @cython.locals(rest=uint64_t)
    cpdef int seek_free(self, int vertex, int cursor) except -2 nogil
    @cython.locals(color=int)
    cpdef int color_at(self, int vertex, int cursor) except -1 nogil
    @cython.locals(cursor=int)
    cpdef int free_color(self, int vertex) except -2 nogil
    @cython.locals(shared=uint64_t)
    cdef int common_low_color(self, int first, int second) except -2 nogil
    @cython.locals(color=int, cursor=int)
    cpdef int common_free_color(self, int first, int second) except -2 nogil
    @cython.locals(color=int)
    cpdef int random_free_color(self, int vertex, Random rng) except -2 nogil
    @cython.locals(rest=uint64_t, count=int, color=int, to_skip=int, _=int)
    cpdef int ranked_free_color(self, int vertex, Random rng) except -2 nogil

    @cython.locals(direct=bint)
    cdef inline bint is_direct(self, int vertex) noexcept nogil
    @cython.locals(start=int64_t, size=int64_t, offset=int64_t)
    cdef inline int64_t slot_of(self, int vertex, int color) noexcept nogil
    @cython.locals(size=int64_t, offset=int64_t)
    cdef inline int prefetch(self, int later, int soon, int color) noexcept nogil
    @cython.locals(start=int64_t, moved=int)
    cdef inline int attach(self, int vertex, int color, int edge) except -1 nogil
    @cython.locals(slot=int64_t)
    cdef int detach(self, int vertex, int color) except -1 nogil

    @cython.locals(slot=int64_t)
    cdef inline int _write_slot(self, int vertex, int color, int edge) except -1 nogil
    @cython.locals(start=int64_t, wrap=int64_t, gap=int64_t, offset=int64_t, home=int64_t)
    cdef int64_t _close_probe_gap(self, int vertex, int64_t slot) noexcept nogil
    @cython.locals(size=int)
    cdef inline int _window(self, int vertex) noexcept nogil
    @cython.locals(start=int64_t)
    cdef inline int _list_free(self, int vertex, int color) noexcept nogil
    @cython.locals(count=int, slot=int64_t)
    cdef int _count_used_below(self, int vertex, int limit) except -1 nogil
    @cython.locals(edge=Py_ssize_t)
    cdef int _fill_masks(self) except -1 nogil
    @cython.locals(total=int64_t, vertex=Py_ssize_t, size=int64_t)
    cdef int64_t _lay_out_maps(self) except -1 nogil
    @cython.locals(block=Py_ssize_t, position=Py_ssize_t, edge=Py_ssize_t, side=int)
    cdef int _fill_maps(self) except -1 nogil
    @cython.locals(total=int64_t, vertex=Py_ssize_t)
    cdef int64_t _lay_out_windows(self) except -1 nogil
    @cython.locals(vertex=Py_ssize_t, color=int)
    cdef int _fill_windows(self) except -1 nogil
