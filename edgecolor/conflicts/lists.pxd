cimport cython

from edgecolor.core cimport bits
from edgecolor.core.budget cimport Budget

@cython.final
cdef class Lists:
    cdef const int[::1] start, entry
    cdef readonly object offsets, members
    cdef object known_loads
    cdef readonly int count, span
    cdef readonly Lists turned

    @cython.locals(sources="const int[::1]", start="const int[::1]", entry="int[::1]", index=int, at=int)
    cpdef Lists subset(self, chosen)

    @cython.locals(renamed="int[::1]", entry="int[::1]", count=int, at=int)
    cpdef by_first_use(self)

    @cython.locals(cursor="int[::1]", filled="int[::1]", index=int, at=int)
    cpdef Lists transposed(self, Budget budget)

@cython.locals(start="int[::1]", entry="int[::1]", seen="int[:, ::1]", kept=int, first=int, index=int, at=int, number=int)
cpdef without_repeats(offsets, members, span, Budget budget)

@cython.locals(count="int[::1]", at=Py_ssize_t)
cdef _counted(const int[::1] members, span)
