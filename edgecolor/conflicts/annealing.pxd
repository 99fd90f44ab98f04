cimport cython
from libc.stdint cimport int64_t, uint64_t

from edgecolor.conflicts.lists cimport Lists
from edgecolor.conflicts.rules cimport Rules
from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget
from edgecolor.core.rng cimport Random

cdef uint64_t EVERY
cdef int USED, BARRED, HOTTEST, COLDEST, FIRST_STAGE, SETBACK, MOST_CANDIDATES, PATH_PAUSE, STEPS_PER_MOVE

@cython.final
cdef class Annealing:
    cdef Lists held, holders
    cdef Budget budget
    cdef Random rng
    cdef Rules rules
    cdef readonly int64_t num_holes, fewest
    cdef int num_words, cursor, odds
    cdef int64_t moves, stage, next_stage, next_path
    cdef uint64_t last_word
    cdef int[::1] colors, room, holes, place, lost, path
    cdef int64_t[::1] until
    cdef int[:, ::1] holder
    cdef uint64_t[::1] allowed, crowded
    cdef uint64_t[:, :, ::1] masks

    @cython.locals(end=int64_t, before=int64_t, item=int, first=int, size=int, choice=int)
    cpdef int run(self, int64_t steps) except -1

    @cython.locals(resource=int, word=int, item=int)
    cdef int _load(self) except -1 nogil
    cdef void _cool(self) noexcept nogil

    @cython.locals(best=int, least=int, word=int, _=int, at=int, options=uint64_t, once=uint64_t, twice=uint64_t)
    cdef int _fill_hole(self, int item) except -1 nogil

    @cython.locals(word=int, _=int, color=int, first=int, stop=int, slot=int, best=int, least=int, item=int, cost=int, at=int)
    cdef int _fill_gap(self, int resource) except -1 nogil

    @cython.locals(vertex=int, color=int, other=int, length=int, step=int, both=int, link=int, index=int)
    cdef int _swap_path(self, int item, int near) except -1 nogil
    @cython.locals(other=int)
    cdef inline int _across(self, int pair, int resource) noexcept nogil
    @cython.locals(word=int, _=int, lacking=uint64_t)
    cdef int _lacking(self, int resource) noexcept nogil

    @cython.locals(in_the_way=int, at=int, other=int, is_new=bint, earlier=int, is_crowded=bint, added=int)
    cdef int _try(self, int item, int color) except -1 nogil

    @cython.locals(options=uint64_t, at=int)
    cdef inline uint64_t _options(self, int item, int word) noexcept nogil
    @cython.locals(_=int)
    cdef inline int _draw(self, uint64_t options, int word) noexcept nogil
    cdef inline void _give(self, int item, int color) noexcept nogil
    cdef void _take(self, int item) noexcept nogil
    @cython.locals(at=int)
    cdef inline void _enter(self, int item, int color, int holder) noexcept nogil
