"""What the solvers share: the partial coloring, paths, fans, random numbers and the work budget."""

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
