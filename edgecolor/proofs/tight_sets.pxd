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
    cdef int64_t[::1] wasted, seen
    cdef unsigned char[::1] is_settled
    cdef int num_colors, num_own, num_vertices, num_reached, trial
    cdef int64_t num_seeds, visit, idle

    @cython.locals(last_step=int64_t, scale=int, num_scales=int, start=int64_t, size=int, longest=int64_t)
    cpdef int split(self, int64_t steps) except -1

    @cython.locals(reach=int64_t)
    cdef inline int64_t _reach(self, int scale) noexcept nogil

    @cython.locals(position=int, half=int)
    cdef int _draw_seed(self) except -2 nogil

    @cython.locals(num_sources=int, num_paths=int, num_drains=int, end=int, position=int)
    cdef int _try(self, int half, int64_t reach) except -1 nogil

    @cython.locals(position=Py_ssize_t, count=int, work=int64_t, end=int, half=int, neighbor=int)
    cdef int _search(self, int num_sources, int64_t reach) except -2 nogil

    @cython.locals(half=int)
    cdef void _push(self, int end) noexcept nogil

    @cython.locals(position=int, half=int)
    cdef int _leaving(self) noexcept nogil

    @cython.locals(new=int, position=int, member=int, half=int, following=int)
    cdef void _contract(self) noexcept nogil
    cdef inline void _attach(self, int half, int vertex) noexcept nogil
