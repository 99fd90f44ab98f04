cimport cython
from libc.stdint cimport int8_t, int16_t, uint8_t, uint64_t

from edgecolor.conflicts.lists cimport Lists
from edgecolor.conflicts.pattern cimport Pattern
from edgecolor.conflicts.reach cimport Conflicts
from edgecolor.conflicts.rules cimport Rules
from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

cdef int SETTLED, RING

@cython.final
cdef class Domains:
    cdef Conflicts conflicts
    cdef Budget budget
    cdef Lists cliques, member_of
    cdef Pattern pattern
    cdef int[::1] colors, uses, trail, changed, forced
    cdef int16_t[::1] left, failures
    cdef int16_t[:, ::1] support
    cdef int8_t[:, ::1] blockers
    cdef uint8_t[::1] is_changed, involved
    cdef int num_colors, depth, head, tail, num_changed, epoch, culprit
    cdef uint64_t allowed

    @cython.locals(offered=int, item=int)
    cdef int _obey(self, Rules rules) except -1 nogil
    cdef int propagate(self) except -1 nogil
    cdef int next_color(self, int item, int color) noexcept nogil
    cdef int assign(self, int item, int color) except -1 nogil
    cdef int undo(self, int depth) except -1 nogil
    cdef int _update(self, int item, int color, int sign) except -1 nogil
    cdef int _withdraw(self, int item, int color, int sign) except -1 nogil
    cdef void _check_item(self, int item) noexcept nogil
    cdef void _check_color(self, int clique, int color) noexcept nogil

    @cython.locals(taker=int)
    cdef int _place(self, int clique, int color) except -1 nogil
    cdef void _force(self, int entry) noexcept nogil
    cdef void _fail(self, int item) noexcept nogil
    cdef void _touch(self, int item) noexcept nogil
