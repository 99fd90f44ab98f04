cimport cython

@cython.final
cdef class FirstGraph:
    cdef bytes data
    cdef str name
    cdef readonly list nodes, ends, starts
    cdef readonly dict spellings
    cdef readonly bint is_directed
    cdef Py_ssize_t graphs, stray_edges

    @cython.locals(around=list, values=dict, key=bytes, value=bytes, other=bytes)
    cdef _parse(self)
    @cython.locals(parent=bytes, is_in_graph=bint)
    cdef _close(self, bytes key, start, dict values, list around)
