cimport cython
from libc.stdint cimport int64_t, uint64_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

cdef int CHARACTER, NO_SIZE, LENGTH, PADDING, VERTICES, EDGES, TOO_LONG
cdef int LINE_FEED, RETURN, SPACE, TAB, COLON, BIAS, ESCAPE
cdef int64_t MAX_VERTICES, MAX_EDGES

@cython.final
cdef class Decoder:
    cdef const unsigned char[::1] text, headers, highs
    cdef const uint64_t[::1] mirrored
    cdef readonly int64_t[:, ::1] table
    cdef readonly int[:, ::1] endpoints
    cdef readonly int64_t num_graphs, num_edges, num_lines, num_vertices, start, stop, position, longest
    cdef readonly bint any_sparse
    cdef Budget budget

    @cython.locals(beginning=int64_t, following=int64_t, fault=int)
    cpdef int decode(self) except -1

    @cython.locals(stop=int64_t, following=int64_t)
    cdef int64_t _find_line(self, int64_t start) noexcept nogil
    cdef inline void _skip_blanks(self) noexcept nogil

    @cython.locals(index=int)
    cdef inline void _skip_header(self, int offset, int length) noexcept nogil

    @cython.locals(sparse=bint, position=int64_t, fault=int)
    cdef int _read_graph(self) except -1 nogil

    @cython.locals(digits=int, _=int)
    cdef int _read_size(self) noexcept nogil

    @cython.locals(high=int64_t, first=int64_t, position=int64_t, word=uint64_t, pair=int64_t)
    cdef int _read_dense(self) except -1 nogil

    @cython.locals(width=int, word=int64_t, held=int, low=int64_t, high=int64_t, position=int64_t)
    cdef int _read_sparse(self) except -1 nogil

    @cython.locals(position=int64_t)
    cdef bint _is_padding(self, int64_t first_bit) noexcept nogil
    cdef inline bint _add_edge(self, int64_t low, int64_t high) noexcept nogil
    cdef int _add_row(self) except -1 nogil

    @cython.locals(size=int64_t)
    cdef int _reserve(self, int64_t more) except -1 nogil
