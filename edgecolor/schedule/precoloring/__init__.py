"""Coloring around fixed, forbidden and allowed colors, on the engine in `edgecolor.conflicts`."""
