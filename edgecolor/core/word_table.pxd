cimport cython
from libc.stdint cimport uint64_t

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

@cython.final
cdef class WordTable:
    cdef Budget budget
    cdef uint64_t[::1] entries
    cdef Py_ssize_t count

    @cython.locals(word=uint64_t)
    cdef uint64_t get(self, int first, int second) noexcept nogil
    @cython.locals(position=Py_ssize_t)
    cdef int put(self, int first, int second, uint64_t word) except -1 nogil
    cdef inline uint64_t _key(self, int first, int second) noexcept nogil
    @cython.locals(wrap=Py_ssize_t, position=Py_ssize_t)
    cdef inline Py_ssize_t _find(self, uint64_t key) noexcept nogil
    @cython.locals(source=Py_ssize_t, position=Py_ssize_t)
    cdef _move_from(self, uint64_t[::1] old)
