cimport cython
from libc.stdint cimport int64_t, uint64_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget
from edgecolor.proofs.search_order cimport SearchOrder

cdef int OPEN, COLORED, REFUTED
cdef Py_ssize_t MOST_STATES, LEAST_MERGED, TRIES_PER_STEP
cdef int64_t FIRST_PLAN

@cython.final
cdef class FrontSearch:
    cdef SearchOrder order
    cdef Budget budget
    cdef const int[:, ::1] endpoints
    cdef const int[::1] degrees
    cdef int[::1] taken
    cdef unsigned char[::1] field
    cdef uint64_t[::1] states, planes
    cdef uint64_t palette, all_fields
    cdef Py_ssize_t first, count, widest
    cdef int num_colors

    @cython.locals(verdicts=cython.uchar[::1], index=Py_ssize_t)
    cpdef decide(self, const int[::1] starts, int64_t steps_each, int64_t pace=*)

    @cython.locals(attempt=int, before=int64_t, is_whole=bint, verdict=int)
    cdef int _decide(self, int start, int64_t last_step, int64_t pace) except -1 nogil

    @cython.locals(
        spare=uint64_t, merged=Py_ssize_t, step=Py_ssize_t, one=int, other=int, returned=uint64_t, side=int,
        vertex=int, choices=int, is_due=bint,
    )
    cdef int _sweep(self, int64_t last_step, int64_t pace) except -1 nogil

    @cython.locals(
        keep=uint64_t, target=Py_ssize_t, filled=Py_ssize_t, position=Py_ssize_t, state=uint64_t,
        palette=uint64_t, spread=uint64_t, options=uint64_t, others=uint64_t, _=int,
    )
    cdef inline void _take_edge(self, int one, int other, uint64_t returned, int choices) noexcept nogil

    @cython.locals(
        table=Py_ssize_t, size=Py_ssize_t, position=Py_ssize_t, filled=Py_ssize_t, state=uint64_t, slot=Py_ssize_t
    )
    cdef Py_ssize_t _merge(self) except -1 nogil

    @cython.locals(
        color=int, fields=uint64_t, place=int, renamed=uint64_t, low=uint64_t, middle=uint64_t, high=uint64_t,
        least=uint64_t, most=uint64_t,
    )
    cdef inline uint64_t _renamed(self, uint64_t state) noexcept nogil
