cimport cython
from libc.stdint cimport int64_t, uint64_t

from edgecolor.core cimport bits
from edgecolor.core.partial cimport PartialColoring

cdef int LONG_SCAN

@cython.final
cdef class HighColors:
    cdef PartialColoring partial
    cdef int num_words
    cdef int[::1] holes, start, skip, resume
    cdef uint64_t[::1] words, keys, values, pairs

    @cython.locals(edge=Py_ssize_t, position=Py_ssize_t, count=Py_ssize_t, color=int)
    cdef Py_ssize_t fit(self) except -1 nogil
    @cython.locals(start=int, size=int, pair=uint64_t, entry=Py_ssize_t, index=int, scanned=int, shared=uint64_t)
    cdef inline int _lowest_shared(self, int busy, int other) except -1 nogil
    @cython.locals(target=int)
    cdef inline int _pass_full_words(self, int start, int size, int index) noexcept nogil
    @cython.locals(word=uint64_t)
    cdef inline uint64_t _word(self, int vertex, int index) noexcept nogil
    @cython.locals(index=int, bit=uint64_t, side=int, vertex=int, position=int, entry=Py_ssize_t)
    cdef inline int _mark(self, Py_ssize_t edge) noexcept nogil
    cdef inline uint64_t _key(self, int vertex, int index) noexcept nogil
    @cython.locals(entry=Py_ssize_t)
    cdef inline Py_ssize_t _entry(self, uint64_t key) noexcept nogil
    @cython.locals(count=int64_t, edge=Py_ssize_t, color=int, first=int, second=int, index=int)
    cdef int64_t _count_beyond_rows(self) except -1 nogil

@cython.locals(holes="int[::1]", count=Py_ssize_t, high=HighColors)
cpdef first_fit(PartialColoring partial)

@cython.locals(
    count=Py_ssize_t, num_edges=Py_ssize_t, low_colors=uint64_t, block=Py_ssize_t, stop=Py_ssize_t,
    edge=Py_ssize_t, first=int, second=int, shared=uint64_t,
)
cdef Py_ssize_t _fit_low_colors(PartialColoring partial, int[::1] holes) except -1 nogil
