cimport cython
from libc.stdint cimport int64_t

from edgecolor.core.partial cimport PartialColoring
from edgecolor.core.paths cimport Paths
from edgecolor.core.rng cimport Random

@cython.locals(stop=int64_t, paths=Paths, done=Py_ssize_t, other=Py_ssize_t, edge=int)
cpdef bint fill_holes(PartialColoring partial, int[::1] holes, Random rng, int64_t max_steps) except -1
