cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.budget cimport Budget
from edgecolor.core.rng cimport Random

cdef int SMALL_PIECE
cdef int64_t PATIENCE

@cython.final
cdef class TightSets:
    cdef Random rng
    cdef Budget budget
    cdef int[::1] at, following, first, parent, entry, queue, slack, drains, seeds, used
    cdef const int[:, ::1] endpoints
    cdef int[::1] colors
    cdef int[:, ::1] lacking, renamed
    cdef int[:, :, ::1] exits
    cdef int64_t[::1] wasted, seen
    cdef unsigned char[::1] is_settled, is_given
    cdef int num_colors, num_own, num_vertices, num_reached, cut, trial
    cdef int64_t num_seeds, visit, idle, cursor

    @cython.locals(
        last_step=int64_t, scale=int, num_scales=int, start=int64_t, size=int, longest=int64_t,
        latest=int64_t, worth=int64_t,
    )
    cpdef int split(self, int64_t steps) except -1

    @cython.locals(lowest=int, depth=int, vertex=int, position=int, edge=int)
    cpdef join(self, colors)

    @cython.locals(vertex=int, color=int, half=int, row=int)
    cdef int _list_exits(self) except -1 nogil

    @cython.locals(color=int, place=int, spare=int)
    cdef int _rename(self, int row) except -1 nogil

    @cython.locals(above=int, color=int)
    cdef inline int _joined_color(self, int half) noexcept nogil

    @cython.locals(reach=int64_t)
    cdef inline int64_t _reach(self, int scale) noexcept nogil

    @cython.locals(position=int, half=int, vertex=int, edge=int)
    cdef int _draw_seed(self, int scale) except -2 nogil

    @cython.locals(num_sources=int, num_paths=int, num_drains=int, end=int, position=int)
    cdef int _try(self, int half, int64_t reach) except -1 nogil

    @cython.locals(reach=int64_t, found=int)
    cdef int _try_again(self, int64_t size) except -1 nogil

    @cython.locals(position=Py_ssize_t, count=int, work=int64_t, end=int, half=int, neighbor=int)
    cdef int _search(self, int num_sources, int64_t reach) except -2 nogil

    @cython.locals(half=int)
    cdef void _push(self, int end) noexcept nogil

    @cython.locals(position=int, half=int, leaving=int)
    cdef int _leaving(self) noexcept nogil

    @cython.locals(new=int, position=int, member=int, half=int, following=int)
    cdef void _contract(self) noexcept nogil
    cdef inline void _attach(self, int half, int vertex) noexcept nogil
