cimport cython
from libc.stdint cimport int64_t

@cython.final
cdef class Heap:
    cdef int[::1] item, place
    cdef int64_t[::1] key
    cdef Py_ssize_t size

    @cython.locals(position=Py_ssize_t)
    cdef void offer(self, int item, int64_t key) noexcept nogil
    @cython.locals(least=int, position=Py_ssize_t, child=Py_ssize_t)
    cdef int pop(self) noexcept nogil
    cdef void clear(self) noexcept nogil
    cdef inline void _put(self, Py_ssize_t position, int item, int64_t key) noexcept nogil
