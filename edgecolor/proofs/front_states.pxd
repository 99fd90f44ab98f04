cimport cython
from libc.stdint cimport uint64_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget
from edgecolor.core.word_table cimport WordTable

cdef int MOST_LISTS, TRIES_PER_STEP

@cython.final
cdef class FrontStates:
    cdef Budget budget
    cdef WordTable moves, lists
    cdef uint64_t[::1] states, planes
    cdef int[::1] start, table
    cdef uint64_t palette, all_fields
    cdef int num_colors, count, wrap, most

    @cython.locals(size=int)
    cpdef int size(self, int number) noexcept nogil
    @cython.locals(known=int, size=int, is_due=bint, onward=int)
    cpdef int after(self, int number, int move, int choices) except -1 nogil
    @cython.locals(first=int, size=int, position=int)
    cdef int _forget_all_but(self, int number) except -1 nogil
    @cython.locals(
        palette=uint64_t, shift=int, low=int, high=int, spread=uint64_t, below_low=uint64_t, below_high=uint64_t,
        filled=int, position=int, options=uint64_t, others=uint64_t, state=uint64_t, _=int,
    )
    cdef inline void _take_edge(self, int number, int move, int choices) noexcept nogil
    @cython.locals(filled=int, total=uint64_t, slot=int, position=int, earlier=int)
    cdef int _merge(self) except -1 nogil
    @cython.locals(position=int)
    cdef bint _is_in_table(self, int number) noexcept nogil
    @cython.locals(slot=int)
    cdef inline int _slot(self, uint64_t state) noexcept nogil
    @cython.locals(
        color=int, fields=uint64_t, place=int, renamed=uint64_t, low=uint64_t, middle=uint64_t, high=uint64_t,
        least=uint64_t, most=uint64_t,
    )
    cdef inline uint64_t _renamed(self, uint64_t state) noexcept nogil
