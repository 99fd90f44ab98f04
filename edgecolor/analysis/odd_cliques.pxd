cimport cython
from libc.stdint cimport int64_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

cdef int64_t STEPS_PER_EDGE

@cython.final
cdef class OddCliques:
    cdef Budget budget
    cdef int[::1] at, degree, seen, seat, parent, members, exits
    cdef int[:, ::1] ports, copies
    cdef int order, count, visit
    cdef readonly int num_contracted

    @cython.locals(half=Py_ssize_t, vertex=int, last_step=int64_t)
    cdef _run(self)
    @cython.locals(port=int, neighbor=int)
    cdef inline int _fetch(self, int vertex) noexcept nogil
    @cython.locals(row=int)
    cpdef extend(self, int[::1] colors)
    @cython.locals(port=int, outsider=int, fewest=int, place=int, links=int)
    cdef bint _find(self, int vertex) except -1 nogil
    @cython.locals(links=int, port=int)
    cdef inline int _count_links(self, int vertex) except -1 nogil
    @cython.locals(member=int, num_exits=int, other=int, port=int, neighbor=int)
    cdef inline bint _has_one_exit(self, int place) noexcept nogil
    @cython.locals(place=int, port=int, half=int, total=int, midway=int)
    cdef int _contract(self) noexcept nogil
