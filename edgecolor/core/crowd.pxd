cimport cython
from libc.stdint cimport int64_t, uint32_t

from edgecolor.core cimport bits
from edgecolor.core.mates cimport Mates

cdef int CROWD, TURNS, AHEAD

@cython.locals(crossing=double, before=int, _=int)
cpdef thin_out(Mates mates)
@cython.locals(
    width=int64_t, count=int, kept=int, place=int, later=int, lacks=uint32_t, shared=uint32_t, tail=int, head=int,
    color=int, onward=int, changed=int, side=int,
)
cdef int _step_each(Mates mates, int first) noexcept nogil
cdef int _fetch(Mates mates, int vertex) noexcept nogil
