"""Coloring around fixed and forbidden colors."""
