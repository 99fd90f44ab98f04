cimport cython

from edgecolor.core.budget cimport Budget

cdef int NAME, ATTRIBUTES, MARK, FAULT

@cython.final
cdef class DotGraph:
    cdef str text, name, token
    cdef readonly str operator
    cdef readonly dict numbers
    cdef readonly list ends, starts, attributes
    cdef readonly bint is_strict
    cdef dict subgraphs
    cdef Py_ssize_t start, end, mentions
    cdef Budget budget
    cdef int kind

    cdef _block(self, dict members, int depth)
    @cython.locals(chain=list, link=Py_ssize_t, tails=dict, heads=dict, start=object)
    cdef _statement(self, dict members, int depth)
    @cython.locals(nodes=dict)
    cdef dict _nodes(self, dict members, int depth)
    cdef str _name(self)
    cdef bint _accept(self, str mark) except -1
    cdef str _advance(self)
    @cython.locals(at=Py_ssize_t, end=Py_ssize_t, first=Py_UCS4)
    cdef bint _take_plain(self) except -1

cdef str _unquoted(str token)
