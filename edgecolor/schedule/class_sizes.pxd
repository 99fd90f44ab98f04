cimport cython

from edgecolor.core.budget cimport Budget

@cython.final
cdef class Balancer:
    cdef const int[:, ::1] endpoints
    cdef readonly int[::1] colors
    cdef int[::1] size, target, start, member, giver_slot, taker_slot
    cdef int giver, taker
    cdef Budget budget

    @cython.locals(edge=Py_ssize_t)
    cpdef run(self)

    @cython.locals(edge=Py_ssize_t, color=int)
    cdef int _group(self) except -1 nogil

    @cython.locals(giver=int)
    cdef int _pair_classes(self) except -1 nogil

    @cython.locals(slot=int)
    cdef int _index(self, int color, bint gives) except -1 nogil

    @cython.locals(giver=int, taker=int, slot=int, outer=int, inner=int)
    cdef int _hand_over(self) except -1 nogil

    cdef int _ends_in_giver(self, int vertex) except -1 nogil

    @cython.locals(moving=int, slot=int, taken=int, middle=int, next_slot=int, following=int)
    cdef int _swap(self, int first_slot, int outer, int vertex) except -1 nogil

    cdef inline void _put(self, int edge, int slot, bint gives) noexcept nogil

    @cython.locals(other=int)
    cdef inline int _across(self, int edge, int vertex) noexcept nogil
