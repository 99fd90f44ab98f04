cimport cython
from libc.stdint cimport int64_t

cdef int64_t SLICE

@cython.final
cdef class Budget:
    cdef readonly object clock
    cdef readonly int64_t steps
    cdef public int64_t done
    cdef int64_t next_check, next_tick

    cpdef int spend(self, int64_t steps) except -1 nogil
    cpdef int tick(self, int64_t steps) except -1 nogil
    cdef int _end_slice(self, bint may_stop) except -1 nogil
