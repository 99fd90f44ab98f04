cimport cython

from edgecolor.core.budget cimport Budget

cdef int OPEN, CLOSE, QUOTE, HASH, SPACE, LF, CR

@cython.final
cdef class FirstGraph:
    cdef bytes data
    cdef str name
    cdef readonly list nodes, ends, starts
    cdef readonly dict spellings
    cdef readonly bint is_directed
    cdef const unsigned char[::1] codes
    cdef Budget budget
    cdef Py_ssize_t position, graphs, stray_edges

    @cython.locals(around=list, values=dict, key=bytes, value=bytes, keys=set)
    cdef _parse(self)
    @cython.locals(at=Py_ssize_t, size=Py_ssize_t, end=Py_ssize_t, in_comment=bint)
    cdef bytes _next_token(self)
    @cython.locals(parent=bytes, is_in_graph=bint)
    cdef _close(self, bytes key, start, dict values, list around)

cpdef str _text(bytes value)
