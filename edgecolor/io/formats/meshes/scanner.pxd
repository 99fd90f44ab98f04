cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.budget cimport Budget

cdef int LF, CR, SPACE, HASH, PERCENT, SLASH, BACKSLASH, MINUS, ZERO, NINE, VERTEX, FACE, LINE
cdef int64_t LARGEST

@cython.final
cdef class Scanner:
    cdef readonly bytes content
    cdef readonly str name
    cdef public str order
    cdef public Py_ssize_t position
    cdef readonly Py_ssize_t start
    cdef const unsigned char[::1] data
    cdef Py_ssize_t num_values, num_lists
    cdef int64_t value
    cdef int64_t[::1] values
    cdef int64_t[:, ::1] lists
    cdef Budget budget

    @cython.locals(_=int64_t)
    cpdef skip(self, count, size)
    @cython.locals(_=int64_t)
    cpdef skip_lines(self, count)
    @cython.locals(face=int64_t, _=int64_t)
    cpdef polyhedra(self)
    @cython.locals(is_big=bint, start=Py_ssize_t, kind=int64_t, length=int64_t, tags=int64_t, width=int64_t,
                   _=int64_t)
    cpdef gmsh_blocks(self, int64_t count, dict nodes)
    @cython.locals(found=int64_t[::1], index=Py_ssize_t)
    cpdef integers(self, count, kind=*)
    @cython.locals(_=int64_t, start=Py_ssize_t)
    cpdef rows(self, count)
    @cython.locals(layout=int64_t[:, ::1], is_kept=bint, is_binary=bint, is_big=bint, _=int64_t,
                   start=Py_ssize_t, field=Py_ssize_t, length=int64_t, value=int64_t)
    cpdef records(self, count, fields)
    @cython.locals(vertices=int64_t, start=Py_ssize_t, letter=int)
    cpdef obj(self)
    @cython.locals(byte=int)
    cdef bint _skip_gap(self) noexcept
    @cython.locals(is_joined=bint, byte=int)
    cdef bint _more_in_line(self) noexcept
    cdef void _skip_word(self) noexcept
    cdef void _skip_line(self) noexcept
    cdef int _skip_number(self) except -1
    cdef int64_t _integer(self) except? -1
    @cython.locals(first=Py_ssize_t, at=Py_ssize_t, value=int64_t, byte=int)
    cdef bint _read_integer(self, int stop) noexcept
    @cython.locals(value=int64_t, byte=Py_ssize_t, at=Py_ssize_t)
    cdef int64_t _unsigned(self, Py_ssize_t size, bint is_big) except -1
    cdef int _add(self, int64_t value) except -1
    cdef int _end_list(self, Py_ssize_t start, int letter) except -1
