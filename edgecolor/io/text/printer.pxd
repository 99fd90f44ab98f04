cimport cython
from libc.stdint cimport int64_t

from edgecolor.core cimport bits

cdef int ZERO, MINUS, CHUNK_BYTES, AHEAD

@cython.final
cdef class Words:
    cdef const int64_t[::1] numbers, offsets
    cdef const unsigned char[::1] pool
    cdef bint is_text
    cdef readonly Py_ssize_t longest

    cdef inline int prefetch(self, Py_ssize_t later, Py_ssize_t soon) noexcept nogil

    @cython.locals(source=Py_ssize_t, value=int64_t, start=Py_ssize_t, last=Py_ssize_t, digit=int)
    cdef inline Py_ssize_t put(self, Py_ssize_t word, unsigned char[::1] out, Py_ssize_t at) noexcept nogil

@cython.final
cdef class Printer:
    cdef const int[:, ::1] endpoints
    cdef const int[::1] edge_colors
    cdef Words vertices, colors, pieces
    cdef unsigned char[::1] out
    cdef Py_ssize_t done

    @cython.locals(at=Py_ssize_t, end=Py_ssize_t)
    cdef Py_ssize_t _fill(self) noexcept nogil
