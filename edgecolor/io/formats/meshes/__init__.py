"""Meshes: their cells, and the edges of those."""
