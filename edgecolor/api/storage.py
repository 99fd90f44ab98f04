"""load: read a saved result."""

import os

from edgecolor.io.saved import read_coloring
from edgecolor.result import EdgeColoring


def load(path: str | os.PathLike[str]) -> EdgeColoring:
    """Read a result that `EdgeColoring.save` wrote.

    The file is plain JSON, and reading it runs no code. The coloring is checked, and so is a degree or
    overfull certificate, in O(m log m) time. Other certificates are the file's word.

    Raises
    ------
    InvalidGraphError
        If the file is no saved coloring, is damaged, or has a newer format version.

    Examples
    --------
    >>> import edgecolor as ec
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "rounds.json")
    ...     ec.color([((0, 0), "b")]).save(path)
    ...     ec.load(path).as_dict()
    {((0, 0), 'b'): 0}
    """
    return read_coloring(path)
