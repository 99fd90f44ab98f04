cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.budget cimport Budget

cdef int TAB, LF, CR, SPACE, QUOTE, HASH, PERCENT, PLUS, MINUS, ZERO, BRACE
cdef int64_t LAST_SAFE

@cython.final
cdef class Tokenizer:
    cdef readonly bytes content
    cdef readonly str name
    cdef const unsigned char[::1] data
    cdef readonly int separator
    cdef readonly Py_ssize_t position, row_start, line, next_line, cells, begin, end, tight_comment
    cdef Py_ssize_t max_row
    cdef bint in_row, quoted
    cdef int64_t value
    cdef Budget budget

    @cython.locals(at=Py_ssize_t)
    cpdef int next_row(self) except -1 nogil
    @cython.locals(at=Py_ssize_t)
    cpdef int next_filled_row(self) except -1 nogil
    @cython.locals(at=Py_ssize_t, end=Py_ssize_t, byte=int, is_remark=bint)
    cpdef int next_cell(self) except -1 nogil
    @cython.locals(at=Py_ssize_t, first=int, value=int64_t, digit=int)
    cdef bint is_integer(self, bint canonical) noexcept nogil
    @cython.locals(byte=int)
    cdef bint _is_comment(self, Py_ssize_t at) noexcept nogil
    @cython.locals(at=Py_ssize_t, lines=Py_ssize_t, closing=Py_ssize_t)
    cdef Py_ssize_t _read_quoted(self, Py_ssize_t opening) except -1 nogil
    cdef inline Py_ssize_t _skip_blanks(self, Py_ssize_t at) noexcept nogil
    cdef inline bint _is_blank(self, int byte) noexcept nogil
    cdef inline bint _ends_line(self, Py_ssize_t at) noexcept nogil
    cdef int check_room(self, Py_ssize_t count, Py_ssize_t room) except -1 nogil
    cpdef int skip_row(self) except -1 nogil
    cdef int end_row(self, Py_ssize_t at) except -1 nogil
