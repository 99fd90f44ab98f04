cimport cython
from libc.stdint cimport int64_t

from edgecolor.conflicts.lists cimport Lists
from edgecolor.core.budget cimport Budget
from edgecolor.core.rng cimport Random

cdef double BARRED, NOISE
cdef int DEPTH, CHANGES, COLORS, ITEMS

@cython.final
cdef class Chains:
    cdef Lists held, holders
    cdef Budget budget
    cdef Random rng
    cdef double[::1] weight
    cdef int[::1] colors, holder, changed, before
    cdef int64_t[::1] row, counted, tried
    cdef unsigned char[::1] is_placed
    cdef int k, num_changed, best_item, best_color
    cdef int64_t stamp
    cdef double gain, best_score, tolerance

    @cython.locals(stop=int64_t, index=int)
    cpdef run(self, const int[::1] items, int64_t steps, double tolerance)

    @cython.locals(change=int)
    cdef int _chain(self, int item) except -1 nogil
    @cython.locals(start=int, kept=int, most=double, _=int)
    cdef int _walk(self, int change) except -1 nogil
    @cython.locals(turn=int64_t, at=int, resource=int, slot=int, stop=int, left=int, item=int)
    cdef int _find_move(self, int ejected, int color) except -1 nogil
    @cython.locals(first=int, color=int)
    cdef int _try_colors(self, int item) except -1 nogil
    @cython.locals(score=double, at=int, other=int)
    cdef int _try(self, int item, int color) except -1 nogil
    @cython.locals(at=int, other=int)
    cdef int _move(self, int item, int color) except -1 nogil
    cdef int _change(self, int item, int color) except -1 nogil
    cdef int _undo(self, int kept) except -1 nogil
    cdef int _set(self, int item, int color) except -1 nogil
    @cython.locals(at=int)
    cdef void _enter(self, int item, int color, int holder) noexcept nogil
    @cython.locals(found=int, item=int, slot=int)
    cdef inline int _holder(self, int resource, int color) except -2 nogil
