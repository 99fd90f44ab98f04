cimport cython

cdef int NAME, ATTRIBUTES, MARK, FAULT

@cython.final
cdef class DotGraph:
    cdef str text, name, token
    cdef readonly str operator
    cdef readonly dict numbers
    cdef readonly object ends, starts
    cdef readonly list attributes
    cdef readonly bint is_strict
    cdef dict subgraphs
    cdef object tokens, found
    cdef int kind

    cdef _block(self, dict members, int depth)
    @cython.locals(chain=list, link=Py_ssize_t, tails=dict, heads=dict)
    cdef _statement(self, dict members, int depth)
    @cython.locals(nodes=dict)
    cdef dict _nodes(self, dict members, int depth)
    cdef str _name(self)
    cdef bint _accept(self, str mark) except -1
    cdef str _advance(self)

cdef str _unquoted(str token)
