"""A grid of vertices against rounds, which needs no more colors however many rounds there are."""

from typing import Any

import numpy as np

from edgecolor.io.plot.style import PALETTE, PLAIN, label_text
from edgecolor.labeled import Coloring, label_of, lookup

_MOST_LABELS = 100
_MOST_CELLS_ACROSS = 600
_LEGEND = "share of the block that is busy (white: none)"
_CELL_TEXT = {"ha": "center", "va": "center", "fontsize": 8, "in_layout": False, **PLAIN}


class Grid:
    """A row per vertex and a column per round. In a small grid, each busy cell names the partner, or
    the index of its hyperedge.

    In a very large one, a cell covers a block of vertices and rounds, and is as dark as they are busy.
    """

    def __init__(self, result: Coloring) -> None:
        self.graph = result.graph
        sizes, self.vertices = lookup.incidences(result.graph)
        self.edges = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
        self.rounds = result.colors[self.edges]
        self.rows, self.columns = max(self.graph.num_vertices, 1), max(result.num_colors, 1)
        self.texts = [label_text(label) for label in self.graph.labels] if self.rows <= _MOST_LABELS else []
        longest = max(map(len, self.texts), default=4)
        if self.graph.ends is not None:
            longest = max(longest, len(f"#{self.graph.num_edges}"))
        width = self.columns * (0.16 + 0.07 * longest)
        self.names_partners = bool(self.texts) and width <= 16
        height = (0.22 if self.names_partners else 0.14) * self.rows + 1.2 if self.texts else 6.0
        self.size = (max(width + 0.08 * longest + 0.8, 4) if self.names_partners else 9.0, max(height, 2.4))

    def draw(self, ax: Any) -> None:
        """Draw on Matplotlib axes."""
        from matplotlib.ticker import FuncFormatter, MaxNLocator

        if self.names_partners:
            self._draw_partners(ax)
        else:
            self._draw_load(ax)
        ax.set(xlim=(-0.5, self.columns - 0.5), ylim=(self.rows - 0.5, -0.5), xlabel="round (color)")
        ticks = 30 if self.names_partners else 10
        ax.xaxis.set_major_locator(MaxNLocator(ticks, integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))
        ax.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{int(value):,}"))
        marked = np.linspace(0, self.rows - 1, min(self.graph.num_vertices, len(self.texts) or 20)).round()
        ax.set_yticks(marked, [label_text(label_of(self.graph, int(row))) for row in marked], **PLAIN)
        ax.tick_params(labelsize=8, length=2)
        if self.graph.num_left is not None:
            ax.axhline(self.graph.num_left - 0.5, color="black", linewidth=1)

    def _draw_partners(self, ax: Any) -> None:
        from matplotlib.colors import ListedColormap

        vertices, rounds = self.vertices, self.rounds
        if self.graph.ends is None:
            texts = [self.texts[partner] for partner in self.graph.endpoints[:, ::-1].ravel().tolist()]
        else:
            texts = [f"#{edge}" for edge in self.edges.tolist()]
        shades = np.full((self.rows, self.columns), np.nan)
        shades[vertices, rounds] = rounds % len(PALETTE)
        style = {"cmap": ListedColormap(PALETTE), "vmin": -0.5, "vmax": len(PALETTE) - 0.5, "alpha": 0.35}
        borders = np.arange(self.columns + 1) - 0.5, np.arange(self.rows + 1) - 0.5
        ax.pcolormesh(*borders, shades, edgecolors="white", linewidth=1, **style)
        for vertex, text, color in zip(vertices.tolist(), texts, rounds.tolist(), strict=True):
            ax.text(color, vertex, text, **_CELL_TEXT)

    def _draw_load(self, ax: Any) -> None:
        from matplotlib.colors import LinearSegmentedColormap

        tall, wide = (-(-count // _MOST_CELLS_ACROSS) for count in (self.rows, self.columns))
        heights = np.diff(np.arange(0, self.rows, tall), append=self.rows)
        widths = np.diff(np.arange(0, self.columns, wide), append=self.columns)
        cells = (self.vertices // tall) * len(widths) + self.rounds // wide
        busy = np.bincount(cells, minlength=len(heights) * len(widths)).reshape(len(heights), -1)
        load = np.where(busy > 0, busy / np.outer(heights, widths), np.nan)
        extent = (-0.5, len(widths) * wide - 0.5, len(heights) * tall - 0.5, -0.5)
        shades = LinearSegmentedColormap.from_list("busy", ["#BBDDF2", PALETTE[0]])
        look = {"cmap": shades, "vmin": 0, "vmax": 1, "aspect": "auto", "interpolation": "nearest"}
        image = ax.imshow(load, extent=extent, **look)
        if tall * wide > 1:
            ax.figure.colorbar(image, ax=ax, label=_LEGEND, shrink=0.7)
