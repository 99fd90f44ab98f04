cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.budget cimport Budget
from edgecolor.proofs.front_states cimport FrontStates
from edgecolor.proofs.search_order cimport SearchOrder

cdef int OPEN, COLORED, REFUTED
cdef int64_t FIRST_PLAN

@cython.final
cdef class FrontSearch:
    cdef SearchOrder order
    cdef Budget budget
    cdef const int[:, ::1] endpoints
    cdef const int[::1] degrees
    cdef FrontStates states
    cdef int[::1] taken, front
    cdef Py_ssize_t widest
    cdef int num_colors, width

    @cython.locals(verdicts=cython.uchar[::1], index=Py_ssize_t)
    cpdef decide(self, const int[::1] starts, int64_t steps_each, int64_t pace=*)

    @cython.locals(attempt=int, before=int64_t, is_whole=bint, verdict=int)
    cdef int _decide(self, int start, int64_t last_step, int64_t pace) except -1 nogil

    @cython.locals(step=Py_ssize_t, side=int, number=int, one=int, other=int, choices=int)
    cdef int _sweep(self, int64_t last_step, int64_t pace) except -1 nogil

    @cython.locals(side=int, vertex=int, move=int, kept=int, field=int, is_done=int)
    cdef inline int _move(self, int one, int other) noexcept nogil
