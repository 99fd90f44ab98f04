cimport cython
from libc.stdint cimport int64_t, uint32_t, uint64_t

from edgecolor.core cimport bits
from edgecolor.io.text.tokenizer cimport Tokenizer

cdef int QUOTE, BATCH

cdef Py_ssize_t _number_in(int64_t slot) noexcept nogil

@cython.final
cdef class TextPool:
    cdef unsigned char[::1] pool
    cdef int64_t[::1] offsets, slots, numbers, stops, tags, targets
    cdef Py_ssize_t count, waiting
    cdef uint64_t key

    @cython.locals(start=Py_ssize_t, stop=Py_ssize_t, at=Py_ssize_t, word=uint64_t, state=uint64_t, tag=int64_t,
                   byte=int)
    cdef int add(self, Tokenizer tokenizer, Py_ssize_t target) except -1 nogil
    @cython.locals(step=int, cell=Py_ssize_t, entry=int64_t)
    cdef int flush(self) except -1 nogil
    @cython.locals(mask=Py_ssize_t, slot=Py_ssize_t, entry=int64_t, end=Py_ssize_t, at=Py_ssize_t)
    cdef Py_ssize_t _number(self, int64_t tag, Py_ssize_t start, Py_ssize_t stop) except -1 nogil
    @cython.locals(other=Py_ssize_t, at=Py_ssize_t)
    cdef inline bint _matches(self, Py_ssize_t number, Py_ssize_t start, Py_ssize_t stop) noexcept nogil
    @cython.locals(old=int64_t[::1], at=Py_ssize_t, slot=Py_ssize_t, mask=Py_ssize_t)
    cdef int _grow(self) except -1

@cython.final
cdef class ColumnReader:
    cdef Tokenizer tokenizer
    cdef TextPool texts
    cdef const int[::1] place
    cdef int64_t[:, ::1] values
    cdef uint32_t[::1] lines, starts
    cdef object columns
    cdef Py_ssize_t width
    cdef bint as_text, verbatim, lenient
    cdef readonly Py_ssize_t count, wide_row, narrow_row
    cdef readonly bint any_quoted

    @cython.locals(found=Py_ssize_t, filled=Py_ssize_t, last=Py_ssize_t, column=Py_ssize_t, place=int)
    cdef int _read(self) except -1 nogil

@cython.final
cdef class CellReader:
    cdef Tokenizer tokenizer
    cdef TextPool texts
    cdef int64_t[::1] values
    cdef int[::1] columns, sizes
    cdef uint32_t[::1] lines
    cdef Py_ssize_t count, rows
    cdef bint as_text, verbatim

    @cython.locals(start=Py_ssize_t)
    cdef int _read(self) except -1 nogil
