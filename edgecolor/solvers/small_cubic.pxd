cimport cython
from libc.stdint cimport int64_t, uint64_t

from edgecolor.core cimport bits

cdef int MOST_VERTICES, MOST_STEPS, _UNDECIDED, _DEGREE, _OVERFULL, _EXHAUSTIVE

@cython.final
cdef class CubicSearch:
    cdef const int[:, ::1] endpoints
    cdef uint64_t[::1] lanes, neighbors, cycles, ways, lived
    cdef uint64_t[:, ::1] colors
    cdef int[::1] order, arrived, forks
    cdef int[:, ::1] sources

    @cython.locals(vertex=int, repeated=uint64_t, edge=int64_t, one=int, other=int)
    cdef int decide(self, int64_t first, int64_t stop, int size) noexcept nogil

    @cython.locals(
        placed=uint64_t, once=uint64_t, twice=uint64_t, vertex=int, position=int, onward=uint64_t, index=int,
        target=int,
    )
    cdef bint _lay_out(self, int size) noexcept nogil

    @cython.locals(
        near=uint64_t, shared=uint64_t, left=uint64_t, best=int, vertex=int, close=uint64_t, far=uint64_t,
        score=int,
    )
    cdef inline int _best_fork(self, uint64_t waiting, uint64_t placed) noexcept nogil

    @cython.locals(count=int, position=int, vertex=int, index=int)
    cdef bint _has_bridge(self, int size) noexcept nogil

    @cython.locals(
        everyone=uint64_t, count=int, index=int, alive=uint64_t, position=int, depth=int,
        is_back=bint, out=int, _=int, vertex=int, x=uint64_t, y=uint64_t, way=uint64_t, u=uint64_t, v=uint64_t,
    )
    cdef int _search(self, int size) noexcept nogil

cdef inline int _up_to_two(uint64_t word) noexcept nogil
