cimport cython
from libc.stdint cimport uint64_t

from edgecolor.core cimport bits
from edgecolor.core.partial cimport PartialColoring
from edgecolor.core.word_table cimport WordTable

cdef int LONG_SCAN, CACHED_MASKS

@cython.final
cdef class HighColors:
    cdef PartialColoring partial
    cdef int[::1] holes, start, skip
    cdef uint64_t[::1] words
    cdef WordTable beyond, resume

    @cython.locals(edge=Py_ssize_t, position=Py_ssize_t, count=Py_ssize_t, color=int, side=int, later=int, soon=int)
    cdef Py_ssize_t fit(self) except -1 nogil
    @cython.locals(start=int, size=int, index=int, earlier=int, scanned=int, shared=uint64_t)
    cdef inline int _lowest_shared(self, int busy, int other) except -1 nogil
    @cython.locals(target=int)
    cdef inline int _pass_full_words(self, int start, int size, int index) noexcept nogil
    @cython.locals(size=int)
    cdef inline int _row_size(self, int vertex) noexcept nogil
    @cython.locals(word=uint64_t)
    cdef inline uint64_t _word(self, int vertex, int index) noexcept nogil
    @cython.locals(index=int, bit=uint64_t, side=int, vertex=int, position=int)
    cdef inline int _mark(self, Py_ssize_t edge) except -1 nogil

@cython.locals(holes="int[::1]", count=Py_ssize_t, high=HighColors)
cpdef first_fit(PartialColoring partial, rng=*)

cdef bint _is_dense_and_sorted(PartialColoring partial) except -1

@cython.locals(
    count=Py_ssize_t, num_edges=Py_ssize_t, low_colors=uint64_t, block=Py_ssize_t, stop=Py_ssize_t,
    edge=Py_ssize_t, first=int, second=int, shared=uint64_t, is_large=bint,
)
cdef Py_ssize_t _fit_low_colors(PartialColoring partial, int[::1] holes) except -1 nogil
