cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.budget cimport Budget

cdef int OPEN, CLOSE, SLASH, BANG, QUERY, QUOTE, APOSTROPHE, EQUALS, AMPERSAND, SPACE, LF, COLON

@cython.final
cdef class XmlElements:
    cdef readonly str name, root
    cdef readonly object tags, parents, lines
    cdef bytes content, namespace
    cdef const unsigned char[::1] data
    cdef object leaves
    cdef dict numbers
    cdef int64_t[:, ::1] table
    cdef Budget budget

    @cython.locals(key=bytes, chosen=Py_ssize_t[:], found=int[::1], index=Py_ssize_t, element=Py_ssize_t)
    cpdef values(self, elements, attribute, dict numbers)
    @cython.locals(count=Py_ssize_t, depth=Py_ssize_t, counted=Py_ssize_t, line=Py_ssize_t, parent=Py_ssize_t,
                   kept_depth=Py_ssize_t, in_leaf=bint, scopes=list, scope=frozenset, mark=int, end=Py_ssize_t,
                   after=Py_ssize_t, tag=bytes, local=Py_ssize_t, declaration=Py_ssize_t)
    cdef Py_ssize_t _scan(self, Py_ssize_t at) except -1
    cdef Py_ssize_t _tag_end(self, Py_ssize_t at) noexcept
    @cython.locals(at=Py_ssize_t)
    cdef Py_ssize_t _closing_quote(self, Py_ssize_t opening) noexcept
    @cython.locals(at=Py_ssize_t, length=Py_ssize_t, end=Py_ssize_t, is_wanted=bint)
    cdef str _attribute(self, Py_ssize_t element, bytes key)
    @cython.locals(begin=Py_ssize_t, end=Py_ssize_t)
    cdef str _text(self, Py_ssize_t element)
    @cython.locals(at=Py_ssize_t)
    cdef str _unescaped(self, Py_ssize_t begin, Py_ssize_t end)
