"""The coloring of a graph that changes."""
