"""The colored graph itself."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from edgecolor.analysis.bipartition import sides
from edgecolor.analysis.components import column_sides
from edgecolor.core import Budget, Bytes
from edgecolor.core.arrays import pair_codes
from edgecolor.errors import OptionError
from edgecolor.io.plot.positions import Points, by_distance, circle, two_columns
from edgecolor.io.plot.style import PALETTE, PLAIN, label_text
from edgecolor.labeled import Coloring, LabeledGraph, lookup, sided_label
from edgecolor.notes import shown

MAX_PLACED_VERTICES = 1000
MAX_DRAWN_EDGES = 200_000
_MOST_LABELS = 60
_MOST_COLUMN_LABELS = 70
_TALLEST_COLUMN = 30
_DASHES = ("solid", (0, (3, 1.2)), (0, (1, 1)), (0, (4, 1, 1, 1)))
_LOOKS = len(PALETTE) * len(_DASHES)


def is_readable(result: Coloring) -> bool:
    """Whether the graph is small enough, and its colors few enough, to say more than a grid."""
    graph = result.graph
    if graph.ends is not None and graph.num_vertices + graph.num_edges > 500:
        return False
    if result.num_colors <= len(PALETTE):
        return graph.num_vertices <= 500 and graph.num_edges <= 1000
    return result.num_colors <= 2 * len(PALETTE) and graph.num_edges <= 40 and graph.num_vertices <= 100


class Diagram:
    """Vertices as dots and edges as lines. Past the palette's colors, lines are dashed.

    A hyperedge is a star of lines. Its center is one more vertex of ``graph``, after the ``labels``.
    """

    def __init__(self, result: Coloring, positions: Any) -> None:
        graph, self.colors, self.labels = result.graph, result.colors, result.graph.labels
        if graph.num_edges > MAX_DRAWN_EDGES:
            raise OptionError(f'kind="graph" draws up to {MAX_DRAWN_EDGES:,} edges. Use kind="grid".')
        self.sides = None if positions is not None or graph.ends is not None else _columns(graph)
        self.size = (6.0, 4.6) if graph.num_vertices <= _MOST_LABELS else (8.5, 6.8)
        if graph.ends is not None:
            sizes, ends = lookup.incidences(graph)
            centers = np.repeat(np.arange(len(sizes), dtype=np.int32), sizes)
            spokes = np.column_stack([ends, centers + graph.num_vertices])
            graph, self.colors = (
                LabeledGraph(spokes, range(graph.num_vertices + len(sizes))),
                self.colors[centers],
            )
        self.graph = graph
        if positions is not None:
            self.points = _with_centers(graph, _given_points(result.graph, positions))
        elif self.sides is not None:
            self.points = two_columns(graph, self.sides)
            self.size = (6.0, float(np.clip(0.3 * np.bincount(self.sides).max() + 1, 3.6, 12)))
        elif graph.num_vertices > MAX_PLACED_VERTICES:
            raise OptionError(
                f'kind="graph" places up to {MAX_PLACED_VERTICES:,} vertices. Pass positions or kind="grid".'
            )
        elif _is_dense(graph):
            self.points = circle(graph.num_vertices)
        else:
            self.points = by_distance(graph)

    def draw(self, ax: Any) -> None:
        """Draw on Matplotlib axes."""
        from matplotlib.collections import LineCollection

        width = float(np.clip(25 / np.sqrt(self.graph.num_edges + 1), 0.4, 2.8))
        curves = self._curves()
        used = np.unique(self.colors)
        looks = self.colors % _LOOKS
        for look in np.unique(looks).tolist():
            style = {"colors": PALETTE[look % len(PALETTE)], "linestyles": [_DASHES[look // len(PALETTE)]]}
            ax.add_collection(
                LineCollection(curves[looks == look], linewidths=width, label=str(look), **style)
            )
        self._draw_vertices(ax)
        ax.set_axis_off()
        ax.set_aspect("auto" if self.sides is not None else "equal")
        ax.margins(0.3 if self.sides is not None else 0.08, 0.08)
        if len(used) and used[-1] < _LOOKS:
            place = {"loc": "center left", "bbox_to_anchor": (1, 0.5), "ncols": 1 + (len(used) > 16)}
            ax.legend(title="color", frameon=False, fontsize=9, handlelength=2.6, **place)

    def _curves(self) -> NDArray[np.float64]:
        """Points along each edge. Parallel edges bend away from the straight line, in turn to each side."""
        ends = np.sort(self.graph.endpoints, axis=1)
        start, stop = self.points[ends[:, 0]], self.points[ends[:, 1]]
        codes = pair_codes(ends[:, 0], ends[:, 1])
        _, pair, copies = np.unique(codes, return_inverse=True, return_counts=True)
        gap = np.minimum(0.09 if self.sides is None else 0.04, 0.45 / copies[pair])
        bend = (lookup.copy_numbers(codes) - (copies[pair] - 1) / 2) * gap
        normal = (stop - start)[:, ::-1] * (1, -1) * bend[:, None]
        t = np.linspace(0, 1, 17 if bend.any() else 2)[:, None]
        curves: NDArray[np.float64] = (
            start[:, None] * (1 - t) + stop[:, None] * t + normal[:, None] * 4 * t * (1 - t)
        )
        return curves

    def _draw_vertices(self, ax: Any) -> None:
        count = len(self.labels)
        tallest = count if self.sides is None else np.bincount(self.sides).max()
        fits = tallest <= (_MOST_LABELS if self.sides is None else _MOST_COLUMN_LABELS)
        texts = [label_text(label) for label in self.labels] if fits else []
        inside = self.sides is None and bool(texts) and max(map(len, texts)) <= 2
        area = 300 if inside else min(45, 3000 / max(count, 1))
        ax.scatter(
            *self.points[:count].T, s=area, c="white" if inside else "#444444", edgecolors="#444444", zorder=3
        )
        for vertex, text in enumerate(texts):
            style: dict[str, Any] = {"xytext": (0, 0), "ha": "center", "va": "center"}
            if self.sides is not None:
                style["xytext"], style["ha"] = ((8, 0), "left") if self.sides[vertex] else ((-8, 0), "right")
            elif not inside:
                style["bbox"] = {"boxstyle": "round", "facecolor": "white", "edgecolor": "#444444"}
            ax.annotate(
                text, self.points[vertex], textcoords="offset points", fontsize=9, zorder=4, **style, **PLAIN
            )


def _columns(graph: LabeledGraph) -> Bytes | None:
    """The sides, if columns suit the graph. A large lattice or tree looks better in its own shape."""
    found = sides(graph, Budget()) if graph.num_edges else None
    if found is None or graph.num_left is not None or np.bincount(found).max() <= _TALLEST_COLUMN:
        return found
    if graph.num_vertices > MAX_PLACED_VERTICES:
        return None
    is_tangled = len(np.unique(pair_codes(*graph.endpoints.T))) > 2 * graph.num_vertices  # not planar
    is_given_by_side = column_sides(graph, Budget()) is not None
    return found if is_tangled or is_given_by_side else None


def _is_dense(graph: LabeledGraph) -> bool:
    pairs = len(np.unique(pair_codes(*graph.endpoints.T)))
    return pairs == 0 or 3 * pairs >= graph.num_vertices * (graph.num_vertices - 1)


def _with_centers(stars: LabeledGraph, points: Points) -> Points:
    """The points, and after them the center of each star, at the mean of its ends."""
    centers = np.zeros((stars.num_vertices, 2))
    np.add.at(centers, stars.endpoints[:, 1], points[stars.endpoints[:, 0]])
    centers /= np.maximum(stars.degrees, 1)[:, None]
    centers[: len(points)] = points
    return centers


def _given_points(graph: LabeledGraph, positions: Any) -> Points:
    points = np.empty((graph.num_vertices, 2))
    for vertex in range(graph.num_vertices):
        label = sided_label(graph, vertex)
        try:
            points[vertex, 0], points[vertex, 1] = positions[label]
        except (LookupError, TypeError, ValueError):
            points[vertex] = np.nan
    if not np.isfinite(points).all():
        label = sided_label(graph, int(np.isfinite(points).all(axis=1).argmin()))
        raise OptionError(f"positions has no (x, y) for the vertex {shown(label)}.")
    return points
