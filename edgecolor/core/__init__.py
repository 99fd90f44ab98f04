"""What the solvers share. The names that most modules need are gathered here."""

try:
    __import__("edgecolor.core._runtime")
except ModuleNotFoundError:
    import importlib.util
    import warnings

    _NOT_BUILT = (
        f"edgecolor was imported from a source tree whose kernels are not compiled ({__path__[0]}). "
        "Run `pip install -e .` there, or start Python in another directory to use an installed copy."
    )
    # Uncompiled kernels serve debugging. They need Cython's stand-ins, and run a hundred times slower.
    if importlib.util.find_spec("cython") is None:
        raise ImportError(_NOT_BUILT) from None
    warnings.warn(_NOT_BUILT, RuntimeWarning, stacklevel=2)

from edgecolor.bound import Bound
from edgecolor.core.budget import Budget
from edgecolor.core.clock import OutOfTime
from edgecolor.core.findings import MOST_NAMED, Misfit, Overbooked, Refuted, Remark, Solution, Unfinished
from edgecolor.core.index_graph import MAX_EDGES, Array, Bytes, Flags, IndexGraph, Ints, Longs, remembered
from edgecolor.core.job import Job, Outcome
from edgecolor.core.options import make_job, whole_number
from edgecolor.core.partial import PartialColoring
from edgecolor.core.rng import Random
from edgecolor.core.subgraph import edge_subgraph
