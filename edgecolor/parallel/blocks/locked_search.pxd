cimport cython
from libc.stdint cimport int64_t, uint64_t

from edgecolor.core cimport bits
from edgecolor.core.partial cimport PartialColoring
from edgecolor.core.paths cimport Paths
from edgecolor.core.rng cimport Random
from edgecolor.parallel.blocks.used_colors cimport UsedColors

cdef int TRIES, FIRST_LIMIT, LAST_LIMIT

@cython.final
cdef class LockedSearch:
    cdef PartialColoring partial
    cdef Paths paths
    cdef UsedColors locked
    cdef Random rng
    cdef int[::1] holes
    cdef int count, limit

    @cython.locals(goal=int, stop=int64_t, position=int)
    cpdef int run(self, int64_t patience) except -1
    @cython.locals(_=int, edge=int, side=int, near=int, far=int, shared=uint64_t, wanted=int, spare=int, holder=int)
    cdef bint _mend(self, int position) except -1 nogil
    @cython.locals(length=int, end=int)
    cdef bint _swap(self, int vertex, int color, int spare, int avoided) except -1 nogil
    cdef inline bint _is_free(self, int vertex, int color) except -1 nogil
    @cython.locals(colors=uint64_t, size=int)
    cdef inline uint64_t _open_colors(self, int vertex, int index) noexcept nogil
    @cython.locals(num_words=int, index=int, _=int, _skipped=int, colors=uint64_t, rest=uint64_t, color=int)
    cdef int _draw_free(self, int vertex) except -2 nogil
