cimport cython
from libc.stdint cimport int64_t, uint64_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget
from edgecolor.core.rng cimport Random
from edgecolor.solvers.small_cubic cimport CubicSearch

cdef int MOST_VERTICES, MOST_COLORS, SWAPS_PER_EDGE, SHORT_TRY, MOST_COUNTED, UNDECIDED, DEGREE, OVERFULL

@cython.final
cdef class Trials:
    cdef const int[:, ::1] endpoints
    cdef const int64_t[:] offsets, num_vertices
    cdef CubicSearch cubic
    cdef Random rng
    cdef Budget budget
    cdef int[::1] degrees
    cdef uint64_t[::1] free
    cdef short[:, ::1] across
    cdef int num_colors, swaps_left, failures

    @cython.locals(verdicts=cython.uchar[::1], max_degrees=cython.int[::1], index=Py_ssize_t, first=int64_t, stop=int64_t)
    cpdef run(self)

    @cython.locals(vertex=int, edge=int64_t, most=int, verdict=int)
    cdef int _decide(self, int64_t first, int64_t stop, int size) noexcept nogil

    @cython.locals(gone=uint64_t, num_edges=int64_t, left=int, least=int, vertex=int, edge=int64_t)
    cdef bint _has_dense_part(self, int64_t first, int64_t stop, int size) noexcept nogil

    @cython.locals(vertex=int, edge=int64_t, most=int, one=int, other=int)
    cdef bint _color(self, int64_t first, int64_t stop, int size) noexcept nogil

    @cython.locals(color=int, robbed=int)
    cdef bint _repair(self, int one, int other) noexcept nogil

    @cython.locals(spare=int, both=uint64_t, vertex=int, following=int)
    cdef inline int _swap(self, int start, int color) noexcept nogil
    cdef inline void _join(self, int one, int other, int color) noexcept nogil
