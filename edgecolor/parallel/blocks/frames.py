"""A Dask DataFrame as the source of the rows, and with their colors."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from edgecolor.core import Ints
from edgecolor.io.tables.table import Frame, frame_table
from edgecolor.parallel.blocks.cluster import Cluster
from edgecolor.parallel.blocks.coloring import Colored
from edgecolor.parallel.blocks.dealing import colors_of_part
from edgecolor.parallel.blocks.rows import Part, Place, Rows, check_same, read_part


class FrameRows(Rows):
    """``chosen`` are positions in the frame's header: of the two ends and, to check them, the colors."""

    def __init__(self, cluster: Cluster, frame: Any, chosen: Sequence[int], name: str = "Partition") -> None:
        # Dask may join partitions when columns are selected, so both readings take the same whole ones.
        self.frame, self.partitions = frame, frame.to_delayed()
        self.chosen = chosen = [at - header_of(frame).indices for at in chosen]  # the index comes before 0
        places = [Place(f"{name} {number}") for number in range(len(self.partitions))]
        readers = [(_read, part, place, chosen) for part, place in zip(self.partitions, places, strict=True)]
        super().__init__(cluster, readers, places)

    def with_colors(self, colored: Colored) -> Any:
        """The frame with a column "color". The colors are on the workers; the rest is read when needed."""
        import dask
        import dask.dataframe

        partitions = [
            dask.delayed(_with_colors)(part, self.chosen, facts.checksum, *colors)
            for part, facts, colors in zip(self.partitions, self.facts, colored.parts, strict=True)
        ]
        meta = _empty_like(self.frame).assign(color=np.empty(0, dtype=np.int32))
        divisions = self.frame.divisions if self.frame.npartitions == len(partitions) else None
        with dask.config.set({"dataframe.convert-string": False}):  # which would change the other columns
            return dask.dataframe.from_delayed(partitions, meta, divisions, verify_meta=False)


def header_of(frame: Any) -> Frame:
    """The columns of a Dask frame, without rows."""
    header = frame_table(_empty_like(frame))
    assert header is not None
    return header


def _empty_like(frame: Any) -> Any:
    from dask.dataframe.utils import make_meta

    return make_meta(frame)


def _read(frame: Any, place: Place, chosen: Sequence[int]) -> Part:
    columns = [frame.iloc[:, at] if at >= 0 else frame.index.get_level_values(at) for at in chosen]
    return read_part(place, [(column.name, column) for column in columns])


def _with_colors(
    frame: Any, chosen: Sequence[int], checksum: int, runs: Sequence[Ints], start: int, stop: int
) -> Any:
    check_same(_read(frame, Place(""), chosen), checksum)
    return frame.assign(color=colors_of_part(runs, start, stop))
