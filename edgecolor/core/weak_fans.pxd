cimport cython
from libc.stdint cimport int64_t

from edgecolor.core cimport bits
from edgecolor.core.fans cimport Fan
from edgecolor.core.partial cimport PartialColoring
from edgecolor.core.rng cimport Random

cdef int SHORT_LEVEL

@cython.final
cdef class WeakFans:
    cdef PartialColoring partial
    cdef Random rng
    cdef readonly Fan fan
    cdef int[::1] peeled, degree, start, stop, listed
    cdef int first
    cdef bint has_fan
    cdef readonly int64_t num_by_colors, num_by_neighbors

    @cython.locals(level=Py_ssize_t)
    cpdef restore(self, int[::1] peeled, const int[::1] level_ends)
    @cython.locals(position=int, other=int, is_long=bint)
    cdef int _restore_level(self, int stop) except -1 nogil
    @cython.locals(center=int, leaf=int, color=int)
    cdef inline int _color(self, int edge, int side) except -1 nogil
    @cython.locals(position=int, edge=Py_ssize_t)
    cdef _prepare_fans(self)
    @cython.locals(position=int, color=int, candidate=int)
    cdef int _color_by_neighbors(self, int edge, int center, int leaf) except -1 nogil
    cdef int _require(self, bint extended) except -1 nogil
    cdef inline int _count(self, int edge, int change) noexcept nogil
    @cython.locals(side=int, vertex=int)
    cdef inline int _list(self, int edge) noexcept nogil
    @cython.locals(side=int, later=int, soon=int)
    cdef inline int _prefetch(self, int position) noexcept nogil
