cimport cython

from edgecolor.core.budget cimport Budget

@cython.final
cdef class Chooser:
    cdef int[::1] start, edge, neighbor, cursor, room, spare, stack
    cdef readonly unsigned char[::1] is_chosen
    cdef int height
    cdef Budget budget

    @cython.locals(vertex=int, forced=int)
    cpdef run(self)
    @cython.locals(edge=int, neighbor=int)
    cdef int _take_one(self, int vertex) except -1 nogil
    @cython.locals(position=int)
    cdef int _use_room(self, int vertex) except -1 nogil
