"""Pictures of a result, through Matplotlib."""

import os
from typing import Any

from edgecolor.errors import OptionError
from edgecolor.extras import import_extra
from edgecolor.io.plot import diagram, grid
from edgecolor.io.text.atomic import atomic_write
from edgecolor.labeled import Coloring
from edgecolor.notes import shown


def check_picture_path(path: str | os.PathLike[str]) -> str:
    """The picture format that a file's name asks for; an error if it is unknown or Matplotlib is missing."""
    canvas = import_extra("matplotlib.backend_bases", "plot", "Plotting").FigureCanvasBase
    suffix = os.path.splitext(os.fsdecode(path))[1][1:].lower() or "png"
    if suffix not in canvas.get_supported_filetypes():
        raise OptionError(f"{os.fsdecode(path)}: cannot draw a .{suffix} file. Use .png, .svg or .pdf.")
    return suffix


def plot(result: Coloring, path: str | os.PathLike[str] | None, kind: str, positions: Any, ax: Any) -> Any:
    """See `EdgeColoring.plot`."""
    if kind not in ("auto", "graph", "grid"):
        raise OptionError(f'kind must be "auto", "graph" or "grid", not {shown(kind)}.')
    if kind == "grid" and positions is not None:
        raise OptionError('positions place the vertices of kind="graph"; a grid has none.')
    picture_format = None if path is None else check_picture_path(path)
    picture: diagram.Diagram | grid.Grid
    if kind == "graph" or positions is not None or (kind == "auto" and diagram.is_readable(result)):
        picture = diagram.Diagram(result, positions)
    else:
        picture = grid.Grid(result)
    if ax is None:
        # A figure that only goes to a file stays out of pyplot, which would keep it and might need a display.
        module, maker = ("matplotlib.pyplot", "figure") if path is None else ("matplotlib.figure", "Figure")
        ax = getattr(import_extra(module, "plot", "Plotting"), maker)(
            figsize=picture.size, layout="constrained"
        ).subplots()
    picture.draw(ax)
    ax.set_title(str(result), fontsize=11)
    if path is not None:
        with atomic_write(path, binary=True) as file:
            ax.figure.figure.savefig(file, format=picture_format, dpi=130)
    return ax
