cimport cython
from libc.stdint cimport int64_t

@cython.locals(counts=int64_t[::1], at=Py_ssize_t, low=Py_ssize_t, size=Py_ssize_t)
cpdef count_up_to(const int64_t[::1] cuts, const int64_t[::1] values)

@cython.locals(found=int64_t[::1], key=Py_ssize_t, at=Py_ssize_t, have=int64_t, want=int64_t)
cpdef positions(const int64_t[::1] keys, const int64_t[::1] wanted)

@cython.locals(places=int64_t[::1], at=Py_ssize_t, run=Py_ssize_t, step=int64_t)
cpdef spread_places(const int64_t[::1] starts, const int64_t[::1] sizes)
