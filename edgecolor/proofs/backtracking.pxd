cimport cython
from libc.stdint cimport int64_t, uint64_t

from edgecolor.proofs.search_order cimport SearchOrder
from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

cdef int _OPEN, _COLORED, _REFUTED
cdef int64_t FIRST_ATTEMPT, MOST_DEAD_ENDS
cdef Py_ssize_t TWINS, SPREAD, KEEP, TAG, OPTIONS, CHOSEN, FRESH, STATE

@cython.final
cdef class Backtracker:
    cdef SearchOrder order
    cdef Budget budget
    cdef const int[::1] degrees
    cdef readonly int[::1] colors
    cdef int[::1] remaining
    cdef uint64_t[::1] barred, used, field
    cdef uint64_t[:, ::1] steps, dead_ends
    cdef uint64_t palette, all_fields, last_tag
    cdef bint may_rename
    cdef int num_colors, deepest

    @cython.locals(verdicts=cython.uchar[::1], index=Py_ssize_t, last_step=int64_t)
    cpdef decide(self, const int[::1] starts, int64_t steps_each, int64_t steps)

    @cython.locals(allowance=int64_t, verdict=int)
    cdef int _decide(self, int start, int64_t last_step) except -1 nogil

    @cython.locals(fresh=uint64_t, step=Py_ssize_t, later=int, earlier=int)
    cdef void _prepare(self) noexcept nogil

    @cython.locals(
        spare=uint64_t, left_out=int, step=Py_ssize_t, begins=bint, spread=uint64_t,
        returned=uint64_t, side=int, vertex=int,
    )
    cdef void _lay_out_states(self) noexcept nogil

    @cython.locals(
        depth=Py_ssize_t, deepest=Py_ssize_t, work=int, fresh=uint64_t, options=uint64_t, color=uint64_t,
        state=uint64_t, twins=int,
    )
    cdef int _search(self, int64_t last_step) except -1 nogil

    @cython.locals(slot=Py_ssize_t)
    cdef inline bint _was_here(self, uint64_t tag, uint64_t state) noexcept nogil

    @cython.locals(renamed=uint64_t, color=int, fields=uint64_t, rank=int, other=int)
    cdef inline uint64_t _renamed(self, uint64_t state) noexcept nogil
