cimport cython
from libc.stdint cimport int64_t, uint64_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

cdef int LINE_FEED, SPACE, MINUS, ZERO, DELETE, COMMENT, GOING, REFUTED, UNREADABLE, UNFOUNDED

@cython.final
cdef class Checker:
    cdef Budget budget
    cdef const unsigned char[::1] text
    cdef unsigned char[::1] is_true
    cdef int[::1] pool, trail
    cdef int64_t[::1] start, following, watching, same_bucket, buckets
    cdef uint64_t[::1] keys
    cdef int64_t position, proof_start, num_variables, count, length, head
    cdef bint is_contradictory

    @cython.locals(state=int, line_start=int64_t)
    cpdef failure(self)

    @cython.locals(is_given=bint, first=int)
    cdef int _take_line(self) except -1 nogil

    @cython.locals(character=int)
    cdef inline int _peek(self) noexcept nogil
    cdef inline int _skip_blanks(self) noexcept nogil

    @cython.locals(stop=int64_t, is_negative=bint, variable=int64_t, begin=int64_t)
    cdef bint _read_clause(self) noexcept nogil

    @cython.locals(key=uint64_t, bucket=int64_t, before=int64_t, clause=int64_t)
    cdef void _delete(self) noexcept nogil

    @cython.locals(length=int64_t, holds=bint, place=int64_t)
    cdef bint _is_implied(self) except -1 nogil

    @cython.locals(clause=int64_t, first=int64_t, stop=int64_t, place=int64_t, bucket=int64_t)
    cdef int _add(self) except -1 nogil
    cdef inline void _watch(self, int64_t node, int literal) noexcept nogil
    cdef inline bint _assign(self, int literal) noexcept nogil

    @cython.locals(
        is_consistent=bint, falsified=int, before=int64_t, node=int64_t, work=int64_t, following=int64_t,
        first=int64_t, other=int, stays=bint, place=int64_t, stop=int64_t,
    )
    cdef bint _propagate(self) except -1 nogil
