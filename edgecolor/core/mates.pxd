cimport cython
from libc.stdint cimport int64_t, uint32_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget
from edgecolor.core.rng cimport Random

cdef int MOST_WORDS

@cython.final
cdef class Mates:
    cdef const int[:, ::1] endpoints
    cdef int num_vertices, num_colors
    cdef readonly int count
    cdef int64_t width, num_words
    cdef Random rng
    cdef Budget budget
    cdef int[::1] table
    cdef uint32_t[::1] words
    cdef int[:, ::1] holes

    @cython.locals(
        colors="int[::1]", latest="int[::1]", earlier="int[::1]", vertex=int, edge=Py_ssize_t, color=int, entry=int
    )
    cpdef colors(self)
    @cython.locals(colors="int[::1]", edge=Py_ssize_t, row=int64_t, higher=int, found=int, color=int)
    cpdef scanned_colors(self)
    cdef inline int64_t slot(self, int vertex, int color) noexcept nogil
    @cython.locals(color=int)
    cdef bint fit(self, int first, int second, int start) noexcept nogil
    cdef int draw(self, int vertex) noexcept nogil
    @cython.locals(third=int)
    cdef int draw_third(self, int first, int second) noexcept nogil
    @cython.locals(other=int)
    cdef int uncolor(self, int vertex, int color) noexcept nogil
    @cython.locals(onward=int)
    cdef inline int shift(self, int tail, int head, int color) noexcept nogil
    @cython.locals(length=int)
    cdef int shift_out(self, int tail, int head, int color, int other) except -1 nogil
    cdef int set_aside(self, int first, int second) noexcept nogil
    cdef inline int _set(self, int vertex, int color, int neighbor) noexcept nogil
    @cython.locals(index=int, _=int, word=uint32_t, later=uint32_t)
    cdef inline int _lacked(self, int first, int second, int start, int num_words) noexcept nogil
