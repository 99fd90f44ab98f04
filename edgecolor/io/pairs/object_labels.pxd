cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.budget cimport Budget

cdef object NUMPY_INTEGER, EMPTY, ZEROS, INT32
cdef Py_ssize_t FEW_PAIRS

@cython.locals(view=int[:, ::1], degree=int[::1], size=Py_ssize_t, position=Py_ssize_t, as_tuple=tuple,
               first=int64_t, second=int64_t, highest=int64_t, skew=int64_t, has_loops=bint)
cpdef plain_pairs(list pairs)

@cython.locals(view=int64_t[:, ::1], position=Py_ssize_t, budget=Budget, as_tuple=tuple, as_list=list)
cpdef integer_pairs(list pairs)

cdef bint _is_integer(value) except -1

@cython.final
cdef class Numbering:
    cdef readonly dict index
    cdef readonly list labels
    cdef Budget budget

    @cython.locals(fresh=Py_ssize_t)
    cpdef Py_ssize_t number(self, label) except -1

    @cython.locals(view=int[::1], position=Py_ssize_t)
    cpdef number_all(self, list labels)

    @cython.locals(view=int[:, ::1], size=Py_ssize_t, first=Py_ssize_t, second=Py_ssize_t,
                   copies=Py_ssize_t, _=Py_ssize_t)
    cpdef walk(self, adjacency, bint one_way, list keys)

@cython.locals(ends=list, budget=Budget)
cpdef list flatten(list pairs, unpack)

cpdef bint all_integers(labels) except -1
