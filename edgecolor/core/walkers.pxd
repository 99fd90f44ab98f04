cimport cython
from libc.stdint cimport int64_t, uint32_t, uint64_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget
from edgecolor.core.mates cimport Mates
from edgecolor.core.relay cimport Relay
from edgecolor.core.rng cimport Random

cdef int LANES, ODOMETER, SHORT_CYCLE, KICKS, FEW_WALKERS

@cython.final
cdef class Walkers:
    cdef Mates mates
    cdef Relay relay
    cdef Random rng
    cdef Budget budget
    cdef int[::1] table
    cdef uint32_t[::1] words
    cdef int[:, ::1] holes
    cdef int64_t width, offset
    cdef int[64] tail, head, tail_lacks, head_lacks, odometer, age, home
    cdef int[64][2] kicked
    cdef uint64_t busy
    cdef int num_busy, long_way

    @cython.locals(lane=int)
    cpdef int run(self, int64_t patience) except -1
    @cython.locals(fewest=int, most_busy=int, since=int64_t, ready=uint64_t)
    cdef _walk(self, int64_t patience)
    @cython.locals(lane=int)
    cdef int _step_all(self, uint64_t rest) except -1 nogil
    @cython.locals(tail=int, head=int, color=int, other=int, onward=int, mark=int, passer=int, gap=int)
    cdef inline int _step(self, int lane) except -1 nogil
    @cython.locals(head_lacks=int, tail_lacks=int)
    cdef bint _meet(self, int lane, int passer, int gap) except -1 nogil
    @cython.locals(tail=int, head=int, tail_lacks=int, head_lacks=int, other=int)
    cdef int _finish_chain(self, int lane) except -1 nogil
    @cython.locals(is_picky=bint, tries_left=int, first=int, second=int, first_lacks=int, second_lacks=int, third=int)
    cdef int _kick(self, int lane, int length) except -1 nogil
    @cython.locals(tail=int, head=int, color=int, other=int)
    cdef bint _move(self, int lane, int length) except -1 nogil
    @cython.locals(_=int, onward=int)
    cdef int _end(self, int vertex, int present, int absent, int limit) except -2 nogil
    @cython.locals(last=int, side=int, row=int64_t, tail=int, head=int, tail_lacks=int)
    cdef int _take(self, int lane) except -1 nogil
    @cython.locals(row=int64_t)
    cdef inline int _place(self, int lane, int tail, int head, int tail_lacks, int head_lacks) noexcept nogil
    cdef int _leave(self, int lane, bint is_colored) noexcept nogil
    @cython.locals(place=int)
    cdef int _set_aside(self, int first, int second) noexcept nogil
    @cython.locals(neighbor=int)
    cdef inline int _mate(self, int vertex, int color) noexcept nogil
