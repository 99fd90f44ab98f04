cimport cython
from libc.stdint cimport int64_t, uint32_t

from edgecolor.io.text.tokenizer cimport Tokenizer

cdef int LOWER, EDGE, ARC, COMMENT, OTHER_TAGS, EXPONENT, ZERO, NINE, POINT, PLUS, MINUS

@cython.final
cdef class NumberReader:
    cdef Tokenizer tokenizer
    cdef int64_t[:, ::1] values
    cdef double[:, ::1] amounts
    cdef double[::1] powers
    cdef uint32_t[::1] lines
    cdef readonly Py_ssize_t count, rows

    @cython.locals(tag=int, first=int64_t)
    cdef int _dimacs(self) except -1 nogil
    @cython.locals(vertex=int64_t, neighbor=int64_t, weight=Py_ssize_t)
    cdef int _adjacency(self, int64_t num_vertices, Py_ssize_t vertex_weights, bint edge_weights) except -1 nogil
    @cython.locals(first=int64_t, second=int64_t, nonzero=bint, part=int)
    cdef int _entries(self, bint has_indices, int parts) except -1 nogil
    cdef int64_t _index(self) except -1 nogil
    cdef int _advance(self) except -1 nogil
    @cython.locals(at=Py_ssize_t, first=int, byte=int, digits=Py_ssize_t, value=double, power=double,
                   end=Py_ssize_t, begin=Py_ssize_t, point=Py_ssize_t, exponent=int64_t)
    cdef double _number(self) except? -1 nogil
    @cython.locals(cell=bytes)
    cdef double _long_number(self) except? -1
    cdef int _add(self, int64_t first, int64_t second) except -1 nogil
