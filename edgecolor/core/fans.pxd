cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.partial cimport PartialColoring
from edgecolor.core.paths cimport Paths
from edgecolor.core.rng cimport Random

cdef int DRAWS

@cython.final
cdef class Fan:
    cdef PartialColoring partial
    cdef Paths paths
    cdef Random rng
    cdef const int[::1] degree
    cdef int[::1] edges, leaves, queue, queued_in, leaf_in
    cdef int center, stamp, size, head, tail
    cdef readonly int64_t num_rotated, num_swapped

    @cython.locals(done=Py_ssize_t, edge=int, center=int, leaf=int, color=int)
    cpdef Py_ssize_t color_all(self, const int[::1] holes, bint draw_first=*) except -1
    @cython.locals(work=int, color=int, clash=int, wanted=int, position=int)
    cdef bint _color_by_draws(self, int edge, int center) except -1 nogil
    @cython.locals(color=int)
    cpdef bint color_by_colors(self, int edge, int center) except -1 nogil
    cdef int begin(self, int edge, int center) except -1 nogil
    @cython.locals(leaf=int)
    cdef int add(self, int edge) except -1 nogil
    @cython.locals(leaf=int, cursor=int, color=int, edge=int)
    cdef int examine_last(self, int unlisted) except -2 nogil
    @cython.locals(edge=int, leaf=int)
    cdef bint extend_from_queue(self) except -1 nogil
    @cython.locals(last=int, twin=int, end=int)
    cdef int resolve(self, int color) except -1 nogil
    @cython.locals(position=int, freed=int)
    cdef int _rotate(self, int last, int color) except -1 nogil
