"""The engine for wider conflicts: items hold resources, and two that hold the same need different colors.

The items and their resources are the edges and the vertices of a hypergraph. The graph of all conflicting
pairs, which is many times larger, is never built.
"""
